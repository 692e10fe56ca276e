import { describe, expect, it } from 'vitest';
import { zeros } from '../../src/accuracy/complex.ts';
import { takeProfile } from '../../src/accuracy/profile/profile.ts';
import { normalStream } from '../../src/accuracy/random.ts';
import { framesOf } from '../../src/accuracy/simulate/transform.ts';
import { estimate, simulate } from '../../src/index.ts';

/** Noise whose frames of 64 fall by 30 dB and rise again, with a tone in it. */
function swelling(length, seed = 1) {
  const next = normalStream(seed);
  return Float64Array.from(
    { length },
    (_, n) => 10 ** (-1.5 * Math.abs(Math.sin(n / 1500))) * (next() + 2 * Math.sin(n)),
  );
}

const sampleOf = (re, size) =>
  takeProfile(framesOf({ ...zeros(re.length), re }, size), { name: 'test', tapered: false }).sample;

describe('a profile', () => {
  it('is no larger for a longer signal, and stands for every frame', () => {
    const [short, long] = [2 ** 17, 2 ** 20].map((length) => sampleOf(swelling(length), 256));
    expect(long.frames.re.length).toBeLessThanOrEqual(2 ** 16);
    expect([short, long].map(({ weights }) => weights.reduce((a, b) => a + b))).toEqual([512, 4096]);
  });

  it('keeps the peak, and the energy to within 2%', () => {
    const signal = swelling(2 ** 19);
    signal[300_001] = 40;
    const { frames, weights } = sampleOf(signal, 1024);
    const kept = frames.re.reduce((sum, value, i) => sum + weights[i >> 10] * (40 * value) ** 2, 0);
    expect(frames.re.reduce((a, b) => Math.max(a, b))).toBe(1);
    expect(kept / signal.reduce((sum, value) => sum + value * value, 0)).toBeCloseTo(1, 1.4);
  });
});

