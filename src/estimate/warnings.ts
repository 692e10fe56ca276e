import { ALL_ERRORS, type Errors, switchedOff } from '../accuracy/errors.ts';
import { readoutOf } from '../accuracy/sources/readout.ts';
import { SOURCES } from '../accuracy/sources/registry.ts';
import { joinRemarks, type Remarks } from '../base/remarks.ts';
import { isSimulated } from '../core/accuracy.ts';
import type { Actions } from '../cost/actions.ts';
import { bytesOf } from '../cost/components/sram.ts';
import { converterOf } from '../cost/converters/registry.ts';
import { asConverted } from '../cost/core/times.ts';
import type { Knobs } from '../design/knobs.ts';
import { COMPONENT_NAMES } from '../model/component-schemas.ts';
import { type Model, parametersUsed } from '../model/model.ts';
import { axisConversions, axisOptions, rulesOf } from '../plan/axis.ts';
import { type Machine, stageAt } from '../plan/machine.ts';
import type { Plan } from '../plan/plan.ts';
import { formatNumber, formatQuantity } from '../text/format.ts';
import { coreRemarks } from './core-notes.ts';
import { powerNotes } from './power.ts';

const TITLES = {
  rader: "Rader's method",
  bluestein: "Bluestein's method",
  'cooley-tukey': 'Cooley-Tukey',
};

/** What the planner chose where the choice is not plain. */
export function planRemarks(knobs: Knobs, plan: Plan): Remarks {
  const notes = plan.axes.flatMap((axis) => {
    if (axis.algorithm === 'cooley-tukey') return [];
    const rival = axisOptions(axis.size, { ...rulesOf(knobs), algorithm: 'auto' }).find(
      (other) => other.algorithm !== axis.algorithm,
    );
    const against = rival
      ? `, against ${formatNumber(axisConversions(rival))} for ${TITLES[rival.algorithm]}`
      : '';
    return `Size ${axis.size} runs by ${TITLES[axis.algorithm]}, as an FFT of ${axis.length} = ${axis.factors.join('x')} points and its inverse: ${formatNumber(axisConversions(axis))} conversions${against}.`;
  });
  const warnings: string[] = [];
  if (plan.transform === 'rfft' && !plan.stages[0].half)
    warnings.push(
      "Bluestein's chirp makes real data complex, so rfft saves no MVM at this size. Try a size with small factors.",
    );
  const tiled = plan.stages.find((stage) => stage.inputTiles * stage.outputTiles > 1);
  if (tiled) {
    const side = Math.max(tiled.inputs * plan.rowsPerInput, 2 * tiled.outputs);
    warnings.push(
      `The matrix is tiled over ${tiled.inputTiles} × ${tiled.outputTiles} arrays, and its partial sums are converted and added. With maxArray ${side} it would fit one.`,
    );
  }
  return joinRemarks({ warnings, notes });
}

function extensionNotes({ plan, stages }: Machine): string[] {
  const used = [
    plan.transform === 'rfft' && 'Real input',
    stages.some(({ circuit }) => circuit.copies > 1) && 'Summing copies of an array',
    plan.scaling === 'frame' && 'A gain for each frame',
  ];
  return used.flatMap((name) =>
    name ? `${name} is our extension, which the paper does not have.` : [],
  );
}

/** What the device's fit borrows or is asked beyond, for the errors that are switched on. */
function deviceRemarks({ model, stages }: Machine, errors: Errors): Partial<Remarks> {
  const { circuit } = stages[0];
  const { name, drift, warnings, borrowed, gmax: limit } = model.device;
  const found = [...warnings];
  const lent = borrowed
    .map((key) => (key === 'cellArea' ? 'cell area' : 'read voltage'))
    .join(' or ');
  if (lent)
    found.push(
      `The fit of device ${name} gives no ${lent}; the value is borrowed from another device. Give yours with --set ${borrowed.map((key) => `device.${key}`).join(' or ')}.`,
    );
  if (stages.some(({ gmax }) => gmax > limit * (1 + 1e-9))) {
    found.push(
      `Gmax is above ${formatQuantity(limit, 'conductance')}, where the fits of device ${name} end. Their values there are used. Lower --gmax, or fit a wider range with "afft calibrate".`,
    );
  }
  const last =
    drift?.form === 'snapshots'
      ? drift.snapshots[drift.snapshots.length - 1].age
      : Number.POSITIVE_INFINITY;
  if (errors.has('drift') && circuit.age > last) {
    const how =
      drift?.form === 'snapshots' && drift.snapshots.length > 1
        ? 'extrapolated in log time'
        : 'held at that value';
    found.push(
      `Device ${name} was measured up to ${formatQuantity(last, 'time')}. Later drift is ${how}. Lower --age, or fit later readings with "afft calibrate".`,
    );
  }
  return { warnings: found };
}

