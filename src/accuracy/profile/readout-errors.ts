import { capacitorSlopes, dacVariance, type Readout } from '../sources/readout.ts';
import { wireGain } from './bits.ts';
import type { Census } from './census.ts';
import { type ClassPlanes, codeProduct } from './planes.ts';

/** The error of a DAC's levels over the signal. It grows with the code, so no later quantiser rounds it away. */
export function dacRatio(
  { outflow: { counts, powers } }: Census,
  unitMismatch: number,
  bits: number,
  step: number,
): number {
  let size = 0;
  let power = 0;
  for (let cell = 0; cell < counts.length; cell++) {
    // The values of one cell are taken as alike.
    size += Math.sqrt(counts[cell] * powers[cell]);
    power += powers[cell];
  }
  return power > 0 ? (dacVariance(unitMismatch, bits, size / step, power / step ** 2) * step ** 2) / power : 0;
}

/** The gain that codes have when their bits count for `weights`, and the power of the rest over that of the codes. */
function weighed(planes: ClassPlanes, weights: number[]): { gain: number; rest: number } {
  const exact = weights.map((_, bit) => 1 << bit);
  const power = codeProduct(planes, exact, exact);
  if (power === 0) return { gain: 1, rest: 0 };
  const gain = codeProduct(planes, exact, weights) / power;
  return { gain, rest: codeProduct(planes, weights, weights) / power - gain * gain };
}

/** The error power that unequal capacitors give, over that of the codes, for each unit of their variance. */
function capacitorRatio(planes: ClassPlanes, weights: number[]): number {
  const slopes = weights.map((_, bit) => capacitorSlopes(weights.length - 1 - bit));
  const exact = weights.map((_, bit) => 1 << bit);
  const powerOf = (which: number): number => {
    const moved = weights.map((weight, bit) => weight * slopes[bit][which]);
    return codeProduct(planes, moved, moved);
  };
  return (powerOf(0) + powerOf(1)) / (codeProduct(planes, exact, exact) || 1);
}

/** What the integrators do to one class of MVMs, if they do not saturate. */
export interface Integrated {
  /** Beside the gain that the wires give. */
  gain: number;
  /** Errors over the outputs' power. Settling favours the low bits, and so can undo some of IR drop's unevenness. */
  uneven: number;
  /** From unequal capacitors. */
  unequal: number;
}

/** One row drops `perRow` of the read voltage. */
export function integrated(planes: ClassPlanes, readout: Readout, copies: number, perRow: number): Integrated {
  const { bitGains, capacitorSpread } = readout;
  const wired = planes.rows.map((rows, bit) => (1 << bit) * wireGain(rows, perRow));
  const weights = wired.map((weight, bit) => weight * bitGains[bit]);
  const before = weighed(planes, wired);
  const after = weighed(planes, weights);
  const gain = after.gain / before.gain;
  const unequal = capacitorSpread > 0 ? (capacitorRatio(planes, weights) * capacitorSpread ** 2) / copies : 0;
  return { gain, uneven: after.rest - gain ** 2 * before.rest, unequal };
}
