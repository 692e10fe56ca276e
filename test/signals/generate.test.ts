import { expect, it } from 'vitest';
import { BUILT_IN_SIGNALS, generateSignal } from '../../src/signals/generate.ts';

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** The amplitude at a frequency given in bins. */
function amplitude({ re, im }, bin) {
  const angle = (n) => (2 * Math.PI * bin * n) / re.length;
  return Math.hypot(
    mean(re.map((v, n) => v * Math.cos(angle(n)) + im[n] * Math.sin(angle(n)))),
    mean(re.map((v, n) => im[n] * Math.cos(angle(n)) - v * Math.sin(angle(n)))),
  );
}

it.each(BUILT_IN_SIGNALS)('%s depends on the seed and the row, not on the number of rows', (name) => {
  const [one, two] = [1, 2].map((rows) => generateSignal(name, [rows, 32], 7));
  expect(two).toMatchObject({ name, shape: [2, 32], sampleRate: null });
  expect(two.re.slice(0, 32)).toEqual(one.re);
  expect(two.re.slice(32)).not.toEqual(one.re);
  expect(generateSignal(name, [1, 32], 8).re).not.toEqual(one.re);
});

it('noise is Gaussian, of unit power, with independent parts', () => {
  const { re, im } = generateSignal('noise', [64, 1024], 1);
  expect(mean(re.map((v, i) => v * v + im[i] ** 2))).toBeCloseTo(1, 1);
  expect(mean(re.map((v) => v ** 4))).toBeCloseTo(0.75, 1);
  expect(Math.abs(mean(re.map((v, i) => v * im[i])))).toBeLessThan(0.01);
});

it('the strongest tone has unit amplitude and lies between bins', () => {
  const signal = generateSignal('tones', [1, 256], 3);
  const peak = (step) => Math.max(...Array.from({ length: 256 / step }, (_, i) => amplitude(signal, i * step)));
  expect(peak(1 / 8)).toBeCloseTo(1, 1);
  expect(peak(1)).toBeLessThan(0.92);
});

it('the chirp fills every bin equally', () => {
  const signal = generateSignal('chirp', [1, 64], 1);
  for (let bin = 0; bin < 64; bin++) expect(amplitude(signal, bin)).toBeCloseTo(1 / 8, 10);
});

it('refuses unknown names and oversized shapes', () => {
  expect(() => generateSignal('chrip', [1, 8], 1)).toThrow(/Did you mean "chirp"/);
  expect(() => generateSignal('noise', [2 ** 20, 2 ** 20], 1)).toThrow(/over the limit/);
});