/** Errors that are switched on, and that some stage has no model of. */
function lackWarnings({ stages }: Machine, errors: Errors): string[] {
  return [...errors].flatMap((source) =>
    stages.flatMap((stage) => SOURCES[source].lacks?.(stage) ?? []),
  );
}

/** A figure is quoted without the command that gave it, so it must say what that left out. */
export function switchedOffWarnings(errors: Errors): string[] {
  const off = switchedOff(errors);
  if (off.length === 0) return [];
  return [
    `These errors are switched off, so accuracy is overstated: ${off.join(', ')}. "--errors all" counts them.`,
  ];
}

function bufferRemarks(machine: Machine, actions: Actions): Partial<Remarks> {
  const { smallestBank, largestBank, flat } = machine.model.sram;
  const banks = actions.stages.flatMap(({ parts: { buffer } }, i) =>
    buffer ? bytesOf(buffer, stageAt(machine, i).circuit.adcBits) / buffer.banks : [],
  );
  const [smallest, largest] = [smallestBank, largestBank].map((bytes) =>
    formatQuantity(bytes, 'bytes'),
  );
  const warnings: string[] = [];
  const notes: string[] = [];
  if (banks.some((bytes) => bytes > largestBank))
    warnings.push(
      `An SRAM bank is over ${largest}, where the CACTI fits end, so its cost is extrapolated. More --lanes make smaller banks.`,
    );
  if (banks.some((bytes) => bytes < smallestBank))
    notes.push(`SRAM banks under ${smallest} are priced by extrapolating the CACTI fits.`);
  if (actions.stages.some(({ parts }) => parts.buffer?.kind === 'global') && !flat)
    notes.push(
      "The corner-turn buffer is priced by CACTI as one flat memory, at more than the paper's assumed 5.6 pJ a byte when it is large.",
    );
  return { warnings, notes };
}

/** How far the prices of this design's converters and buffers can be trusted. */
export function priceRemarks(machine: Machine, actions: Actions): Remarks {
  const converted = machine.model.core.measured ? [] : machine.stages;
  const caveats = converted.map((stage, i) =>
    converterOf(stage).caveats(asConverted(stage), actions.stages[i]),
  );
  return joinRemarks(bufferRemarks(machine, actions), ...caveats);
}

/**
 * What bears on accuracy: the core, the device's fits, the circuits' files, and doubtful values.
 */
export function accuracyRemarks(machine: Machine, errors: Errors = ALL_ERRORS): Remarks {
  const { model, stages } = machine;
  const converters = COMPONENT_NAMES.filter((name) =>
    stages.some(({ circuit }) => circuit.adc === name),
  );
  const files = [model.core, model.integrators, ...converters.map((name) => model[name])];
  const doubts = Object.values(model.parameters).flatMap(({ warning }) => warning ?? []);
  return joinRemarks(
    { warnings: doubts, notes: extensionNotes(machine) },
    ...files.map(({ warnings }) => ({ warnings })),
    ...(isSimulated(model.core)
      ? [{ warnings: lackWarnings(machine, errors) }, deviceRemarks(machine, errors)]
      : []),
  );
}

/** What the core, the model files and the accuracy of this design should be read with. */
export function modelRemarks(machine: Machine, actions: Actions): Remarks {
  const { model } = machine;
  // An added converter's warnings are among its caveats, which are shown only where it is used.
  const added = model.added?.filter(({ kind }) => kind === 'component') ?? [];
  const files = [model.node, ...COMPONENT_NAMES.map((name) => model[name]), ...added];
  return joinRemarks(
    coreRemarks(machine, actions),
    ...files.map(({ warnings }) => ({ warnings })),
    accuracyRemarks(machine),
    { notes: powerNotes(machine) },
  );
}

/** All that a reader of this design's figures should be told, but for assumed parameters. */
export function designRemarks(knobs: Knobs, machine: Machine, actions: Actions): Remarks {
  return joinRemarks(
    planRemarks(knobs, machine.plan),
    modelRemarks(machine, actions),
    priceRemarks(machine, actions),
  );
}

/**
 * The paths of the parameters that the switched-on sources read, between the cells and the ADCs'
 * codes.
 */
export function readoutParameters({ model, stages }: Machine, errors: Errors): string[] {
  // Which they read does not depend on the array's size.
  return parametersUsed(model, (watched) =>
    stages.map(({ circuit }) => readoutOf({ model: watched, circuit, rows: 1, planes: 1 }, errors)),
  );
}

/** Those of the parameters at these paths that rest on no source. */
export function assumedAmong({ parameters }: Model, used: Iterable<string>): string[] {
  return [...new Set(used)].filter((path) => parameters[path].basis === 'assumed');
}
