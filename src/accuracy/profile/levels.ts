import { remember } from '../../base/memo.ts';
import { fitRange, RANGE_BINS } from '../simulate/quantise.ts';
import { BINS } from './layout.ts';

// Values are sorted into bins by their size. The bins are narrow near the peak, since a few values
// there set each range.

/** The top four bits of a float's fraction split an octave. */
const FINE_BITS = 4;

/**
 * Where each bin ends, in sixteenths of an octave below the peak. One more holds all that is
 * smaller, which is mostly zeros.
 */
const EDGES = [4, 9, 16, 24, 32, 48, 64, 80, 96, 112, 128, 144, 160, 192, 256];

/** No two floats are further apart than this. */
const DEEPEST = 2 ** (8 + FINE_BITS);
const BIN_AT = new Uint8Array(DEEPEST + 1);
for (const [bin, edge] of EDGES.entries()) BIN_AT.fill(bin + 1, edge);

/** About the bin of a value of this size. */
export const binOf = (size: number, peak: number): number =>
  BIN_AT[Math.min(DEEPEST, Math.max(0, 2 ** FINE_BITS * Math.log2(peak / size))) | 0];

const WITHOUT_SIGN = 0x7fffffff;
const FRACTION_BITS = 23;

/** Values, sorted by size. */
export interface SortedValues {
  values: Float32Array;
  /** The bin of each, from 0 at the peak. */
  bins: Uint8Array;
  peak: number;
}

/** The place of the largest of some floats, from their bits. */
function largestOf(words: Int32Array): number {
  let place = 0;
  let most = 0;
  for (let i = 0; i < words.length; i++) {
    if ((words[i] & WITHOUT_SIGN) <= most) continue;
    most = words[i] & WITHOUT_SIGN;
    place = i;
  }
  return place;
}

/** A float's leading bits are its logarithm, near enough, and far quicker to get. */
const rankOf = (word: number): number => (word & WITHOUT_SIGN) >> (FRACTION_BITS - FINE_BITS);

function binsOf(words: Int32Array, top: number): Uint8Array {
  const bins = new Uint8Array(words.length);
  for (let i = 0; i < words.length; i++) bins[i] = BIN_AT[top - rankOf(words[i])];
  return bins;
}

export function sortedBySize(values: Float32Array): SortedValues {
  const words = new Int32Array(values.buffer, values.byteOffset, values.length);
  const largest = largestOf(words);
  return { values, bins: binsOf(words, rankOf(words[largest])), peak: Math.abs(values[largest]) };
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

/**
 * How many bins, from the peak, a design may clip, if its range for the exact values is `range`.
 */
export const largeBins = ({ sizes }: Histogram, range: number): number =>
  sizes.findLastIndex((size) => size * NEVER_CLIPPED > range) + 1;

/** Keeps a bin of equal values from having no width to divide by. */
const LEAST_SPREAD = 1e-6;

interface Tallies {
  counts: Float64Array;
  sums: Float64Array;
  powers: Float64Array;
  /** The counts in bins of even width. */
  even: Float64Array;
}

function tally(
  { values, bins, peak }: SortedValues,
  start: number,
  end: number,
  weight: number,
  into: Tallies,
): void {
  const { counts, sums, powers, even } = into;
  const perUnit = peak > 0 ? RANGE_BINS / peak : 0;
  for (let i = start; i < end; i++) {
    const size = Math.abs(values[i]);
    const bin = bins[i];
    counts[bin] += weight;
    sums[bin] += weight * size;
    powers[bin] += weight * size * size;
    even[(size * perUnit + 0.5) | 0] += weight;
  }
}

/** The values are runs of `stride`, one for each of the `weights` in turn, as often as they fit. */
export function histogramOf(sorted: SortedValues, weights: number[], stride: number): Histogram {
  const { values, peak } = sorted;
  const [counts, sums, powers, even] = [BINS, BINS, BINS, RANGE_BINS + 1].map(
    (length) => new Float64Array(length),
  );
  for (let run = 0; run * stride < values.length; run++) {
    tally(sorted, run * stride, (run + 1) * stride, weights[run % weights.length], {
      counts,
      sums,
      powers,
      even,
    });
  }
  const sizes = powers.map((power, bin) => Math.sqrt(power / (counts[bin] || 1)));
  const variances = powers.map((power, bin) =>
    power > 0 ? (power * counts[bin]) / sums[bin] ** 2 - 1 : 0,
  );
  // An even spread reaches √3 deviations, but none passes the peak.
  const reaches = variances.map((variance, bin) =>
    Math.min(Math.sqrt(Math.max(0, 3 * variance)), peak / sizes[bin] - 1),
  );
  const spreads = reaches.map((reach) => Math.max(LEAST_SPREAD, reach || 0));
  const ranges = new Map<number, number>();
  const range = (levels: number): number =>
    remember(ranges, levels, () => peak * fitRange(even, levels));
  return { counts, sizes, spreads, peak, range };
}
