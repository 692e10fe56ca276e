import { expect, it } from 'vitest';
import { explore } from '../../src/index.ts';
import { scratchDir } from '../support.ts';

const untimed = (run) => ({ ...run, seconds: 0, sweepSeconds: 0 });

// At this bound some designs miss in simulation, so not all that is simulated ahead is wanted.
it.each([undefined, 2])('the report’s thread leaves a run as it is, with a budget of %s', async (simulations) => {
  const study = {
    size: 256,
    lanes: [1, 4, 16],
    adcBits: '5..8',
    gmax: ['10uS', '30uS'],
    where: 'sqnr > 20.65 dB',
    simulations,
  };
  const alone = await explore(study);
  expect(alone.groups[0].check.missed.length).toBeGreaterThan(0);
  expect(untimed(await explore(study, { out: scratchDir() }))).toEqual(untimed(alone));
});
