import { describe, expect, it } from 'vitest';
import { BINS } from '../../src/accuracy/profile/layout.ts';
import { histogramOf, sortedBySize } from '../../src/accuracy/profile/levels.ts';
import { fitOf } from '../../src/accuracy/profile/ranges.ts';
import { normalStream, uniformStream } from '../../src/accuracy/random.ts';
import { oneBin, passed } from './passage.ts';

const COUNT = 100_000;

/** So many levels that rounding adds nothing. */
const FINE = 2 ** 22;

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
    const drivers = { levels: 127, range: 127 * step };
    const values = passed(oneBin(steps * step, 1 / 3), { drivers, gain, noise: (dither * step) ** 2 });
    const exact = () => (steps * step * (1 + uniform())) / Math.sqrt(7 / 3);
    expectAlike(
      values,
      measured(exact, (value) => step * Math.round((gain * value) / step + dither * normal())),
    );
  });

  it.each([0.7, 1.4, 1.7])('clips values near 1.6 at %d', (top) => {
    const values = passed(oneBin(2, 0.2), { drivers: { levels: FINE, range: top, large: 1 }, gain: 0.8 });
    const exact = () => 2 * (0.8 + 0.4 * uniform());
    expectAlike(
      values,
      measured(exact, (value) => Math.min(top, 0.8 * value)),
    );
  });

  it('clips noisy values, which then lose some of their noise', () => {
    const values = passed(oneBin(1, 0.01), { drivers: { levels: FINE, range: 1.1, large: 1 }, noise: 0.03 });
    const exact = () => 0.99 + 0.02 * uniform();
    expectAlike(
      values,
      measured(exact, (value) => Math.min(1.1, value + 0.6 * (uniform() - 0.5))),
    );
  });

  it('leaves a hard limiter its own error, however far below the values it cuts', () => {
    const top = 1e-6;
    const { gain, noise } = passed(oneBin(1, 0.3), { drivers: { levels: FINE, range: top, large: 1 } });
    // All become `top`. Their variance is 0.3² / 3, so their power is 1.03.
    expect(gain / top).toBeCloseTo(1 / 1.03, 4);
    expect(noise / top ** 2).toBeCloseTo(0.03 / 1.03, 4);
  });

  it('drops lone codes of under half its step, and keeps them whole at the same step', () => {
    const after = (range) => passed(oneBin(0.01, 1 / 3), { drivers: { range }, noise: 0.01, step: 1 }).noise / 0.01;
    expect(after(2.1)).toBeLessThan(0.001);
    expect(after(1)).toBeCloseTo(1, 1);
  });
});

describe('a range that is fitted again', () => {
  const normal = normalStream(3);
  const exact = Float32Array.from({ length: 2 ** 14 }, () => normal() * normal());
  const sorted = sortedBySize(exact);
  const histogram = histogramOf(sorted, [1], exact.length);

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
    const gains = Array.from({ length: BINS }, (_, bin) => Math.min(1, 0.55 + 0.09 * bin));
    const lowered = exact.map((value, i) => value * gains[sorted.bins[i]]);
    const fit = fitOf(histogram, levels);
    const share =
      passed(histogram, { adc: { levels, range: fit.range, ranging: fit }, binGains: gains }).range / fit.range;
    expect(share).toBeLessThan(0.75);
    expect((share * fit.range) / leastSquares(lowered, levels)).toBeCloseTo(1, 1);
  });

  it.each([
    ['equal values', () => 1],
    ['a few unequal ones', (i) => (i < 3 ? 1 - i / 20 : 0)],
  ])('keeps the peak of %s, with the most levels', (_, value) => {
    const own = histogramOf(sortedBySize(Float32Array.from({ length: 4096 }, (_, i) => value(i))), [1], 4096);
    const ranging = fitOf(own, 32767);
    for (const gain of [0.3, 0.5, 0.7, 0.9, 0.99]) {
      const { range } = passed(own, { adc: { levels: 32767, range: ranging.range, ranging }, gain });
      expect(range / gain).toBeCloseTo(1, 3);
    }
  });
});
