import { describe, expect, it } from 'vitest';
import { compareSpectra } from '../../src/accuracy/metrics.ts';
import { analogTransform } from '../../src/accuracy/simulate/transform.ts';
import { windowOf } from '../../src/accuracy/windows.ts';
import { loadSignal } from '../../src/signals/load.ts';
import { noShared, shared } from '../support.ts';
import { conditions, machineFor, mean, measure } from './support.ts';

async function load(path) {
  const { re, im } = await loadSignal(shared(`reference/crosssim/${path}.npy`));
  return { re, im: im ?? new Float64Array(re.length) };
}

const real = (re) => ({ re, im: new Float64Array(re.length) });
const SETTINGS = { lanes: 1, twiddles: 'digital', inputRange: 'peak' };
const ERRORS = 'input,programming,drift,read-noise,adc';

function expectMean(design, data, errors, seeds, expected, tolerance) {
  const machine = machineFor({ ...SETTINGS, ...design });
  const got = mean(Array.from({ length: seeds }, (_, seed) => measure(machine, data, { errors, seed }).rawSqnr));
  if (process.env.AFFT_SHOW) console.log(JSON.stringify(design), errors, expected, got.toFixed(2));
  expect(Math.abs(got - expected), `${got} dB against ${expected} dB`).toBeLessThan(tolerance);
}

describe.skipIf(noShared)('against CrossSim 3.2', () => {
  it.each([
    ['input', 8, 36.3],
    ['input,programming', 8, 21.2],
    ['input,programming,drift', 8, 19.22],
    ['input,read-noise', 8, 27.73],
    ['input,adc', 4, 15.88],
    ['input,adc', 6, 26.25],
    ['input,adc', 8, 33.85],
    ['input,adc', 10, 36.05],
    [ERRORS, 4, 14.15],
    [ERRORS, 6, 18.1],
    [ERRORS, 8, 18.69],
    [ERRORS, 10, 18.74],
  ])('work d with %s at %i bits', async (errors, adcBits, expected) => {
    expectMean(
      { factors: '64x64', gmax: '5uS', adcBits },
      await load('inputs/noise_64x4096'),
      errors,
      3,
      expected,
      0.3,
    );
  });

  it.each([
    ['test-chip', 24.18],
    ['efficient', 23.21],
  ])('work a on core %s', async (core, expected) => {
    const { re } = await load('inputs/speech_65536');
    const window = windowOf('hamming', 512);
    const frames = Float64Array.from({ length: 509 * 512 }, (_, i) => re[128 * (i >> 9) + (i & 511)] * window[i & 511]);
    expectMean({ core, size: 512, factors: '32x16', gmax: '16.7uS/20uS' }, real(frames), ERRORS, 5, expected, 0.4);
  });

  it.each([
    ['test-chip', 18.35],
    ['efficient', 19.1],
  ])('work b on core %s', async (core, expected) => {
    expectMean(
      { core, size: 65536, factors: '256x256', gmax: '6.2uS' },
      await load('inputs/speech_65536'),
      ERRORS,
      3,
      expected,
      0.3,
    );
  });

  it.each([
    ['test-chip', 14.15],
    ['efficient', 17.31],
  ])('work c on core %s', async (core, expected) => {
    const { re } = await load('inputs/image_256');
    const centre = core === 'efficient' ? mean(re) : 0;
    const design = { core, size: '256x256', factors: '16x16/16x16', gmax: '20uS' };
    expectMean(design, real(re.map((pixel) => pixel - centre)), ERRORS, 8, expected, 0.3);
  });

  it.each([1, 10, 100])('its circuit solver at %i ohm', async (ohms) => {
    const machine = machineFor({ core: 'test-chip', size: 64, gmax: '5uS', inputBits: 8, wire: `${ohms}ohm` });
    const got = analogTransform(
      machine,
      await load('inputs/parasitic_8x64_int'),
      conditions({ errors: 'input,ir-drop', wireModel: 'ladder' }),
    );
    const { rawSqnr } = compareSpectra(await load(`expected/wire_${ohms}ohm`), got);
    if (process.env.AFFT_SHOW) console.log(ohms, rawSqnr);
    expect(rawSqnr).toBeGreaterThan(80);
  });
});
