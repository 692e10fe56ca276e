import type { ComplexArray } from '../complex.ts';
import { BINS, type SortedValues } from './levels.ts';

/** What a digital multiplication does to the bins: each part of a product takes from both parts of the value. */
export interface Turn {
  /** [bins after][bins before]: the values that an error in one reaches, and the power that comes from it. */
  counts: Float64Array;
  powers: Float64Array;
  /** The products in each bin. */
  products: Float64Array;
  /** The share of the factors that turn by other than a right angle. */
  turned: number;
}

/** A factor with a part under this share of the other lies on an axis. */
const ON_AXIS = 1e-9;

/** Both sets of values are all the frames' real parts, then their imaginary parts. */
export function turnOf(before: SortedValues, after: SortedValues, factors: ComplexArray, stakes: number[]): Turn {
  const counts = new Float64Array(BINS * BINS);
  const powers = new Float64Array(BINS * BINS);
  const products = new Float64Array(BINS);
  const half = before.values.length / 2;
  const points = factors.re.length;
  const add = (own: number, other: number, straight: number, crossed: number, stake: number): void => {
    const fromOwn = straight * before.values[own] ** 2;
    const fromOther = crossed * before.values[other] ** 2;
    const power = (stake * after.values[own] ** 2) / (fromOwn + fromOther || 1);
    const row = after.bins[own] * BINS;
    products[after.bins[own]] += stake;
    counts[row + before.bins[own]] += stake * straight;
    counts[row + before.bins[other]] += stake * crossed;
    powers[row + before.bins[own]] += power * fromOwn;
    powers[row + before.bins[other]] += power * fromOther;
  };
  for (let frame = 0, at = 0; at < half; frame++) {
    for (let place = 0; place < points; place++, at++) {
      const straight = factors.re[place] ** 2;
      const crossed = factors.im[place] ** 2;
      add(at, at + half, straight, crossed, stakes[frame]);
      add(at + half, at, straight, crossed, stakes[frame]);
    }
  }
  const isTurned = (re: number, place: number): boolean =>
    Math.abs(re * factors.im[place]) > ON_AXIS * (re * re + factors.im[place] ** 2);
  return { counts, powers, products, turned: factors.re.filter(isTurned).length / points };
}
