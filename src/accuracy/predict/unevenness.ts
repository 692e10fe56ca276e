import { remember } from '../../base/memo.ts';
import type { Circuit } from '../../plan/machine.ts';
import { fedByAdc, type Plan } from '../../plan/plan.ts';
import type { Errors } from '../errors.ts';
import {
  framePopulations,
  type Population,
  realShare,
  unevenNoise,
  withRealShare,
} from './populations.ts';
import type { PairMoments } from './weights.ts';

/**
 * How white noise in one stage departs from a single Gaussian, and what that does to the stage's
 * noise.
 */
export interface Unevenness {
  /** The cells' errors, without those on outputs that are dropped. */
  kept(pair: PairMoments): PairMoments;
  /** What the quantisers add to the stage's noise-to-signal ratio. */
  noise(circuit: Circuit): number;
}

const EVEN: Unevenness = { kept: (pair) => pair, noise: () => 0 };

interface StageFacts {
  frames: Population[];
  /** Shares of real values. The first stage's inputs are samples, which have none to speak of. */
  input: number | undefined;
  output: number;
  isFed: boolean;
  /** The share of the outputs that are worked out and kept. */
  keptShare: number;
}

/**
 * An inverse `rfft` on complex stages drops half of their noise with its imaginary parts. A first
 * stage that takes the spectrum as it is has errors that mirror as its input does, so there only
 * the cells' errors halve.
 */
export const dropsImaginary = (plan: Plan): boolean =>
  plan.transform === 'rfft' && plan.inverse && !plan.stages[0].half;

function keptShareOf(plan: Plan, index: number): number {
  const { half } = plan.stages[index];
  if (dropsImaginary(plan)) return index === 0 && plan.before.length === 0 ? 1 / 2 : 1;
  // A transposed stage works out imaginary parts for its real outputs too.
  return half?.isTransposed && !half.isReal ? 1 - realShare(plan, index + 1) / 2 : 1;
}

function factsOf(plan: Plan, index: number, frames: Population[]): StageFacts {
  const output = realShare(plan, index + 1);
  const input = index > 0 ? realShare(plan, index) : undefined;
  return {
    frames,
    input,
    output,
    isFed: fedByAdc(plan, index),
    keptShare: keptShareOf(plan, index),
  };
}

function unevennessOf(
  { frames, input, output, isFed, keptShare }: StageFacts,
  errors: Errors,
): Unevenness {
  const byBits = (real: number): ((bits: number) => number) => {
    const known = new Map<number, number>();
    return (bits) => remember(known, bits, () => unevenNoise(withRealShare(frames, real), bits));
  };
  const atInput = input === undefined || !errors.has('input') ? undefined : byBits(input);
  const atOutput = errors.has('adc') ? byBits(output) : undefined;
  return {
    kept: (pair) => ({ ...pair, error: keptShare * pair.error, read: keptShare * pair.read }),
    noise({ adcBits, inputBits, fedBits }) {
      const passesCodes = isFed && errors.has('adc') && fedBits <= inputBits;
      return (atOutput?.(adcBits) ?? 0) + (passesCodes ? 0 : (atInput?.(inputBits) ?? 0));
    },
  };
}

/** Finds each stage's unevenness. Equal ones are one object, so that it can key a cache. */
export function createUnevenness(errors: Errors): (plan: Plan, index: number) => Unevenness {
  const known = new Map<string, Unevenness>();
  return (plan, index) => {
    if (plan.scaling === 'fixed' && plan.transform !== 'rfft') return EVEN;
    const facts = factsOf(plan, index, framePopulations(plan));
    return remember(known, JSON.stringify(facts), () => unevennessOf(facts, errors));
  };
}
