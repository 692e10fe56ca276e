import type { Axis, Factor, Plan } from '../../plan/plan.ts';
import { type ComplexArray, copyInto, multiplyAlong, phasors, scale, zeros } from '../complex.ts';
import { chirp, exactFft, wrappedChirp } from '../exact.ts';
import { windowOf } from '../windows.ts';
import { dctOrder, raderOrder } from './orders.ts';

function kernelOf({ algorithm, size, length }: Axis, sign: number): ComplexArray {
  const order = algorithm === 'rader' ? raderOrder(size) : undefined;
  const taps = order
    ? phasors(length, (q) => (sign * order[(length - q) % length]) / size)
    : wrappedChirp(size, length, -sign);
  const spectrum = exactFft(taps, [length]);
  // The analog inverse FFT that follows is unscaled.
  scale(spectrum, 1 / length);
  return spectrum;
}

function valuesOf(factor: Factor, plan: Plan): ComplexArray {
  const axis = plan.axes[factor.axis];
  const { size, length } = axis;
  const sign = plan.inverse ? 1 : -1;
  switch (factor.kind) {
    case 'twiddle': {
      const { radix, done } = factor;
      const rest = length / (radix * done);
      return phasors(length, (i) => {
        const place = Math.floor(i / rest);
        return ((factor.inverse ? 1 : -1) * (place % radix) * Math.floor(place / radix)) / (radix * done);
      });
    }
    case 'window': {
      const window = windowOf(plan.window, size);
      return {
        re: plan.transform === 'dct' ? Float64Array.from(dctOrder(size), (n) => window[n]) : window,
        im: new Float64Array(size),
      };
    }
    case 'chirp':
      return chirp(size, sign);
    case 'kernel':
      return kernelOf(axis, sign);
    case 'rotation':
      return phasors(size, (k) => (sign * k) / (4 * size));
  }
}

/** The product of factors on one axis, for each place along it. Bluestein's padding gets zeros. */
export function factorProduct(factors: Factor[], plan: Plan): ComplexArray {
  const [first, ...others] = factors.map((factor) => {
    const values = zeros(plan.axes[factor.axis].length);
    copyInto(values, valuesOf(factor, plan), 0);
    return values;
  });
  for (const other of others) multiplyAlong(first, other);
  return first;
}
