import { remember } from '../../base/memo.ts';
import { settled } from '../../base/rounding.ts';
import type { Model } from '../../model/model.ts';
import type { Circuit } from '../../plan/machine.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Errors } from '../errors.ts';
import { type Predictor, type StagePredictor, stagePredictors } from '../predict/predictor.ts';
import { createKinds, type StageKind } from '../predict/stage-kind.ts';
import { levelsOf } from '../simulate/quantise.ts';
import { analysisOf, type StageSignal } from './analysis.ts';
import { exactRange } from './passage.ts';
import type { SignalProfile } from './profile.ts';
import { dacRatio } from './readout-errors.ts';
import { createWiring, type Place } from './settings.ts';
import { type SignalNoise, sharedTrail } from './trail.ts';

/**
 * Closed-form accuracy on a signal. Arrays that were programmed for a larger transform keep
 * `white`'s Gmax.
 */
export function signalPredictor(
  model: Model,
  errors: Errors,
  profile: SignalProfile,
  white: Predictor,
): Predictor {
  const kindOf = createKinds();
  const wiredOf = createWiring(model, errors);
  const create = stagePredictors(model);
  const bySignal = new Map<StageSignal, Map<StageKind, StagePredictor>>();
  const trail = sharedTrail();
  let places = 0;

  const noiseOf = (place: Place, circuit: Circuit, gmax: number): SignalNoise => {
    const { signal } = place;
    const { arrays, levels, ranging, unitMismatch } = wiredOf(place, circuit);
    const driven = arrays.at(gmax);
    const adcLevels = levelsOf(circuit.adcBits);
    const adcStep = exactRange(signal.output, adcLevels, 'fit') / adcLevels;
    const own = driven.passage(
      ranging,
      errors.has('input') && ranging !== 'fed',
      errors.has('adc') ? adcLevels : 0,
    );
    return {
      growth: driven.growth,
      // Bits beyond those of the codes take their cycles, and are never on.
      activity:
        (signal.activity(own.drivers.range, levels) * Math.log2(levels + 1)) /
        (circuit.inputBits - 1),
      passage: own,
      id: own.id,
      dac: unitMismatch > 0 ? dacRatio(signal.census, unitMismatch, circuit.adcBits, adcStep) : 0,
    };
  };

  const addStage = (signal: StageSignal, kind: StageKind): StagePredictor => {
    const place = { number: places++, signal, kind };
    const predictor = {
      ...create((circuit, gmax) => noiseOf(place, circuit, gmax)),
      bestGmax: (circuit: Circuit) => wiredOf(place, circuit).arrays.bestGmax(),
    };
    remember(bySignal, signal, () => new Map()).set(kind, predictor);
    return predictor;
  };
  const stageOf = (signal: StageSignal, kind: StageKind): StagePredictor =>
    bySignal.get(signal)?.get(kind) ?? addStage(signal, kind);

  return (plan: Plan) => {
    const analysis = analysisOf(profile, plan.scaling);
    const signals = analysis.stages(plan);
    const stages = signals.map((signal, i) => stageOf(signal, kindOf(plan, i)));
    const ending = analysis.ending(plan);
    return {
      stages,
      ending,
      programmed: plan.host ? white(plan).programmed : stages,
      sqnr: (noises) => settled(trail.follow(noises as SignalNoise[], ending)),
    };
  };
}
