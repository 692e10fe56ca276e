import type { ComplexArray } from '../complex.ts';
import { BINS } from './layout.ts';
import type { SortedValues } from './levels.ts';

/**
 * What a digital multiplication does to the bins: each part of a product takes from both parts of
 * the value.
 */
export interface Turn {
  /**
   * [bins after][bins before]: the values that an error in one reaches, and the power that comes
   * from it.
   */
  counts: Float64Array;
  powers: Float64Array;
  /** The products in each bin. */
  products: Float64Array;
  /** The share of the factors that turn by other than a right angle. */
  turned: number;
}

/** Far below the square of any float. */
const NEVER_ZERO = 1e-200;

/** A factor with a part under this share of the other lies on an axis. */
const ON_AXIS = 1e-9;

/**
 * Counts one part of each product in a frame. Its own part of the value lies from `own`, and the
 * other from `other`.
 */
function addParts(
  { counts, powers, products }: Omit<Turn, 'turned'>,
  [before, after]: SortedValues[],
  { re, im }: ComplexArray,
  { own, other, stake }: { own: number; other: number; stake: number },
): void {
  const { values, bins } = before;
  for (let place = 0; place < re.length; place++) {
    const straight = re[place] * re[place];
    const crossed = im[place] * im[place];
    const fromOwn = straight * values[own + place] ** 2;
    const fromOther = crossed * values[other + place] ** 2;
    const power = (stake * after.values[own + place] ** 2) / (fromOwn + fromOther + NEVER_ZERO);
    const bin = after.bins[own + place];
    const ownCell = bin * BINS + bins[own + place];
    const otherCell = bin * BINS + bins[other + place];
    products[bin] += stake;
    counts[ownCell] += stake * straight;
    counts[otherCell] += stake * crossed;
    powers[ownCell] += power * fromOwn;
    powers[otherCell] += power * fromOther;
  }
}

/** Both sets of values are all the frames' real parts, then their imaginary parts. */
export function turnOf(
  before: SortedValues,
  after: SortedValues,
  factors: ComplexArray,
  stakes: number[],
): Turn {
  const counts = new Float64Array(BINS * BINS);
  const powers = new Float64Array(BINS * BINS);
  const products = new Float64Array(BINS);
  const points = factors.re.length;
  for (const [frame, stake] of stakes.entries()) {
    const re = frame * points;
    const im = re + before.values.length / 2;
    addParts({ counts, powers, products }, [before, after], factors, { own: re, other: im, stake });
    addParts({ counts, powers, products }, [before, after], factors, { own: im, other: re, stake });
  }
  const isTurned = (re: number, place: number): boolean =>
    Math.abs(re * factors.im[place]) > ON_AXIS * (re * re + factors.im[place] ** 2);
  return { counts, powers, products, turned: factors.re.filter(isTurned).length / points };
}
