import { predict } from '../accuracy/predict/predict.ts';
import type { Profile } from '../accuracy/profile/profile.ts';
import { isPredicted } from '../core/accuracy.ts';
import type { Actions } from '../cost/actions.ts';
import { componentsOf, priceOf } from '../cost/cost.ts';
import { cyclesOf, longestStepOf, timingFormulas } from '../cost/pipeline.ts';
import { POWER_FORMULAS } from '../cost/power/average.ts';
import { REFRESH_FORMULAS, refreshOf } from '../cost/power/refresh.ts';
import type { Knobs } from '../design/knobs.ts';
import { parametersUsed } from '../model/model.ts';
import type { Parameter } from '../model/parameter.ts';
import { type Machine, stageAt, withModel } from '../plan/machine.ts';
import { ON_NOISE, type Premise } from './premise.ts';

const SQNR_FORMULAS: Record<Profile['kind'], string> = {
  white:
    '1 / SQNR = Π (1 + noise-to-signal ratio of each source in each stage) − 1, all times (2N − 1) / length for each Bluestein axis',
  signal:
    "SQNR = the signal's power over the error that each stage adds to, or takes from, its values of each size",
};

/** A model parameter as a result shows it. `path` is what `--set` takes. */
export interface TracedParameter extends Omit<Parameter, 'rule'> {
  path: string;
}

/** How one figure comes about. */
export interface Trace {
  /** A key of the breakdowns, or `timing`, `averagePower`, `refresh` or `sqnr`. */
  figure: string;
  formulas: string[];
  parameters: TracedParameter[];
}

export function tracedParameter(
  path: string,
  { rule: _, ...parameter }: Parameter,
): TracedParameter {
  return { path, ...parameter };
}

const POWER_FIGURES = ['averagePower', 'refresh'];

/**
 * The parameters behind some traces. Those of the average power count only for a user who has asked
 * for it.
 */
export function parametersBehind(traces: Trace[], withPower: boolean): TracedParameter[] {
  return traces
    .filter(({ figure }) => withPower || !POWER_FIGURES.includes(figure))
    .flatMap((trace) => trace.parameters);
}

/**
 * Traces each figure by watching which parameters its model reads. The formulas are words, kept
 * beside their code.
 */
export function explain(
  knobs: Knobs,
  machine: Machine,
  actions: Actions,
  premise: Premise = ON_NOISE,
): Trace[] {
  const trace = (
    figure: string,
    formulas: string[],
    work: (machine: Machine) => unknown,
  ): Trace => ({
    figure,
    formulas: [...formulas],
    parameters: parametersUsed(machine.model, (model) => work(withModel(machine, model))).map(
      (path) => tracedParameter(path, machine.model.parameters[path]),
    ),
  });
  const components = componentsOf(machine.model);
  const parts = components.map((component) => {
    const formulas = (['energy', 'area'] as const).flatMap((key) =>
      component[key] ? `${key} = ${component[key]}` : [],
    );
    return trace(component.name, formulas, (watched) => priceOf(component, actions, watched));
  });
  return [
    ...parts.filter((_, i) =>
      Object.values(priceOf(components[i], actions, machine)).some((value) => value > 0),
    ),
    trace(
      'overhead',
      ['area = overhead × the area of the cores and of the buffers among them'],
      ({ model }) => model.pipeline.overhead,
    ),
    trace('timing', timingFormulas(machine), (watched) => [
      watched.stages.map((stage, i) => longestStepOf(actions.stages[i], stage)),
      cyclesOf(actions, watched),
    ]),
    trace('averagePower', POWER_FORMULAS, ({ model }) => [
      { ...model.standby },
      model.node.sram.leakageFactor,
    ]),
    trace('refresh', REFRESH_FORMULAS, (watched) =>
      actions.stages.map((counts, i) => refreshOf(counts, stageAt(watched, i))),
    ),
    ...(isPredicted(machine.model.core)
      ? [
          trace('sqnr', [SQNR_FORMULAS[premise.profile.kind]], (watched) => [
            knobs.wire ?? watched.model.node.wire,
            predict(watched, premise.errors),
          ]),
        ]
      : []),
  ];
}
