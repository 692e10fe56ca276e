import type { Errors } from '../../accuracy/errors.ts';
import { checkSimulable } from '../../accuracy/simulate/transform.ts';
import { joinRemarks, type Remarks } from '../../base/remarks.ts';
import { checkSimulated, isPredicted } from '../../core/accuracy.ts';
import type { Design } from '../../design/design.ts';
import { parseDesign } from '../../design/design-file.ts';
import type { Knobs } from '../../design/knobs.ts';
import { designOf, machineOf } from '../../estimate/machine.ts';
import { ON_NOISE } from '../../estimate/premise.ts';
import {
  accuracyRemarks,
  assumedAmong,
  planRemarks,
  readoutParameters,
} from '../../estimate/warnings.ts';
import type { Model } from '../../model/model.ts';
import { cellsWithCopies, type Machine } from '../../plan/machine.ts';
import { realHint } from './real.ts';
import type { Settings } from './settings.ts';
import { type PreparedSignals, type Signals, signalsFor } from './signals.ts';

export { framesOfSetup, type PreparedSignals } from './signals.ts';

/** A design and a signal that are known to run together. */
export interface Setup extends Signals {
  knobs: Knobs;
  machine: Machine;
}

/**
 * Reads the signal and checks it against the design. It does none of the slow work.
 * `model` is the design's, if that is already loaded.
 */
export async function setUp(
  design: Design,
  settings: Settings,
  known: PreparedSignals = new Map(),
  model?: Model,
): Promise<Setup> {
  const signals = await signalsFor(design, settings, known);
  const knobs = { ...parseDesign(design), ...signals.prepared.knobs };
  const { errors } = settings;
  const onNoise = machineOf(knobs, model, { ...ON_NOISE, errors });
  checkSimulated(onNoise.model.core);
  checkSimulable(onNoise.plan, cellsWithCopies(onNoise));
  const followsSignal = knobs.gmax === 'auto' && isPredicted(onNoise.model.core);
  const machine = followsSignal
    ? machineOf(knobs, onNoise.model, { errors, profile: signals.profile() })
    : onNoise;
  return { ...signals, knobs, machine };
}

/** The design with every choice written out. With the same options, it gives the same result. */
export function designUsed({ knobs, machine, window }: Setup): Design {
  return { ...designOf(knobs, machine), ...(window && { window }) };
}

/** All but the list of assumed values, which a study makes once for all its designs. */
export function setupRemarks(
  { knobs, machine, prepared, ranging }: Setup,
  errors: Errors,
): Remarks {
  return joinRemarks(
    prepared,
    { warnings: [...(ranging?.warnings ?? []), ...realHint(knobs, prepared)] },
    planRemarks(knobs, machine.plan),
    accuracyRemarks(machine, errors),
  );
}

export function remarksOf(setup: Setup, errors: Errors): Remarks {
  const { machine } = setup;
  const fits = Object.keys(machine.model.parameters)
    .filter((path) => /^(core\.(columnAdc|\w+Bits)|device\.(?!cellArea|readVoltage))/.test(path))
    .filter((path) => errors.has('stuck') || !path.startsWith('device.stuck'));
  const assumed = assumedAmong(machine.model, [...fits, ...readoutParameters(machine, errors)]);
  return { ...setupRemarks(setup, errors), assumed };
}
