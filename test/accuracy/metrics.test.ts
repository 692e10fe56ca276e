import fc from 'fast-check';
import { expect, it } from 'vitest';
import { wasmKernels } from '../../src/accuracy/kernels/wasm.ts';
import { compareSpectra } from '../../src/accuracy/metrics.ts';
import { take, view, wholeHeap } from '../../src/accuracy/simulate/heap.ts';
import { leastSquaresRange, nearestCode } from '../../src/accuracy/simulate/quantise.ts';
import { noise } from './support.ts';

const complex = (re, im) => ({ re: Float64Array.from(re), im: Float64Array.from(im) });

it('the metrics follow their definitions', () => {
  const found = compareSpectra(complex([4, 0], [0, 3]), complex([2, -3], [0, 0]));
  expect(found.gain).toBeCloseTo(8 / 25, 12);
  expect(found.rawSqnr).toBeCloseTo(10 * Math.log10(25 / 22), 9);
  expect(found.sqnr).toBeCloseTo(10 * Math.log10(25 / ((6.25 - 4) ** 2 + 9.375 ** 2 + 9)), 9);
  expect(found.complexNrmse).toBeCloseTo(Math.sqrt(11) / 4, 12);
  expect(found.magnitudeNrmse).toBeCloseTo(Math.SQRT2 / 4, 12);
  expect(found.psnr).toBeCloseTo(-20 * Math.log10(Math.SQRT2 / 4), 9);
  expect(found.phaseMae).toBeCloseTo((9 * 90) / 25, 9);
});

it('stay finite for a perfect result and for a dead one', () => {
  const exact = noise(8);
  expect(compareSpectra(exact, exact).sqnr).toBe(300);
  expect(Object.values(compareSpectra(exact, complex(Array(8).fill(0), Array(8).fill(0)))).every(Number.isFinite)).toBe(
    true,
  );
});

it('the fitted range is within 0.2 dB of the best that a search of the samples finds', () => {
  fc.assert(
    fc.property(fc.constantFrom(7, 31, 127, 511), fc.constantFrom(1, 2, 3), fc.nat(), (levels, power, seed) => {
      const values = noise(20000, seed).re.map((x) => Math.sign(x) * Math.abs(x) ** power);
      const error = (range) =>
        values.reduce((total, x) => total + (x - (range / levels) * nearestCode((x * levels) / range, levels)) ** 2, 0);
      const room = wholeHeap(wasmKernels());
      const span = take(room, values.length);
      view(room.kernels, span).set(values);
      const peak = values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
      const best = Math.min(...Array.from({ length: 40 }, (_, i) => error(peak * (1 - i / 45))));
      expect(10 * Math.log10(error(leastSquaresRange(room, span, levels)) / best)).toBeLessThan(0.2);
    }),
    { numRuns: 15 },
  );
});

it('does not take a result that has all but vanished for a perfect one', () => {
  const exact = { re: Float64Array.of(1, -2, 3), im: Float64Array.of(0.5, 0, -1) };
  const faint = { re: Float64Array.of(3e-10, 1e-10, 2e-10), im: new Float64Array(3) };
  expect(compareSpectra(exact, faint).sqnr).toBe(-300);
});
