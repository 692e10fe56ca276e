import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { exactFft } from '../../src/accuracy/exact.ts';
import { compareSpectra } from '../../src/accuracy/metrics.ts';
import { normalStream } from '../../src/accuracy/random.ts';
import { fixedPointFft, fullScaleOf } from '../../src/digital/fixed-point.ts';
import { structureOf } from '../../src/digital/layers.ts';
import { predictSqnr } from '../../src/digital/predict-sqnr.ts';
import { SCALINGS } from '../../src/digital/word-format.ts';

function noise(length) {
  const next = normalStream(length);
  return { re: Float64Array.from({ length }, next), im: Float64Array.from({ length }, next) };
}

const run = (x, size, wordBits, scaling, radix = 32) =>
  fixedPointFft(structureOf(size, radix), { wordBits, scaling }, fullScaleOf(x, scaling))(x);

/** Straight from the definition, sharing no code with the product. */
function definition({ re, im }, rows, columns) {
  const out = { re: new Float64Array(re.length), im: new Float64Array(re.length) };
  for (let k = 0; k < re.length; k++) {
    for (let n = 0; n < re.length; n++) {
      const turns =
        (Math.floor(k / columns) * Math.floor(n / columns)) / rows + ((k % columns) * (n % columns)) / columns;
      const [c, s] = [Math.cos(2 * Math.PI * turns), -Math.sin(2 * Math.PI * turns)];
      out.re[k] += re[n] * c - im[n] * s;
      out.im[k] += re[n] * s + im[n] * c;
    }
  }
  return out;
}

describe('the fixed-point FFT', () => {
  it('is the DFT for any length, radix and scaling', () => {
    const cases = [fc.integer({ min: 2, max: 300 }), fc.constantFrom(2, 4, 32), fc.constantFrom(...SCALINGS)];
    fc.assert(
      fc.property(...cases, (n, radix, scaling) => {
        const x = noise(n);
        expect(compareSpectra(definition(x, 1, n), run(x, [n], 24, scaling, radix)).rawSqnr).toBeGreaterThan(75);
      }),
    );
  });

  it.each([
    [8, 16],
    [37, 6],
    [3, 83],
  ])('is the 2D DFT of %i by %i', (rows, columns) => {
    const x = noise(rows * columns);
    expect(compareSpectra(definition(x, rows, columns), run(x, [rows, columns], 20, 'block')).rawSqnr).toBeGreaterThan(
      90,
    );
  });

  it('equals integer arithmetic to the bit', () => {
    const shift = (v, n) => (v + (1 << (n - 1)) - 1 + ((v >> n) & 1)) >> n;
    const butterfly = ([a, b], [c, d]) => [
      [shift(a + c, 1), shift(b + d, 1)],
      [shift(a - c, 1), shift(b - d, 1)],
    ];
    const turn = ([a, b], [c, s]) => [shift(a * c - b * s, 7), shift(a * s + b * c, 7)];
    const w8 = [
      [128, 0],
      [91, -91],
      [0, -128],
      [-91, -91],
    ];
    const four = ([a, b, c, d]) => {
      const [[p, q], [r, s]] = [butterfly(a, c), butterfly(b, d)];
      const [even, odd] = [butterfly(p, r), butterfly(q, turn(s, w8[2]))];
      return [even[0], odd[0], even[1], odd[1]];
    };
    const code = fc.integer({ min: -89, max: 89 });
    const fft = fixedPointFft(structureOf([8], 32), { wordBits: 8, scaling: 'fixed' }, 127);
    fc.assert(
      fc.property(fc.array(fc.tuple(code, code), { minLength: 8, maxLength: 8 }), (x) => {
        const [even, odd] = [0, 1].map((parity) => four(x.filter((_, n) => n % 2 === parity)));
        const pairs = even.map((value, k) => butterfly(value, turn(odd[k], w8[k])));
        const got = fft({ re: Float64Array.from(x, ([a]) => a), im: Float64Array.from(x, ([, b]) => b) });
        const codes = Array.from(got.re, (re, k) => [re / 8 + 0, got.im[k] / 8 + 0]);
        expect(codes).toEqual([0, 1].flatMap((half) => pairs.map((pair) => pair[half])));
      }),
    );
  });

  it.each(SCALINGS)('gains about 6 dB for each bit with %s scaling', (scaling) => {
    const x = noise(8192);
    const exact = exactFft(x, [1024]);
    const sqnr = [10, 11, 12, 13, 14, 15, 16].map((bits) => compareSpectra(exact, run(x, [1024], bits, scaling)).sqnr);
    for (let i = 1; i < sqnr.length; i++) expect(Math.abs(sqnr[i] - sqnr[i - 1] - 6.02)).toBeLessThan(0.4);
  });

  it.each([[[64]], [[4096]], [[1000]], [[1009]], [[1019]], [[64, 64]]])('is predicted within 2 dB at %j', (size) => {
    const structure = structureOf(size, 32);
    const x = noise(structure.samples * Math.ceil(2 ** 16 / structure.samples));
    const exact = exactFft(x, size);
    for (const scaling of SCALINGS) {
      const measured = compareSpectra(exact, run(x, size, 14, scaling)).sqnr;
      expect(Math.abs(predictSqnr(structure, { wordBits: 14, scaling }) - measured)).toBeLessThan(2);
    }
  });

  it('does not overflow on a full-scale constant, and keeps silence silent', () => {
    const x = { re: new Float64Array(512).fill(1, 0, 256), im: new Float64Array(512) };
    for (const scaling of SCALINGS) {
      const { re } = run(x, [256], 8, scaling);
      expect(re[0]).toBeCloseTo(256, 9);
      expect(re.subarray(1).every((value) => value === 0)).toBe(true);
    }
  });
});
