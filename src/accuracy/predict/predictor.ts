import { remember } from '../../base/memo.ts';
import type { Model } from '../../model/model.ts';
import type { Circuit } from '../../plan/machine.ts';
import type { Plan } from '../../plan/plan.ts';
import { gmaxChoices, searchGmax } from './best-gmax.ts';

/** What one stage does to the signal, with one circuit and Gmax. */
export interface StageNoise {
  /** 1 + its own noise-to-signal ratio. */
  growth: number;
  /** The share of its input bits that are on, where the signal is known. */
  activity?: number;
}

/** One kind of stage. Stages that must have the same noise share one of these. */
export interface StagePredictor {
  /** No other has the same. */
  id: number;
  noise(circuit: Circuit, gmax: number): StageNoise;
  /** The Gmax with the least noise. */
  bestGmax(circuit: Circuit): number;
}

export interface PlanPredictor {
  stages: StagePredictor[];
  /** The stages that the arrays were programmed for, which set `gmax: auto`. */
  programmed: StagePredictor[];
  /** All else that `sqnr` depends on, as plain data. */
  ending: object;
  /** dB, from the noise of each stage. */
  sqnr(noises: StageNoise[]): number;
}

/**
 * Closed-form accuracy for one model and profile. It keeps what it works out, since a sweep meets
 * few kinds of stage.
 */
export type Predictor = (plan: Plan) => PlanPredictor;

let stagesMade = 0;

/** Makes a stage from the noise that it has with any circuit and Gmax. */
type CreateStage = (noiseOf: StagePredictor['noise']) => StagePredictor;

export function stagePredictors(model: Model): CreateStage {
  const choices = gmaxChoices(model.device);
  return (noiseOf) => {
    const best = new WeakMap<Circuit, number>();
    const noises = new WeakMap<Circuit, Map<number, StageNoise>>();
    return {
      id: stagesMade++,
      noise(circuit, gmax) {
        const known = remember(noises, circuit, () => new Map<number, StageNoise>());
        return remember(known, gmax, () => noiseOf(circuit, gmax));
      },
      bestGmax: (circuit) =>
        remember(best, circuit, () =>
          searchGmax(choices, (gmax) => noiseOf(circuit, gmax).growth, 'one'),
        ),
    };
  };
}
