import { ALL_ERRORS, parseErrors } from '../../src/accuracy/errors.ts';
import { exactTransform } from '../../src/accuracy/exact.ts';
import { compareSpectra } from '../../src/accuracy/metrics.ts';
import { normalStream } from '../../src/accuracy/random.ts';
import { analogTransform } from '../../src/accuracy/simulate/transform.ts';
import { resolveDesign } from '../../src/estimate/machine.ts';

export const machineFor = (design) => resolveDesign(design).machine;

export function noise(length, seed = 1) {
  const next = normalStream(seed);
  return { re: Float64Array.from({ length }, next), im: Float64Array.from({ length }, next) };
}

export function conditions({ errors, ...rest } = {}) {
  return { errors: errors ? parseErrors(errors) : ALL_ERRORS, wireModel: 'lumped', seed: 1, ...rest };
}

export function measure(machine, data, options) {
  return compareSpectra(exactTransform(machine.plan)(data), analogTransform(machine, data, conditions(options)));
}

export const mean = (values) => values.reduce((total, value) => total + value, 0) / values.length;

const WINDOWS = {
  none: () => 1,
  hann: (t) => Math.sin(Math.PI * t) ** 2,
  hamming: (t) => 0.08 + 0.92 * Math.sin(Math.PI * t) ** 2,
  blackman: (t) => 0.42 - 0.5 * Math.cos(2 * Math.PI * t) + 0.08 * Math.cos(4 * Math.PI * t),
};

/** The weight of sample n in bin k, straight from the definitions. */
function basis(size, n, k, { transform = 'dft', inverse = false, window = 'none' }) {
  const taper = WINDOWS[window](n / size);
  if (transform === 'dct' && !inverse) return [2 * taper * Math.cos((Math.PI * k * (2 * n + 1)) / (2 * size)), 0];
  if (transform === 'dct')
    return [((n === 0 ? 0.5 : 1) * Math.cos((Math.PI * n * (2 * k + 1)) / (2 * size))) / size, 0];
  const angle = ((inverse ? 2 : -2) * Math.PI * ((n * k) % size)) / size;
  const gain = inverse ? 1 / size : taper;
  return [gain * Math.cos(angle), gain * Math.sin(angle)];
}

/** The SQNR in dB of `got` against the defining sums, which share no code with the product, on up to 150 spread bins. */
export function sqnrAgainstDefinition(data, got, size, kind = {}) {
  const [rows, columns] = size.length === 1 ? [1, size[0]] : size;
  const points = rows * columns;
  const count = Math.min(got.re.length, 150);
  let [signal, error] = [0, 0];
  for (let b = 0; b < count; b++) {
    const bin = Math.round((b * (got.re.length - 1)) / (count - 1));
    const frame = bin - (bin % points);
    const across = Array.from({ length: columns }, (_, n) => basis(columns, n, bin % columns, kind));
    let [re, im] = [0, 0];
    for (let r = 0; r < rows; r++) {
      const [a, c] = rows === 1 ? [1, 0] : basis(rows, r, Math.floor((bin - frame) / columns), kind);
      for (let n = 0; n < columns; n++) {
        const [p, q] = [a * across[n][0] - c * across[n][1], a * across[n][1] + c * across[n][0]];
        const i = frame + r * columns + n;
        re += data.re[i] * p - data.im[i] * q;
        im += data.re[i] * q + data.im[i] * p;
      }
    }
    signal += re * re + im * im;
    error += (got.re[bin] - re) ** 2 + (got.im[bin] - im) ** 2;
  }
  return 10 * Math.log10(signal / error);
}
