import { BINS, type Histogram, largeBins } from './levels.ts';

// Hardware fits each range to the values that really arrive. Clipping and IR drop lower the largest of them, noise
// raises the smallest, and either moves the range from the exact signal's. A narrower one clips more, lowers the noise
// floor, and drives the next array harder. So the fit is made again for every design.

/** What is needed to fit one quantiser's range again. */
export interface Fit {
  histogram: Histogram;
  levels: number;
  /** The range for the exact values. */
  range: number;
  /** For each large bin, the square of how many deviations the noise on its values reaches. */
  deviations: Float64Array;
}

/** The values that a quantiser meets in one design, bin by bin. */
export interface Arriving {
  /** The gain of each, and the power of the rest in one value. */
  gains: Float64Array;
  noises: Float64Array;
  /** A value that is not zero has at least this power. */
  quantum: number;
}

/** The largest of n normal values is near √(2 ln(n/6)) deviations, and a range keeps no rarer tail than 1/levels. */
const deviationsOf = (count: number, levels: number): number => Math.max(3, 2 * Math.log(Math.min(levels, count / 6)));

export function fitOf(histogram: Histogram, levels: number): Fit {
  const range = histogram.range(levels);
  const large = histogram.counts.slice(0, largeBins(histogram, range));
  return { histogram, levels, range, deviations: large.map((count) => deviationsOf(count, levels)) };
}

/**
 * Values far below a step are lost whole at any range. For Gaussian ones, the slope of the error against step²/12
 * rises about evenly from 0 to 1 between these powers, in steps squared.
 */
const LIVE = { from: 0.035, to: 0.18 };

/** How many values a wider step would round more coarsely. */
function liveCount({ counts, sizes }: Histogram, { gains, noises, quantum }: Arriving, step: number): number {
  const from = LIVE.from * step * step;
  const slope = 1 / ((LIVE.to - LIVE.from) * step * step);
  let live = 0;
  for (let bin = 0; bin < BINS; bin++) {
    const size = gains[bin] * sizes[bin];
    const power = size * size + noises[bin];
    const count = power < quantum ? (counts[bin] * power) / quantum : counts[bin];
    const share = ((power < quantum ? quantum : power) - from) * slope;
    if (share > 0) live += share < 1 ? count * share : count;
  }
  return live;
}

/** The values of each large bin are taken to lie evenly between these, so many to a unit. */
const lowest = new Float64Array(BINS);
const highest = new Float64Array(BINS);
const densities = new Float64Array(BINS);

function spreadOut({ histogram: { counts, sizes, spreads }, deviations }: Fit, { gains, noises }: Arriving): void {
  for (let bin = 0; bin < deviations.length; bin++) {
    const size = gains[bin] * sizes[bin];
    const reach = size > 0 ? Math.sqrt((size * spreads[bin]) ** 2 + deviations[bin] * noises[bin]) : 0;
    lowest[bin] = size - reach;
    highest[bin] = size + reach;
    densities[bin] = size > 0 ? counts[bin] / (2 * reach) : 0;
  }
}

const SEARCH_STEPS = 2;

/**
 * The range at which widening it saves as much clipping as it adds rounding: where the values' excess over the range,
 * summed, is `pull` times the range. The search starts from the same for values that lie at their bins' middles.
 */
function balanced(counts: Float64Array, large: number, pull: number): number {
  let range = 0;
  for (let bin = 0, count = 0, sum = 0; bin < large; bin++) {
    const size = (lowest[bin] + highest[bin]) / 2;
    if (size <= range) continue;
    count += counts[bin];
    sum += counts[bin] * size;
    range = sum / (count + pull);
  }
  for (let i = 0; i < SEARCH_STEPS; i++) {
    let excess = 0;
    let clipped = 0;
    let density = 0;
    for (let bin = 0; bin < large; bin++) {
      const most = highest[bin] - range;
      if (most <= 0) continue;
      const least = lowest[bin] > range ? lowest[bin] - range : 0;
      excess += (densities[bin] * (most * most - least * least)) / 2;
      clipped += densities[bin] * (most - least);
      if (least === 0) density += densities[bin];
    }
    // The excess is a parabola until the range meets the edge of a bin.
    const gap = excess - pull * range;
    const slope = clipped + pull;
    range += (2 * gap) / (slope + Math.sqrt(Math.max(0, slope * slope - 2 * density * gap)));
  }
  return range;
}

/** Keeps the balance defined where no value is live. */
const FEWEST_LIVE = 1e-3;

/** Which values are live depends on the range, so the two are found in turn. */
const FIT_ROUNDS = 2;

/** The range with the least squared error for these values, over that for the exact ones. */
export function refit(fit: Fit, arriving: Arriving): number {
  const { histogram, levels } = fit;
  if (arriving.gains[0] === 1 && arriving.noises[0] === 0) return 1;
  spreadOut(fit, arriving);
  let range = fit.range * arriving.gains[0];
  for (let i = 0; i < FIT_ROUNDS && range > 0; i++) {
    const live = Math.max(FEWEST_LIVE, liveCount(histogram, arriving, range / levels));
    range = balanced(histogram.counts, fit.deviations.length, live / (12 * levels * levels));
  }
  return range / fit.range || 0;
}
