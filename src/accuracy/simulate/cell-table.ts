import type { Device } from '../../spec/model.ts';
import { cellFor } from '../cell.ts';
import type { Errors } from '../errors.ts';

const STEPS = 128;

/** A stage's cells by weight magnitude, in units of a full weight, for interpolation in the programming loop. */
export interface CellTable {
  /** The mean conductance less the weight, so that a cell with no error is exact. */
  offset: Float64Array;
  spread: Float64Array;
  readVariance: Float64Array;
  decay: Float64Array;
  decaySpread: Float64Array;
  flicker: Float64Array;
  /** Whether any cell has decay or flicker, which take two more draws. */
  ages: boolean;
  noisy: boolean;
}

export function cellTable(device: Device, gmax: number, age: number, errors: Errors): CellTable {
  const span = gmax - device.gmin;
  // One entry past a full weight lets interpolation reach it.
  const cells = Array.from({ length: STEPS + 2 }, (_, i) => cellFor(device, i / STEPS, gmax, age, errors));
  return {
    offset: Float64Array.from(cells, (cell, i) => cell.mean / span - i / STEPS),
    spread: Float64Array.from(cells, (cell) => cell.spread / span),
    readVariance: Float64Array.from(cells, (cell) => (cell.readSpread / span) ** 2),
    decay: Float64Array.from(cells, (cell) => cell.decay),
    decaySpread: Float64Array.from(cells, (cell) => cell.decaySpread),
    flicker: Float64Array.from(cells, (cell) => cell.flicker),
    ages: cells.some((cell) => cell.decay > 0 || cell.decaySpread > 0 || cell.flicker > 0),
    noisy: cells.some((cell) => cell.readSpread > 0),
  };
}

export function lookUp(column: Float64Array, magnitude: number): number {
  const at = magnitude * STEPS;
  const below = at | 0;
  return column[below] + (at - below) * (column[below + 1] - column[below]);
}
