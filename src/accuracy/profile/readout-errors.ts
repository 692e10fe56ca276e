import { capacitorSlopes, dacVariance } from '../sources/readout.ts';
import { wireGain } from './bits.ts';
import type { Census } from './census.ts';
import type { Column } from './large-outputs.ts';
import { type ClassPlanes, codePower } from './planes.ts';

/**
 * The error of a DAC's levels over the signal. It grows with the code, so no later quantiser rounds
 * it away.
 */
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
  return power > 0
    ? (dacVariance(unitMismatch, bits, size / step, power / step ** 2) * step ** 2) / power
    : 0;
}

/**
 * The gain that codes have when their bits count for `weights`, and the power of the rest over that
 * of the codes.
 */
function weighed(planes: ClassPlanes, weights: number[]): { gain: number; rest: number } {
  const { power, shares } = planes;
  if (power === 0) return { gain: 1, rest: 0 };
  let gain = 0;
  for (let bit = 0; bit < weights.length; bit++) gain += weights[bit] * shares[bit];
  gain /= power;
  return { gain, rest: codePower(planes, weights) / power - gain * gain };
}

/**
 * The error power that unequal capacitors give, over that of the codes, for each unit of their
 * variance.
 */
function capacitorRatio(planes: ClassPlanes, weights: number[]): number {
  const byOwn: number[] = [];
  const byTwin: number[] = [];
  for (let bit = 0; bit < weights.length; bit++) {
    const slopes = capacitorSlopes(weights.length - 1 - bit);
    byOwn.push(weights[bit] * slopes[0]);
    byTwin.push(weights[bit] * slopes[1]);
  }
  return (codePower(planes, byOwn) + codePower(planes, byTwin)) / (planes.power || 1);
}

/** What the integrators do to one class of MVMs, if they do not saturate. */
export interface Integrated {
  /** Beside the gain that the wires give. */
  gain: number;
  /**
   * Errors over the outputs' power. Settling favours the low bits, and so can undo some of IR
   * drop's unevenness.
   */
  uneven: number;
  /** From unequal capacitors. */
  unequal: number;
}

export function integrated(
  planes: ClassPlanes,
  { bitGains, perRow }: Column,
  capacitorVariance: number,
): Integrated {
  const wired: number[] = [];
  const weights: number[] = [];
  for (let bit = 0; bit < bitGains.length; bit++) {
    wired.push((1 << bit) * wireGain(planes.rows[bit], perRow));
    weights.push(wired[bit] * bitGains[bit]);
  }
  const before = weighed(planes, wired);
  const after = weighed(planes, weights);
  const gain = after.gain / before.gain;
  const unequal = capacitorVariance > 0 ? capacitorRatio(planes, weights) * capacitorVariance : 0;
  return { gain, uneven: after.rest - gain ** 2 * before.rest, unequal };
}
