import { frameValues, type Plan } from '../../plan/plan.ts';
import { levelsOf } from '../simulate/quantise.ts';
import { GAUSSIAN, leastErrorRange, squaredError } from './codes.ts';

// White noise is not one Gaussian in every plan. A real transform's bins 0 and K/2 hold all their
// power in one part, and a gain for each frame doubles the short frames that happen to be quiet.
// One range must serve them all.

/** Gaussian values of one size. */
export interface Population {
  share: number;
  power: number;
  /** What its signal and error count for in the result. */
  stake: number;
}

/** Rarer frames are unlikely to occur in a recording. */
const RAREST = 1e-3;

/**
 * The frames of white noise by their gain, from the chance that all of a frame's values stay below
 * a level.
 */
export function framePopulations(plan: Plan): Population[] {
  if (plan.scaling === 'fixed') return [{ share: 1, power: 1, stake: 1 }];
  const count = frameValues(plan);
  const below = (level: number): { chance: number; power: number } => {
    const [above, , powerAbove] = GAUSSIAN.above(level);
    return { chance: (1 - above) ** count, power: (1 - powerAbove) * (1 - above) ** (count - 1) };
  };
  const populations: Population[] = [];
  let upper = { chance: 1, power: 1 };
  for (let gain = 1; upper.chance > RAREST; gain *= 2) {
    const lower = below(GAUSSIAN.peak / gain / 2);
    const share = upper.chance - lower.chance;
    if (share > 0)
      populations.push({
        share,
        power: (gain ** 2 * (upper.power - lower.power)) / share,
        stake: gain ** -2,
      });
    upper = lower;
  }
  return populations;
}

/**
 * The share of the values that are their own mirror image, and so real, once `count` stages have
 * run.
 */
export function realShare({ axes, stages }: Plan, count: number): number {
  const [first] = stages;
  if (!first.half) return 0;
  const frequencies = axes.map(({ length }) => (first.half?.isTransposed ? length : 1));
  for (const { axis, radix, done, half } of stages.slice(0, count)) {
    frequencies[axis] = half?.isTransposed ? done : done * radix;
  }
  return frequencies.reduce((share, n) => (share * (n % 2 === 0 ? 2 : 1)) / n, 1);
}

/** A complex value stands for its mirror image too, and a real one only for itself. */
export function withRealShare(populations: Population[], real: number): Population[] {
  return populations
    .flatMap(({ share, power, stake }) => [
      { share: share * (1 - real), power, stake: 2 * stake },
      { share: share * real, power: 2 * power, stake },
    ])
    .filter(({ share }) => share > 0);
}

/**
 * The noise-to-signal ratio in the result, from a quantiser whose range is fitted to all these
 * values.
 */
function noiseRatio(populations: Population[], bits: number): number {
  const levels = levelsOf(bits);
  const sum = (term: (each: Population) => number): number =>
    populations.reduce((total, each) => total + each.share * term(each), 0);
  const error = ({ power }: Population, range: number): number =>
    power * squaredError(GAUSSIAN, levels, range / Math.sqrt(power));
  const largest = Math.sqrt(Math.max(...populations.map(({ power }) => power)));
  const range = largest * leastErrorRange((trial) => sum((each) => error(each, largest * trial)));
  return sum((each) => each.stake * error(each, range)) / sum((each) => each.stake * each.power);
}

/** What such a quantiser adds to the noise-to-signal ratio that it has on one Gaussian. */
export function unevenNoise(populations: Population[], bits: number): number {
  if (populations.length === 1) return 0;
  return noiseRatio(populations, bits) - noiseRatio([{ share: 1, power: 1, stake: 1 }], bits);
}
