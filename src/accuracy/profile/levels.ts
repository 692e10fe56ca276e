import { remember } from '../../base/memo.ts';
import { fitRange, RANGE_BINS } from '../simulate/quantise.ts';
import type { Entering } from './gained.ts';

// Values are sorted into bins by their size. The bins are narrow near the peak, since a few values there set each range.

/** The top four bits of a double's fraction split an octave. */
const FINE_BITS = 4;

/** Where each bin ends, in sixteenths of an octave below the peak. One more holds all that is smaller, which is mostly zeros. */
const EDGES = [4, 9, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 192, 256];
export const BINS = EDGES.length + 1;

const DEEPEST = EDGES[EDGES.length - 1];
const BIN_AT = Uint8Array.from({ length: DEEPEST + 1 }, (_, depth) => EDGES.filter((edge) => edge <= depth).length);

/** About the bin of a value of this size. */
export const binOf = (size: number, peak: number): number =>
  BIN_AT[Math.min(DEEPEST, Math.max(0, 2 ** FINE_BITS * Math.log2(peak / size))) | 0];

/** Where the high word of a double lies in memory. */
const HIGH_WORD = new Uint32Array(new Float64Array([1]).buffer)[0] === 0 ? 1 : 0;
const WITHOUT_SIGN = 0x7fffffff;
const FRACTION_BITS = 20;

/** Values, sorted by size. */
export interface SortedValues {
  values: Float64Array;
  /** The bin of each, from 0 at the peak. */
  bins: Uint8Array;
  peak: number;
}

export function sortedBySize(values: Float64Array): SortedValues {
  // A double's leading bits are its logarithm, near enough, and far quicker to get.
  const words = new Uint32Array(values.buffer, values.byteOffset, 2 * values.length);
  const rank = (i: number): number => (words[2 * i + HIGH_WORD] & WITHOUT_SIGN) >> (FRACTION_BITS - FINE_BITS);
  let largest = 0;
  let peak = 0;
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i]) <= peak) continue;
    peak = Math.abs(values[i]);
    largest = i;
  }
  const top = rank(largest);
  const bins = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) bins[i] = BIN_AT[Math.min(DEEPEST, top - rank(i))];
  return { values, bins, peak };
}

/** What a quantiser meets, bin by bin. */
export interface Histogram {
  /** The values of the whole recording, and their root mean square. */
  counts: Float64Array;
  sizes: Float64Array;
  /** They are taken to lie evenly within this share of that, on either side. */
  spreads: Float64Array;
  peak: number;
  /** The full scale with the least squared error for so many levels, as the simulator fits it. */
  range(levels: number): number;
}

/** No design narrows a range by this much more than it lowers the values. */
const NEVER_CLIPPED = 12;

/** How many bins, from the peak, a design may clip, if its range for the exact values is `range`. */
export const largeBins = ({ sizes }: Histogram, range: number): number =>
  sizes.findLastIndex((size) => size * NEVER_CLIPPED > range) + 1;

/** Keeps a bin of equal values from having no width to divide by. */
const LEAST_SPREAD = 1e-6;

/** `values` are runs of `stride`, one for each frame in turn, as often as they fit. */
export function histogramOf({ values, bins, peak }: SortedValues, { weights }: Entering, stride: number): Histogram {
  const counts = new Float64Array(BINS);
  const sums = new Float64Array(BINS);
  const powers = new Float64Array(BINS);
  const even = new Float64Array(RANGE_BINS + 1);
  const perUnit = peak > 0 ? RANGE_BINS / peak : 0;
  for (let run = 0, i = 0; i < values.length; run++) {
    const weight = weights[run % weights.length];
    for (const end = i + stride; i < end; i++) {
      const size = Math.abs(values[i]);
      counts[bins[i]] += weight;
      sums[bins[i]] += weight * size;
      powers[bins[i]] += weight * size * size;
      even[(size * perUnit + 0.5) | 0] += weight;
    }
  }
  const sizes = powers.map((power, bin) => Math.sqrt(power / (counts[bin] || 1)));
  const variances = powers.map((power, bin) => (power > 0 ? (power * counts[bin]) / sums[bin] ** 2 - 1 : 0));
  // An even spread reaches √3 deviations, but none passes the peak.
  const reaches = variances.map((variance, bin) =>
    Math.min(Math.sqrt(Math.max(0, 3 * variance)), peak / sizes[bin] - 1),
  );
  const spreads = reaches.map((reach) => Math.max(LEAST_SPREAD, reach || 0));
  const ranges = new Map<number, number>();
  const range = (levels: number): number => remember(ranges, levels, () => peak * fitRange(even, levels));
  return { counts, sizes, spreads, peak, range };
}
