import { BINS, LANES } from '../layout';
import {
  add,
  all,
  atLeast,
  atMost,
  div,
  isAbove,
  largest,
  mul,
  only,
  Row,
  square,
  sub,
  total,
} from './lanes';
import { Fit, Histogram } from './records';

// Hardware fits each range to the values that really arrive. Clipping and IR drop lower the largest
// of them, noise raises the smallest, and either moves the range from the exact signal's. A
// narrower one clips more, lowers the noise floor, and drives the next array harder. So the fit is
// made again for every design.

/** For each bin: how many of its values are not zero, and the power of those. */
const liveCounts = changetype<Row>(memory.data(4 * BINS, 16));
const livePowers = changetype<Row>(memory.data(4 * BINS, 16));

/** A value that is not zero has at least the power `quantum`. */
function gatherLive(histogram: Histogram, gains: Row, noises: Row, quantum: f32): void {
  for (let bin = 0; bin < BINS; bin += LANES) {
    const power = add(square(mul(gains.four(bin), histogram.sizes.four(bin))), noises.four(bin));
    liveCounts.setFour(bin, mul(histogram.counts.four(bin), atMost(1, div(power, all(quantum)))));
    livePowers.setFour(bin, atLeast(quantum, power));
  }
}

/**
 * Values far below a step are lost whole at any range. For Gaussian ones, the slope of the error
 * against step²/12 rises about evenly from 0 to 1 between these powers, in steps squared.
 */
const LIVE_FROM: f32 = 0.035;
const LIVE_TO: f32 = 0.18;

/** How many values a wider step would round more coarsely. */
function liveCount(step: f32): f32 {
  const from = all(LIVE_FROM * step * step);
  const slope = all(1 / ((LIVE_TO - LIVE_FROM) * step * step));
  let live = all(0);
  for (let bin = 0; bin < BINS; bin += LANES) {
    const share = atMost(1, atLeast(0, mul(sub(livePowers.four(bin), from), slope)));
    live = add(live, mul(liveCounts.four(bin), share));
  }
  return total(live);
}

/** The values of each large bin are taken to lie evenly over a width, up to the highest. */
const highest = changetype<Row>(memory.data(4 * BINS, 16));
const widths = changetype<Row>(memory.data(4 * BINS, 16));
const densities = changetype<Row>(memory.data(4 * BINS, 16));
/** The count and the sum of the values down to each bin. */
const countsAbove = changetype<Row>(memory.data(4 * BINS, 16));
const sumsAbove = changetype<Row>(memory.data(4 * BINS, 16));

/** Each lane's sum with those before it, on top of `start`. */
function running(values: v128, start: f32): v128 {
  const pairs = add(values, v128.shuffle<f32>(values, all(0), 4, 0, 1, 2));
  return add(all(start), add(pairs, v128.shuffle<f32>(pairs, all(0), 4, 5, 0, 1)));
}

function spreadOut(fit: Fit, gains: Row, noises: Row): void {
  const histogram = fit.histogram;
  for (let bin = 0; bin < fit.large; bin += LANES) {
    const size = mul(gains.four(bin), histogram.sizes.four(bin));
    const counts = only(isAbove(size, 0), fit.largeCounts.four(bin));
    const own = square(mul(size, histogram.spreads.four(bin)));
    const reach = f32x4.sqrt(add(own, mul(fit.deviations.four(bin), noises.four(bin))));
    const width = add(reach, reach);
    highest.setFour(bin, add(size, reach));
    widths.setFour(bin, width);
    densities.setFour(bin, only(isAbove(width, 0), div(counts, width)));
    countsAbove.setFour(bin, running(counts, bin > 0 ? countsAbove[bin - 1] : 0));
    sumsAbove.setFour(bin, running(mul(counts, size), bin > 0 ? sumsAbove[bin - 1] : 0));
  }
}

const SEARCH_STEPS = 2;

/**
 * The range at which widening it saves as much clipping as it adds rounding: where the values'
 * excess over the range, summed, is `pull` times the range. The search starts from the same for
 * values that lie at their bins' middles.
 */
function balanced(large: i32, pull: f32): f32 {
  let starts = all(0);
  for (let bin = 0; bin < large; bin += LANES) {
    starts = f32x4.pmax(starts, div(sumsAbove.four(bin), add(countsAbove.four(bin), all(pull))));
  }
  let range = largest(starts);
  for (let i = 0; i < SEARCH_STEPS; i++) {
    let excess = all(0);
    let clipped = all(0);
    let density = all(0);
    for (let bin = 0; bin < large; bin += LANES) {
      const most = atLeast(0, sub(highest.four(bin), all(range)));
      const beyond = f32x4.pmin(most, widths.four(bin));
      const count = mul(densities.four(bin), beyond);
      const isAcross = v128.and(isAbove(most, 0), f32x4.le(most, beyond));
      excess = add(excess, mul(count, sub(most, mul(beyond, all(0.5)))));
      clipped = add(clipped, count);
      density = add(density, only(isAcross, densities.four(bin)));
    }
    // With many levels the range is nearer to the highest value than a float can tell.
    if (total(clipped) === 0) break;
    // The excess is a parabola until the range meets the edge of a bin.
    const gap = total(excess) - pull * range;
    const slope = total(clipped) + pull;
    const bent = slope * slope - 2 * total(density) * gap;
    range += (2 * gap) / (bent > 0 ? slope + sqrt(bent) : slope);
  }
  return range;
}

/** Keeps the balance defined where no value is live. */
const FEWEST_LIVE: f32 = 1e-3;

/** Which values are live depends on the range, so the two are found in turn. */
const FIT_ROUNDS = 2;

/**
 * The range with the least squared error for the values that arrive, over that for the exact ones.
 */
export function refit(fit: Fit, gains: Row, noises: Row, quantum: f32): f32 {
  if (gains[0] === 1 && noises[0] === 0) return 1;
  gatherLive(fit.histogram, gains, noises, quantum);
  spreadOut(fit, gains, noises);
  const perLevel: f32 = 1 / fit.levels;
  let range = fit.range * gains[0];
  for (let i = 0; i < FIT_ROUNDS && range > 0; i++) {
    const live = FEWEST_LIVE + liveCount(range * perLevel);
    range = balanced(fit.large, live * ((perLevel * perLevel) / 12));
  }
  return range > 0 ? range / fit.range : 0;
}
