import {
  arraysOf,
  type Buffer,
  cellsOfStage,
  frameValues,
  installedStage,
  type Plan,
  type Stage,
  tileInputs,
  tileOutputs,
} from '../plan/plan.ts';
import { countGain, type GainActions } from './gain-actions.ts';

/**
 * What is built for one stage, with one copy of its arrays. A reconfigured plan pays for all of its
 * host's hardware.
 */
export interface Parts {
  cells: number;
  arrays: number;
  /** Real inputs and outputs of all its arrays. */
  inputs: number;
  outputs: number;
  multipliers: number;
  adders: number;
  buffer: Buffer | undefined;
}

/** What one core of a stage does in one machine cycle, which sets how long each step takes. */
export interface Step {
  /** Real inputs and outputs of one array. */
  inputs: number;
  outputs: number;
  /** Arrays that load at once, and that store at once. */
  loaders: number;
  storers: number;
  /** Partial sums that are added for each output. */
  partials: number;
  /** Digital multiplications of each value: none, on the way out, or on the way in too. */
  multiplies: number;
  /** Where the inputs wait. The first stage's come from the host. */
  source: Buffer | undefined;
}

/**
 * What one stage does in one transform. Its price and its times depend on the plan through these
 * alone.
 */
export interface StageActions {
  conversions: number;
  /** Real inputs driven onto an array. */
  drives: number;
  /** Driven inputs times the outputs that their select lines cross. */
  crossings: number;
  /** Real multiply-accumulates. */
  products: number;
  /** Complex digital multiplications. */
  multiplications: number;
  /** Real digital additions outside the multipliers. */
  additions: number;
  /** Where its outputs wait, with the accesses. */
  buffer: Buffer | undefined;
  /**
   * In the first stage: reading the input and writing the output, priced as the first buffer is.
   */
  io: Buffer | undefined;
  /** In the first and last stage, with `scaling: frame`. */
  gain: GainActions | undefined;
  /** Absent in a stage that a reconfigured plan leaves idle. */
  step: Step | undefined;
  parts: Parts;
}

/** What one transform does, counted from its plan. Components put prices on these. */
export interface Actions {
  /** One for each installed stage. */
  stages: StageActions[];
  conversions: number;
  products: number;
  /** Array columns are two for each real output. */
  parts: { cells: number; columns: number };
}

/**
 * Digital multiplications that a stage's cores serve: on their outputs, and on the first stage's
 * inputs.
 */
function multipliesOf(plan: Plan, index: number): number {
  return (
    Number(plan.stages[index].digital.length > 0) + Number(index === 0 && plan.before.length > 0)
  );
}

/**
 * Real additions around the FFT: Rader's x[0] and sum, and the pairing of k with N − k for the DCT
 * and a real Rader.
 */
function outerAdditions(plan: Plan): number {
  const perPoint = plan.transform === 'rfft' ? 3 : 4;
  const rader = plan.axes[0]?.algorithm === 'rader' ? perPoint * (plan.samples - 1) : 0;
  return rader + (plan.transform === 'dct' ? 2 * plan.samples * plan.axes.length : 0);
}

const isLast = (plan: Plan, index: number): boolean => index === plan.stages.length - 1;

function countParts(plan: Plan, index: number): Parts {
  const stage = plan.stages[index];
  const ends = Number(index === 0) + Number(isLast(plan, index));
  const outerAdders = outerAdditions(plan) > 0 ? 2 * ends * stage.cores : 0;
  return {
    cells: cellsOfStage(stage, plan.rowsPerInput),
    arrays: arraysOf(stage),
    inputs: arraysOf(stage) * tileInputs(stage),
    outputs: arraysOf(stage) * tileOutputs(stage),
    multipliers: multipliesOf(plan, index) * stage.cores * stage.outputTiles,
    adders: stage.cores * stage.outputs * (stage.inputTiles - 1) + outerAdders,
    buffer: stage.buffer,
  };
}

function ioOf(plan: Plan, first: Stage): Buffer {
  const {
    kind = 'frame',
    values = frameValues(plan),
    banks = first.inputTiles,
    packed = 1,
  } = first.buffer ?? {};
  // A matrix layer's buffer already counts its outputs.
  return {
    kind,
    values,
    banks,
    packed,
    accesses: plan.transform === 'matrix' ? plan.samples : 2 * frameValues(plan),
  };
}

function stepOf(plan: Plan, index: number): Step {
  const stage = plan.stages[index];
  return {
    inputs: tileInputs(stage),
    outputs: tileOutputs(stage),
    loaders: stage.cores * stage.inputTiles,
    storers: stage.cores * stage.outputTiles,
    partials: stage.inputTiles,
    multiplies: multipliesOf(plan, index),
    source: index > 0 ? plan.stages[index - 1].buffer : undefined,
  };
}

function countStage(plan: Plan, index: number): StageActions {
  const isIdle = index >= plan.stages.length;
  const installed = installedStage(plan, index);
  const stage = isIdle ? { ...installed, mvms: 0, buffer: undefined } : plan.stages[index];
  const step = isIdle ? undefined : stepOf(plan, index);
  const { mvms, inputs, outputs } = stage;
  return {
    conversions: mvms * outputs * stage.inputTiles,
    drives: mvms * inputs * stage.outputTiles,
    crossings: mvms * inputs * installed.outputs,
    products: mvms * inputs * outputs,
    multiplications: (step?.multiplies ?? 0) * mvms * Math.ceil(outputs / 2),
    additions:
      mvms * outputs * (stage.inputTiles - 1) + (isLast(plan, index) ? outerAdditions(plan) : 0),
    buffer: stage.buffer,
    io: index === 0 ? ioOf(plan, stage) : undefined,
    gain: countGain(plan, index),
    step,
    parts: countParts(plan.host ? { ...plan.host, before: plan.before } : plan, index),
  };
}

export function countActions(plan: Plan): Actions {
  const installed = (plan.host ?? plan).stages.length;
  const stages: StageActions[] = [];
  const parts = { cells: 0, columns: 0 };
  let conversions = 0;
  let products = 0;
  for (let index = 0; index < installed; index++) {
    const stage = countStage(plan, index);
    stages.push(stage);
    conversions += stage.conversions;
    products += stage.products;
    parts.cells += stage.parts.cells;
    parts.columns += 2 * stage.parts.outputs;
  }
  return { stages, conversions, products, parts };
}
