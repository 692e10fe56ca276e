import { type Histogram, largeBins } from './levels.ts';

/** What is needed to fit one quantiser's range again, to the values that arrive in each design. */
export interface Fit {
  histogram: Histogram;
  levels: number;
  /** The range for the exact values. */
  range: number;
  /** For each large bin, the square of how many deviations the noise on its values reaches. */
  deviations: Float64Array;
}

/**
 * The largest of n normal values is near √(2 ln(n/6)) deviations, and a range keeps no rarer tail
 * than 1/levels.
 */
const deviationsOf = (count: number, levels: number): number =>
  Math.max(3, 2 * Math.log(Math.min(levels, count / 6)));

export function fitOf(histogram: Histogram, levels: number): Fit {
  const range = histogram.range(levels);
  const large = histogram.counts.slice(0, largeBins(histogram, range));
  return {
    histogram,
    levels,
    range,
    deviations: large.map((count) => deviationsOf(count, levels)),
  };
}
