import { expect, it } from 'vitest';
import { knobsOfTier } from '../../src/design/knobs.ts';
import { evaluate } from '../../src/estimate/estimate.ts';
import { loadSpace } from '../../src/explore/explore.ts';
import { knobsOf, visitsOf, walk } from '../../src/explore/search/walk.ts';
import { premiseOf } from '../../src/explore/study/premises.ts';
import { scratchFile } from '../support.ts';

const GRID = { size: 16, lanes: [1, 2, 'all'], twiddles: ['auto', 'digital'], adc: ['ramp', 'sar'], adcBits: [6, 8] };

/** A step that only stages of more than 6 bits have, so that circuits differ in their pipeline's depth. */
const lateStep = () =>
  scratchFile(
    'late.yaml',
    'formatVersion: 1\nkind: component\nname: late\nparameters:\n  delay: { value: 1, unit: ns, basis: assumed, source: A test }\ntime: (adcBits - 6) * delay\n',
  );

const STUDIES = {
  'two scalings': () => ({ scaling: ['fixed', 'frame'], transform: ['dft', 'rfft'] }),
  'a plane': () => ({ size: '8x4', lanes: [1, 8, 'all'] }),
  'arrays programmed for more': () => ({ programmed: '4x4x4', lanes: [1, 4, 'all'] }),
  'a signal': () => ({ signal: 'tones', frames: 4, adc: 'ramp' }),
  'a step that comes and goes': () => ({ components: [lateStep()] }),
};

it('the knobs that a planner takes last are those of their tier', () => {
  expect(knobsOfTier('parallelism')).toEqual(['lanes', 'twiddles', 'scaling']);
});

it.each(Object.keys(STUDIES))('a walk gives each design the figures that it has alone: %s', async (name) => {
  const space = await loadSpace({ ...GRID, ...STUDIES[name]() });
  const walked = new Map();
  walk(space, 0, space.count, (visit) => {
    const knobs = knobsOf(visit);
    expect(visit.metrics).toEqual(evaluate(knobs, visit.machine.model, premiseOf(space.sweep, knobs)));
    walked.set(visit.index, { ...visit.metrics });
  });
  expect(walked.size).toBeGreaterThan(10);
  expect(visitsOf(space, [...walked.keys()]).map(({ metrics }) => metrics)).toEqual([...walked.values()]);
});
