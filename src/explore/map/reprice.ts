import { remember } from '../../base/memo.ts';
import { stageCost } from '../../cost/cost.ts';
import { type PackedCost, sumCosts } from '../../cost/packed.ts';
import { type Metrics, metricsOf } from '../../estimate/metrics.ts';
import type { CalibrationName } from '../../model/calibration.ts';
import type { Model } from '../../model/model.ts';
import { loadModel } from '../../model/model-files.ts';
import type { Machine, StageMachine } from '../../plan/machine.ts';
import type { CostTable } from '../search/tables.ts';
import type { Visit } from '../search/walk.ts';

export interface Priced {
  machine: Machine;
  metrics: Metrics;
}

/** A sweep's model under another calibration, with the stages that have been priced on it. */
interface Recalibrated {
  model: Model;
  stages: WeakMap<StageMachine, { stage: StageMachine; costs: WeakMap<CostTable, PackedCost> }>;
}

/** These go with the sweep's model. */
const recalibrated = new WeakMap<Model, Map<CalibrationName, Recalibrated>>();

/** A design of a sweep, with the same circuits and accuracy, priced under `calibration`. */
export function pricedUnder(visit: Visit, calibration: CalibrationName): Priced {
  const { knobs, actions, tables } = visit.layout;
  if (calibration === knobs.calibration) return visit;
  const others = remember(
    recalibrated,
    visit.machine.model,
    () => new Map<CalibrationName, Recalibrated>(),
  );
  const { model, stages: known } = remember(others, calibration, () => ({
    model: loadModel({ ...knobs, calibration }),
    stages: new WeakMap(),
  }));
  const owns = visit.machine.stages.map((own) =>
    remember(known, own, () => ({ stage: { ...own, model }, costs: new WeakMap() })),
  );
  const costs = tables.map((table, i) => {
    // Stages that a reconfigured plan leaves idle are built like its last.
    const own = owns[Math.min(i, owns.length - 1)];
    return remember(own.costs, table, () => stageCost(actions.stages[i], own.stage));
  });
  const machine = { ...visit.machine, model, stages: owns.map(({ stage }) => stage) };
  return { machine, metrics: metricsOf(actions, machine, visit.metrics, sumCosts(costs)) };
}
