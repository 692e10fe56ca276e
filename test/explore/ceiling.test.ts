import { describe, expect, it } from 'vitest';
import { estimate } from '../../src/estimate/estimate.ts';
import { runStudy } from '../../src/explore/explore.ts';

const SIX = 'input,programming,drift,read-noise,ir-drop,adc';
const DESIGN = { size: 4096, factors: '16x16x16', gmax: '30uS', adcBits: 11, inputBits: 11 };
const diagnosis = async (study) =>
  (await runStudy({ ...DESIGN, errors: SIX, verify: 0, where: 'sqnr >= 38 dB', ...study })).diagnosis.join(' ');

describe('when no design is accurate enough', () => {
  it('the diagnosis names the cells, and copies with what they would give', async () => {
    const [, sqnr] = /ceiling is set by programming .* raise copies: --copies 4 gives ([\d.]+) dB/.exec(
      await diagnosis({}),
    );
    expect(Number(sqnr)).toBeCloseTo(estimate({ ...DESIGN, copies: 4 }, { errors: SIX }).metrics.sqnr, 1);
  });

  it('or the converter and its bits, or the wires', async () => {
    expect(await diagnosis({ adcBits: 5 })).toMatch(/set by adc .* raise adcBits: --adc-bits 7 gives/);
    expect(await diagnosis({ factors: '256x16' })).toMatch(/set by ir-drop .* lower (gmax|wire)/);
  });

  it('but no error source for a constraint that accuracy cannot meet', async () => {
    for (const where of ['area < 1 um2', 'sqnr < 5 dB']) expect(await diagnosis({ where })).not.toMatch(/ceiling/);
  });

  it('a sweep of copies then finds one', async () => {
    const run = await runStudy({ ...DESIGN, errors: SIX, verify: 0, copies: '1,2,4,8,16', where: 'sqnr >= 38 dB' });
    expect(run.front.map(({ design }) => design.copies)).toEqual([16]);
  });
});

it('says which errors a result leaves out', async () => {
  const off = 'switched off, so accuracy is overstated: thermal, saturation, settling, mismatch, stuck.';
  expect((await runStudy({ ...DESIGN, errors: SIX, verify: 0 })).warnings.join()).toContain(off);
  expect(estimate(DESIGN, { errors: SIX }).warnings.join()).toContain(off);
  expect(estimate(DESIGN).warnings.join()).not.toContain('switched off');
});
