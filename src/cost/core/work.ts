import { keepLast } from '../../base/memo.ts';
import { type Core, cellsPerWeight, conversionOf, PAIR, signsOf } from '../../core/core.ts';
import { type Machine, type StageMachine, stageAt } from '../../plan/machine.ts';
import type { Actions, Parts, StageActions } from '../actions.ts';
import { passesOf } from './passes.ts';

// A plan counts whole matrices, each applied once. A core may need several macros to hold one,
// several reads of a macro for one vector, and several columns for one weight. On the paper's core
// nothing changes here.

/**
 * A stage's counts for one transform, as its core does them. Each read is repeated for every pass
 * of its vector.
 */
export interface Work {
  /** Groups of rows and columns that are read. */
  reads: number;
  /** Those that one macro does in turn, for one vector. */
  turns: number;
  /** Analog sums that are sensed and converted, in all and in one read. */
  sums: number;
  sumsAtOnce: number;
  drives: number;
  /** Weights on the driven rows, and those of them whose columns are sensed. */
  crossings: number;
  products: number;
  /** The products that the sensed columns are built for, with every row of a read in use. */
  capacity: number;
}

/** One side of a matrix, cut into macros, and each macro into reads. */
interface Cut {
  macros: number;
  /** Inputs or outputs in one macro, and in one read. */
  held: number;
  atOnce: number;
  /** Reads of the fullest macro, and of them all. */
  turns: number;
  reads: number;
}

/** Columns that hold one weight. */
function slicesOf({ circuit, model, weightBits = circuit.inputBits }: StageMachine): number {
  return Math.ceil(weightBits / (model.core.mvm?.weightBits ?? weightBits));
}

function sumsPerOutput(core: Core): number {
  return conversionOf(core).isForEachColumn ? Math.min(cellsPerWeight(core), PAIR) : 1;
}

function cut(length: number, side: 'inputs' | 'outputs', { array, mvm, measured }: Core): Cut {
  const held = array?.[side] ?? (measured && mvm?.[side]) ?? length;
  const atOnce = Math.min(mvm?.[side] ?? held, held);
  const turns = Math.ceil(Math.min(length, held) / atOnce);
  const reads = Math.floor(length / held) * turns + Math.ceil((length % held) / atOnce);
  return { held, atOnce, turns, reads, macros: Math.ceil(length / held) };
}

const IDLE: Work = {
  reads: 0,
  turns: 0,
  sums: 0,
  sumsAtOnce: 0,
  drives: 0,
  crossings: 0,
  products: 0,
  capacity: 0,
};

export const workOf = keepLast((actions: StageActions, stage: StageMachine): Work => {
  const { step, conversions } = actions;
  if (!step) return IDLE;
  const { core } = stage.model;
  const slices = slicesOf(stage);
  const rows = cut(step.inputs, 'inputs', core);
  const columns = cut(step.outputs * slices, 'outputs', core);
  const drives = actions.drives * columns.reads;
  return {
    reads: (conversions / step.outputs) * rows.reads * columns.reads,
    turns: rows.turns * columns.turns,
    sums: conversions * slices * rows.reads * sumsPerOutput(core),
    sumsAtOnce: Math.min(columns.atOnce, step.outputs * slices) * sumsPerOutput(core),
    drives,
    // A row's line runs the whole width of its macro, whichever columns are sensed.
    crossings: core.array ? drives * columns.held : actions.crossings * slices * columns.reads,
    products: actions.products * slices,
    capacity: conversions * slices * rows.reads * rows.atOnce,
  };
});

/** What is built: `arrays` are macros, and `outputs` the circuits that sense a sum. */
export const partsOf = keepLast(({ parts }: StageActions, stage: StageMachine): Parts => {
  const { core } = stage.model;
  const rows = cut(parts.inputs / parts.arrays, 'inputs', core);
  const columns = cut((parts.outputs / parts.arrays) * slicesOf(stage), 'outputs', core);
  const arrays = parts.arrays * rows.macros * columns.macros;
  return {
    ...parts,
    arrays,
    cells: arrays * rows.held * signsOf(core).rowsPerInput * columns.held * cellsPerWeight(core),
    inputs: arrays * rows.held,
    outputs: arrays * columns.atOnce * sumsPerOutput(core),
  };
});

/** The `outputs` of `partsOf`, without reading what bears only on its cells. */
export function sensedOutputs(actions: StageActions, stage: StageMachine): number {
  const { core } = stage.model;
  return core.mvm || core.array
    ? partsOf(actions, stage).outputs
    : actions.parts.outputs * sumsPerOutput(core);
}

export function conversionsOf(actions: StageActions, stage: StageMachine): number {
  return workOf(actions, stage).sums * passesOf(stage).count;
}

/** The cells of one macro, with all those of a weight counted along its row. */
export function cellGrid(
  { cells, inputs, arrays }: Parts,
  { model }: StageMachine,
): { rows: number; columns: number } {
  const rows = (inputs / arrays) * signsOf(model.core).rowsPerInput;
  return { rows, columns: cells / arrays / rows };
}

/** Memory cells and array columns in the whole design, with every copy. */
export function installedCounts({ stages }: Actions, machine: Machine): Actions['parts'] {
  const total = { cells: 0, columns: 0 };
  stages.forEach((actions, i) => {
    const stage = stageAt(machine, i);
    const parts = partsOf(actions, stage);
    total.cells += stage.circuit.copies * parts.cells;
    total.columns += stage.circuit.copies * parts.arrays * cellGrid(parts, stage).columns;
  });
  return total;
}
