import type { Kernels } from '../kernels/kernels.ts';
import { mix } from '../random.ts';
import { type CellTable, lookUp } from './cell-table.ts';

/** Heap addresses of the tables that the kernels read. One that a run does not need is 0. */
export interface Tables {
  /** [rows][width]: the signed weight of each pair of cells, and the variance of reading it. */
  weights: number;
  variances: number;
  /** [rows][2 × width]: the same for each physical cell. */
  columns: number;
  columnVariances: number;
  /** Room for one input's normal draws. */
  draws: number;
}

interface Target {
  kernels: Kernels;
  heap: Float32Array;
  tables: Tables;
  cells: CellTable;
  inputs: number;
  outputs: number;
  width: number;
  rowsPerInput: number;
}

function ageing(cells: CellTable, magnitude: number, z1: number, z2: number): number {
  const decay = Math.abs(lookUp(cells.decay, magnitude) + lookUp(cells.decaySpread, magnitude) * z1);
  return Math.exp(-decay) * Math.max(0, 1 + lookUp(cells.flicker, magnitude) * z2);
}

/** Programs the rows of one input. A signed weight is a one-sided pair: one cell holds its magnitude and the other zero. */
function writeInput(target: Target, weights: Float32Array, input: number): void {
  const { heap, tables, cells, outputs, width, rowsPerInput } = target;
  const offMean = cells.offset[0];
  const offSpread = cells.spread[0];
  const offVariance = cells.readVariance[0];
  const stride = rowsPerInput * width;
  for (let j = 0; j < outputs; j++) {
    const weight = weights[input * outputs + j];
    const magnitude = Math.abs(weight);
    const mean = magnitude + lookUp(cells.offset, magnitude);
    const spread = lookUp(cells.spread, magnitude);
    const variance = lookUp(cells.readVariance, magnitude);
    const negative = +(weight < 0);
    for (let sign = 0; sign < rowsPerInput; sign++) {
      const z = tables.draws + sign * width + j;
      let on = Math.max(0, mean + spread * heap[z]);
      let off = Math.max(0, offMean + offSpread * heap[z + stride]);
      if (cells.ages) {
        on *= ageing(cells, magnitude, heap[z + 2 * stride], heap[z + 3 * stride]);
        off *= ageing(cells, 0, heap[z + 4 * stride], heap[z + 5 * stride]);
      }
      const row = input * stride + sign * width;
      if (tables.weights) heap[tables.weights + row + j] = (1 - 2 * negative) * (on - off);
      if (tables.variances) heap[tables.variances + row + j] = variance + offVariance;
      // The row of a negative input swaps the adding and the subtracting column.
      const onAt = 2 * row + j + (negative ^ sign) * width;
      const offAt = 2 * row + j + (1 ^ negative ^ sign) * width;
      if (tables.columns) {
        heap[tables.columns + onAt] = on;
        heap[tables.columns + offAt] = off;
      }
      if (tables.columnVariances) {
        heap[tables.columnVariances + onAt] = variance;
        heap[tables.columnVariances + offAt] = offVariance;
      }
    }
  }
}

/** Draws every physical cell of one array, and writes the tables. */
export function writeCells(target: Target, weights: Float32Array, key: number): void {
  const { cells, kernels, tables } = target;
  const drawsPerPair = cells.ages ? 6 : cells.spread[0] > 1e-6 ? 2 : 1;
  for (let input = 0; input < target.inputs; input++) {
    kernels.normals(tables.draws, drawsPerPair * target.rowsPerInput * target.width, mix(key + mix(input + 1)));
    writeInput(target, weights, input);
  }
}