describe('the prediction on a signal', () => {
  const sqnr = async (design, options) => (await estimate(design, options)).metrics.sqnr;

  it('counts a frame below half a step as lost, once, however many stages follow', async () => {
    // One frame of full-scale codes and 63 of a twentieth: with 4-bit inputs at the peak, half a step is 1/14.
    const signal = Float64Array.from({ length: 4096 }, (_, n) => (n < 64 ? 1 : 0.05) * (n % 3 ? 1 : -1));
    const lost = 10 * Math.log10(1 / (63 * 0.05 ** 2));
    const design = { size: 64, inputRange: 'peak', adcBits: 16 };
    const options = { signal, errors: 'input' };
    expect(await sqnr({ ...design, factors: 64, inputBits: 4 }, options)).toBeCloseTo(lost, 0);
    expect(await sqnr({ ...design, factors: '4x4x4', inputBits: '4/9/9' }, options)).toBeCloseTo(lost, 0);
  });

  it('agrees with the closed form for white noise when it is given some', async () => {
    const next = normalStream(7);
    const [re, im] = [0, 1].map(() => Float64Array.from({ length: 2 ** 16 }, next));
    for (const design of [{}, { factors: '8x128', twiddles: 'digital', adcBits: 6 }]) {
      const { metrics } = await estimate({ size: 1024, ...design }, { signal: { re, im } });
      expect(Math.abs(metrics.sqnr - metrics.noiseSqnr)).toBeLessThan(0.3);
    }
  });

  it('does not depend on the scale of the signal', async () => {
    const signal = swelling(2 ** 13);
    const [plain, tiny] = await Promise.all(
      [1, 2 ** -200].map((by) => sqnr({ size: 256 }, { signal: signal.map((v) => v * by) })),
    );
    expect(tiny).toBeCloseTo(plain, 9);
  });

  const signal = swelling(2 ** 15);
  const complex = { re: signal, im: swelling(2 ** 15, 2) };
  const biased = signal.map((value) => value + 1);
  it.each([
    [{ size: 512, window: 'hann' }, { signal }],
    [{ size: 512, window: 'hann', twiddles: 'digital', lanes: 4 }, { signal }],
    [
      { size: 512, window: 'hann' },
      { signal, workload: 'stft', windowLength: 400 },
    ],
    [{ size: 512, inverse: true }, { signal }],
    [{ size: 512, transform: 'dct' }, { signal: complex }],
    [{ size: 512, transform: 'dct', inverse: true }, { signal: complex }],
    [{ size: 331 }, { signal }],
    [{ size: 331, lanes: 4 }, { signal: biased }],
    [{ size: 331, algorithm: 'bluestein' }, { signal }],
    [{ size: 331, algorithm: 'bluestein', lanes: 4 }, { signal }],
    [{ size: 600, factors: 600, lanes: 1 }, { signal }],
    [{ size: 256, programmed: '32x32', lanes: 2 }, { signal }],
    [{ size: '64x64', factors: '8x8/8x8', lanes: 16 }, { signal: 'sar' }],
    [{ size: 256, factors: '16x16', scaling: 'frame', copies: 2 }, { signal }],
    [
      { size: 256, factors: '16x16' },
      { signal, rangesFrom: signal.map((value) => 3 * value) },
    ],
    [
      { size: 256, factors: '16x16' },
      { signal, rangesFrom: signal.map((value) => value / 2) },
    ],
    [{ matrix: '600x100' }, { signal }],
  ])('is within 1 dB of simulation for %j', async (design, options) => {
    const predicted = await estimate(design, options);
    const { metrics } = await simulate(predicted.design, { ...options, trials: 2 });
    expect(Math.abs(predicted.metrics.sqnr - metrics.sqnr)).toBeLessThan(1);
  });

  it.each([{}, { lanes: 4 }, { inverse: true }])(
    'is within 2 dB for the DCT of a real signal, and warns: %j',
    async (knobs) => {
      const predicted = await estimate({ size: 512, transform: 'dct', ...knobs }, { signal });
      const { metrics } = await simulate(predicted.design, { signal, trials: 2 });
      expect(Math.abs(predicted.metrics.sqnr - metrics.sqnr)).toBeLessThan(2);
      expect(predicted.warnings.join()).toMatch(/DCT of a real signal.*2 dB/);
    },
  );

  it('keeps gaining with bits, as the simulation does', async () => {
    const design = { size: 256, factors: '16x16', adcBits: 15, inputBits: 15 };
    const { metrics, predicted } = await simulate(design, { signal: 'stft', frames: 64, errors: 'input,adc' });
    expect(metrics.sqnr).toBeGreaterThan(65);
    expect(Math.abs(predicted.sqnr - metrics.sqnr)).toBeLessThan(1);
  });

  it('warns where the wires leave little of the signal', async () => {
    expect((await estimate({ size: 64, wire: '10kohm', gmax: '30uS' }, { signal })).warnings.join()).toMatch(
      /several dB off/,
    );
  });

  it('warns where coarse quantisers follow each other', async () => {
    const warnings = async (adcBits) =>
      (await estimate({ size: 512, factors: '8x8x8', adcBits }, { signal })).warnings.join();
    expect(await warnings(5)).toMatch(/several dB off/);
    expect(await warnings(10)).not.toMatch(/several dB off/);
  });
});

describe('the rest of an estimate follows the signal', () => {
  it('the array takes current for the bits that are on', async () => {
    const design = { size: 64, factors: 64, gmax: '10uS', inputRange: 'peak', set: { 'array.selectEnergy': 0 } };
    // Every real part at full scale and every imaginary part zero: half the bits, against the paper's quarter.
    const signal = Float64Array.from({ length: 1024 }, (_, n) => (n % 5 < 2 ? 1 : -1));
    const { energy } = await estimate(design, { signal });
    expect(energy.array / estimate(design).energy.array).toBeCloseTo(2, 9);
  });

  it('a sparse signal takes a higher Gmax, in estimate and simulate alike', async () => {
    const design = { size: 256, factors: 256, lanes: 1 };
    const options = { signal: swelling(2 ** 13) };
    const own = await estimate(design, options);
    expect(own.stages[0].gmax).toBeGreaterThan(estimate(design).stages[0].gmax);
    expect((await simulate(design, options)).design).toEqual(own.design);
  });

  it('with predictOn noise, nothing does', async () => {
    const design = { size: 256 };
    expect(await estimate(design, { signal: swelling(4096), predictOn: 'noise' })).toEqual(estimate(design));
  });
});
