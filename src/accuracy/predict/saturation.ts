import type { Codes } from './codes.ts';
import { density, tail } from './gaussian.ts';

/** A ceiling this many standard deviations up is never met. */
const OUT_OF_REACH = 7;

/** A clipped Gaussian of unit variance, as a gain and the power of the rest. */
function clipped(ceiling: number): { gain: number; noise: number } {
  const beyond = 2 * tail(ceiling);
  const gain = 1 - beyond;
  const power = gain - 2 * ceiling * density(ceiling) + ceiling * ceiling * beyond;
  return { gain, noise: Math.max(0, power - gain * gain) };
}

/** The sum so far, and what the next bit adds: their powers, and the mean of their product. */
interface Addition {
  before: number;
  added: number;
  shared: number;
}

/**
 * The chance that a sum which was clipped at half of `ceiling` is within all of it after the next
 * bit.
 */
function escapes({ before, added, shared }: Addition, ceiling: number): number {
  const follows = shared / before;
  const mean = ((1 + follows) * ceiling) / 2;
  const spread = Math.sqrt(Math.max(Number.MIN_VALUE, added - follows * shared));
  return 1 - tail((ceiling - mean) / spread) - tail((ceiling + mean) / spread);
}

/**
 * The bits' gains once the running sum has been clipped after each, and the noise that this adds,
 * for an input of unit power. `ceiling` is in standard deviations of a column's sum with every
 * input on.
 */
export function saturated(
  codes: Codes,
  given: number[],
  ceiling: number,
): { gains: number[]; noise: number } {
  const gains = given.slice();
  let noise = 0;
  let power = 0;
  for (let bit = 0; bit < gains.length; bit++) {
    const weight = gains[bit] * (1 << bit);
    const together = codes.withBit[bit];
    const addition = { before: power + noise, added: weight * weight * together[bit], shared: 0 };
    for (let low = 0; low < bit; low++)
      addition.shared += weight * gains[low] * (1 << low) * together[low];
    power += addition.added + 2 * addition.shared;
    const limit = ceiling * (1 << bit);
    const reach = limit / Math.sqrt(power + noise);
    if (!(reach < OUT_OF_REACH)) continue;
    const clip = clipped(reach);
    // A sum that is clipped again forgets what it lost before.
    const kept = noise > 0 ? escapes(addition, limit) ** 2 * noise : 0;
    noise = kept + clip.noise * (power + noise);
    power *= clip.gain ** 2;
    for (let low = 0; low <= bit; low++) gains[low] *= clip.gain;
  }
  return { gains, noise: noise * codes.step ** 2 };
}
