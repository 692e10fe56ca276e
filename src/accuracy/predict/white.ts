import { remember } from '../../base/memo.ts';
import { settled } from '../../base/rounding.ts';
import type { Model } from '../../model/model.ts';
import type { Circuit } from '../../plan/machine.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Errors } from '../errors.ts';
import { decibels } from '../metrics.ts';
import { type Predictor, type StagePredictor, stagePredictors } from './predictor.ts';
import { createKinds, type StageKind } from './stage-kind.ts';
import { stageNoise } from './stage-noise.ts';
import { createUnevenness, dropsImaginary, type Unevenness } from './unevenness.ts';
import { createPairs } from './weights.ts';

/** The share of the stages' noise that lands on the outputs that are kept. */
function keptShare({ axes }: Plan): number {
  // Bluestein's noise spreads over its whole length, and each output gathers 2N − 1 points of it.
  const padded = axes.filter(({ algorithm }) => algorithm === 'bluestein');
  return padded.reduce((share, { size, length }) => (share * (2 * size - 1)) / length, 1);
}

/**
 * White Gaussian input stays so through every stage, which makes each stage's noise independent of
 * the others.
 */
export function whitePredictor(model: Model, errors: Errors): Predictor {
  const kindOf = createKinds();
  const pairOf = createPairs(model.device, errors);
  const create = stagePredictors(model);
  const byCircuit = new WeakMap<Circuit, ReturnType<typeof stageNoise>>();
  const unevennessOf = createUnevenness(errors);
  const byKind = new Map<StageKind, Map<Unevenness, StagePredictor>>();

  const growthOf = (
    kind: StageKind,
    uneven: Unevenness,
    circuit: Circuit,
    gmax: number,
  ): number => {
    const pair = uneven.kept(pairOf(kind.weights, gmax, circuit));
    const evenGrowth = remember(byCircuit, circuit, () => stageNoise({ model, circuit }, errors));
    return evenGrowth(kind, pair) + uneven.noise(circuit);
  };
  const addStage = (kind: StageKind, uneven: Unevenness): StagePredictor => {
    const stage = create((circuit, gmax) => ({ growth: growthOf(kind, uneven, circuit, gmax) }));
    remember(byKind, kind, () => new Map()).set(uneven, stage);
    return stage;
  };
  const stageOf = (plan: Plan, index: number): StagePredictor => {
    const kind = kindOf(plan, index);
    const uneven = unevennessOf(plan, index);
    return byKind.get(kind)?.get(uneven) ?? addStage(kind, uneven);
  };

  return (plan) => {
    const { host } = plan;
    const stages = plan.stages.map((_, i) => stageOf(plan, i));
    const kept = keptShare(plan);
    const isHalved = dropsImaginary(plan);
    const isFirstApart = isHalved && plan.before.length === 0;
    return {
      stages,
      ending: { kept, isHalved, isFirstApart },
      programmed: host ? stages.map((_, i) => stageOf(host, i)) : stages,
      sqnr(noises) {
        let growth = 1;
        for (let i = 0; i < noises.length; i++) growth *= noises[i].growth;
        const dropped = isHalved ? (growth - (isFirstApart ? noises[0].growth : 1)) / 2 : 0;
        return decibels(1, settled(growth - 1 - dropped) * kept);
      },
    };
  };
}
