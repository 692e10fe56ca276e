import { createPredictor } from '../accuracy/predict/predict.ts';
import { checkCore } from '../core/check.ts';
import { signsOf } from '../core/core.ts';
import type { Design } from '../design/design.ts';
import { parseDesign } from '../design/design-file.ts';
import type { Knobs } from '../design/knobs.ts';
import { writeDesign } from '../design/write.ts';
import type { Model } from '../model/model.ts';
import { loadModel } from '../model/model-files.ts';
import type { Machine } from '../plan/machine.ts';
import { hasDigitalFactors, hasFoldedFactors, type Plan } from '../plan/plan.ts';
import { makePlanner, type Planner } from '../plan/planner.ts';
import { checkAdded } from './added.ts';
import { demandOf } from './demand.ts';
import { fittingFactors } from './fitting.ts';
import { ON_NOISE, type Premise } from './premise.ts';
import { circuitKnobs, tuneStage, tuningsOf } from './tuning.ts';

export function plannerOf(knobs: Knobs, { core }: Model): Planner {
  const factors = knobs.factors ?? fittingFactors(knobs, core);
  return makePlanner({ ...knobs, factors }, signsOf(core).rowsPerInput);
}

export const planOf = (knobs: Knobs, model: Model): Plan => plannerOf(knobs, model)(knobs);

/**
 * Resolves every default. On a core with column ADCs, `gmax: auto` depends on the signal:
 * the simulator replaces these values with those of `unclippedGmax`.
 */
export function machineOf(
  knobs: Knobs,
  model: Model = loadModel(knobs),
  { errors, profile, framing }: Premise = ON_NOISE,
): Machine {
  checkCore(model.core);
  checkAdded(model, knobs.adc ?? []);
  const plan = planOf(knobs, model);
  const tunings = tuningsOf(knobs, model, plan.stages.length);
  const predicted = createPredictor(model, errors, profile)(plan);
  const stages = tunings.map((tuning, i) => tuneStage(tuning, model, predicted, i).stage);
  return { plan, model, stages, demand: demandOf(knobs.rate, plan.samples, framing) };
}

function twiddlesOf(plan: Plan): Knobs['twiddles'] {
  const folded = hasFoldedFactors(plan);
  const digital = hasDigitalFactors(plan);
  return folded === digital ? 'auto' : folded ? 'folded' : 'digital';
}

/**
 * The design with every choice that was made for it written out, so that alone it gives the same
 * machine.
 */
export function designOf(knobs: Knobs, { plan, stages }: Machine): Design {
  const algorithms = new Set(plan.axes.map((axis) => axis.algorithm));
  const [only] = algorithms;
  return writeDesign({
    ...knobs,
    ...circuitKnobs(stages),
    factors: knobs.matrix ? undefined : plan.axes.map((axis) => axis.factors),
    algorithm: algorithms.size === 1 && only !== 'cooley-tukey' ? only : 'auto',
    twiddles: twiddlesOf(plan.host ?? plan),
  });
}

export function resolveDesign(
  design: Design,
  premise: Premise = ON_NOISE,
): { knobs: Knobs; machine: Machine } {
  const knobs = parseDesign(design);
  return { knobs, machine: machineOf(knobs, loadModel(knobs), premise) };
}
