import type { Plan } from '../../plan/plan.ts';
import type { ComplexArray } from '../complex.ts';
import { mix } from '../random.ts';
import { fromStages } from '../simulate/outer.ts';
import { following } from './around.ts';
import { halves, multiplied } from './exact-stages.ts';
import type { Entering } from './gained.ts';
import { endsReal } from './real-stages.ts';

/**
 * What the digital steps after the last stage do. Bluestein's method drops outputs, a DCT adds them
 * in pairs, and Rader's method adds terms that bypass the arrays and so escape their gain.
 */
export interface Ending {
  /**
   * Power in the result for a unit of power out of the last stage: of the signal, and of white
   * noise.
   */
  signal: number;
  noise: number;
  /** In the result, the power of what bypasses the arrays, and its product with the rest. */
  bypass: number;
  overlap: number;
  /**
   * The DCT of a real signal takes each output from two that mirror each other. That halves the
   * errors that differ between the two: the cells', and the last rounding if a folded rotation has
   * set them apart.
   */
  isMirrored: boolean;
  roundsApart: boolean;
}

export const NO_ENDING: Ending = {
  signal: 1,
  noise: 1,
  bypass: 0,
  overlap: 0,
  isMirrored: false,
  roundsApart: false,
};

/** Σ Re(a · conj b), with each frame counted as often as it stands for. */
function overlapOf(a: ComplexArray, b: ComplexArray, weights: number[]): number {
  const points = a.re.length / weights.length;
  let total = 0;
  for (let i = 0; i < a.re.length; i++) {
    total += weights[Math.floor(i / points)] * (a.re[i] * b.re[i] + a.im[i] * b.im[i]);
  }
  return total;
}

export function endingOf(
  plan: Plan,
  last: Float64Array,
  { frames, stakes: weights }: Entering,
): Ending {
  const stage = plan.stages[plan.stages.length - 1];
  const digital = following(stage);
  const finish = (values: Float64Array): ComplexArray =>
    fromStages(halves(multiplied(values, digital, plan).slice()), frames, plan);
  const bypass = finish(new Float64Array(last.length));
  const through = (values: Float64Array): ComplexArray => {
    const { re, im } = finish(values);
    return {
      re: re.map((value, i) => value - bypass.re[i]),
      im: im.map((value, i) => value - bypass.im[i]),
    };
  };
  const power = (values: ComplexArray): number => overlapOf(values, values, weights);
  const white = last.map((_, i) => (mix(i) & 1 ? 1 : -1));
  if (endsReal(stage)) halves(white).im.fill(0);
  const signal = through(last);
  const isMirrored = plan.transform === 'dct' && frames.im.every((value) => value === 0);
  return {
    signal: power(signal) / (power(halves(last)) || 1),
    noise: ((isMirrored ? 2 : 1) * power(through(white))) / power(halves(white)),
    isMirrored,
    roundsApart: stage.foldedOut.some(({ kind }) => kind === 'rotation'),
    bypass: power(bypass),
    overlap: overlapOf(signal, bypass, weights),
  };
}
