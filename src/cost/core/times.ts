import { keepLast } from '../../base/memo.ts';
import { holdsSums, sensingOf, sharingOf } from '../../core/core.ts';
import type { StageMachine } from '../../plan/machine.ts';
import type { StageActions } from '../actions.ts';
import { converterOf } from '../converters/registry.ts';
import { passesOf } from './passes.ts';
import { workOf } from './work.ts';

/**
 * A stage as its converters see it: a macro's own may have fewer bits than the words that it adds
 * up.
 */
export function asConverted(stage: StageMachine): StageMachine {
  const adcBits = stage.model.core.mvm?.adcBits;
  return adcBits ? { ...stage, circuit: { ...stage.circuit, adcBits } } : stage;
}

/** Seconds that one read spends in converting, over all its passes. */
function converting(actions: StageActions, stage: StageMachine): number {
  const { core } = stage.model;
  const { sumsAtOnce } = workOf(actions, stage);
  const inTurn = Math.min(sumsAtOnce, sharingOf(core, 1));
  const stated = core.conversionTime && core.conversionTime * inTurn;
  const onePass = stated ?? converterOf(stage).time(sumsAtOnce, asConverted(stage), actions);
  return passesOf(stage).count * onePass;
}

/**
 * The two steps of the pipeline that one read takes, in seconds. With nothing to hold a sum, they
 * are one.
 */
export const readTimes = keepLast(
  (actions: StageActions, stage: StageMachine): { integrate: number; convert: number } => {
    const { core, integrators } = stage.model;
    const passes = passesOf(stage);
    if (core.measured) return { integrate: passes.count * core.measured.time, convert: 0 };
    const integrate = passes.steps * (core.readTime ?? integrators.bitTime);
    const convert = converting(actions, stage);
    if (holdsSums(core)) return { integrate, convert };
    const both = converterOf(stage).countsWhileReading
      ? Math.max(integrate, convert)
      : integrate + convert;
    return { integrate: both, convert: 0 };
  },
);

/** Seconds of one read in which a full-scale input makes its cells conduct. */
export function conductingTime(actions: StageActions, stage: StageMachine): number {
  const { core, integrators } = stage.model;
  const passes = passesOf(stage);
  if (core.pulse) return passes.conducting * core.pulse;
  if (sensingOf(core).hasIntegrators) return passes.conducting * integrators.pulse;
  // A pass of one step is summed nowhere, so its current must flow until it is converted.
  if (passes.steps === passes.count) return readTimes(actions, stage).integrate;
  return passes.conducting * (core.readTime ?? 0);
}
