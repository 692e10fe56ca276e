import { describe, expect, it } from 'vitest';
import { BINS, histogramOf, sortedBySize } from '../../src/accuracy/profile/levels.ts';
import { clip, round } from '../../src/accuracy/profile/quantiser.ts';
import { fitOf, refit } from '../../src/accuracy/profile/ranges.ts';
import { roundCodes, setLoneCode } from '../../src/accuracy/profile/sparse-codes.ts';
import { normalStream, uniformStream } from '../../src/accuracy/random.ts';

const COUNT = 100_000;

/** The gain and the noise of `distort`, found by putting values through it. */
function measured(exact, distort) {
  const sums = { power: 0, aligned: 0, total: 0 };
  for (let i = 0; i < COUNT; i++) {
    const value = exact();
    const result = distort(value);
    sums.power += value * value;
    sums.aligned += value * result;
    sums.total += result * result;
  }
  const gain = sums.aligned / sums.power;
  return { gain, noise: (sums.total - gain * sums.aligned) / COUNT };
}

function expectAlike(values, { gain, noise }) {
  expect(Math.abs(values.gain - gain)).toBeLessThan(0.03);
  expect(values.noise / noise).toBeCloseTo(1, 1);
}

describe('a quantiser on one bin of values', () => {
  const [uniform, normal] = [uniformStream(1), normalStream(2)];

  it.each([
    [0.5, 1, 0],
    [0.3, 0.6, 0.25],
    [0.9, 0.7, 0.1],
    [9, 1, 0.05],
  ])('rounds an octave of %d steps, with gain %d and noise of %d steps', (steps, gain, dither) => {
    const step = 0.02;
    const values = { size: steps * step, spread: 1 / 3, gain, noise: (dither * step) ** 2 };
    round(values, { step });
    const exact = () => (steps * step * (1 + uniform())) / Math.sqrt(7 / 3);
    expectAlike(
      values,
      measured(exact, (value) => step * Math.round((gain * value) / step + dither * normal())),
    );
  });

  it.each([0.7, 1.4, 1.7])('clips values near 1.6 at %d', (top) => {
    const values = { size: 2, spread: 0.2, gain: 0.8, noise: 0 };
    clip(values, { top });
    const exact = () => 2 * (0.8 + 0.4 * uniform());
    expectAlike(
      values,
      measured(exact, (value) => Math.min(top, 0.8 * value)),
    );
  });

  it('drops lone codes of under half its step, and keeps them whole at the same step', () => {
    const after = (step) => {
      const code = {};
      setLoneCode(code, 1, step, 0);
      const values = { size: 0.01, spread: 1 / 3, gain: 1, noise: 0.01 };
      roundCodes(values, { step }, code);
      return values.noise / 0.01;
    };
    expect(after(2.1)).toBeLessThan(0.001);
    expect(after(1)).toBeCloseTo(1, 1);
  });
});

describe('a range that is fitted again', () => {
  const normal = normalStream(3);
  const exact = Float64Array.from({ length: 2 ** 14 }, () => normal() * normal());
  const sorted = sortedBySize(exact);
  const histogram = histogramOf(sorted, { weights: [1] }, exact.length);

  /** By trying every range, a hundredth apart. */
  function leastSquares(values, levels) {
    const errorAt = (range) =>
      values.reduce((sum, value) => {
        const code = Math.min(levels, Math.round((Math.abs(value) * levels) / range));
        return sum + (Math.abs(value) - (code * range) / levels) ** 2;
      }, 0);
    const ranges = Array.from({ length: 150 }, (_, i) => 1.2 * sorted.peak * 0.99 ** i);
    const errors = ranges.map(errorAt);
    return ranges[errors.indexOf(Math.min(...errors))];
  }

  it.each([31, 255])('follows large values that were lowered, with %i levels', (levels) => {
    const gains = Float64Array.from({ length: BINS }, (_, bin) => Math.min(1, 0.55 + 0.09 * bin));
    const lowered = exact.map((value, i) => value * gains[sorted.bins[i]]);
    const fit = fitOf(histogram, levels);
    const share = refit(fit, { gains, noises: new Float64Array(BINS), quantum: 0 });
    expect(share).toBeLessThan(0.75);
    expect((share * fit.range) / leastSquares(lowered, levels)).toBeCloseTo(1, 1);
  });
});
