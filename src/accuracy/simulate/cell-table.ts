import { LRUCache } from 'lru-cache';
import { remember } from '../../base/memo.ts';
import type { Device } from '../../model/model.ts';
import { type Cell, cellFor } from '../cell.ts';
import type { Errors } from '../errors.ts';
import { CELL, CELL_STEPS } from '../kernels/kernels.ts';

/** A stage's cells by weight magnitude, as the kernels read them. */
export interface CellTable {
  values: Float32Array;
  drawsPerPair: number;
  noisy: boolean;
  /** In full weights. */
  stuck: Cell['stuck'];
}

/** A zero cell that errs by less than this share of a full weight is not worth a draw. */
const NEGLIGIBLE = 1e-6;
/** Normal draws for each pair of cells. One that decays or flickers takes three. */
const DRAWS = { oneCell: 1, bothCells: 2, ageing: 6 };

function tableOf(
  device: Device,
  gmax: number,
  age: number,
  errors: Errors,
  cellNoise: number,
): CellTable {
  const span = gmax - device.gmin;
  const cells = Array.from({ length: CELL_STEPS + 2 }, (_, i) =>
    cellFor(device, i / CELL_STEPS, gmax, age, errors),
  );
  const values = new Float32Array(cells.length * CELL.words);
  cells.forEach(({ mean, spread, readSpread, decay, decaySpread, flicker }, i) => {
    const readVariance =
      (readSpread / span) ** 2 + (cellNoise * Math.max(0, mean) * Math.exp(-decay)) / span ** 2;
    // The mean is kept less the weight, so that a cell with no error is exact.
    values.set(
      [mean / span - i / CELL_STEPS, spread / span, readVariance, decay, decaySpread],
      i * CELL.words,
    );
    if (!flicker) return;
    const atFullWeight = flicker.scale * (flicker.reference / span) ** flicker.exponent;
    values.set([flicker.cap, atFullWeight, flicker.exponent], i * CELL.words + CELL.flickerCap);
  });
  const ages = cells.some(
    (cell) => cell.decay > 0 || cell.decaySpread > 0 || cell.flicker !== null,
  );
  const zeroErrs = cells[0].spread / span > NEGLIGIBLE;
  return {
    values,
    drawsPerPair: ages ? DRAWS.ageing : zeroErrs ? DRAWS.bothCells : DRAWS.oneCell,
    noisy: cellNoise > 0 || cells.some((cell) => cell.readSpread > 0),
    stuck: cells[0].stuck.map(({ share, conductance }) => ({
      share,
      conductance: conductance / span,
    })),
  };
}

const tables = new LRUCache<string, CellTable>({ max: 32 });

/**
 * `cellNoise` is the thermal variance of one read, for each siemens. Every block and chip has the
 * same table, so it must not be changed.
 */
export function cellTable(
  device: Device,
  gmax: number,
  age: number,
  errors: Errors,
  cellNoise: number,
): CellTable {
  const key = JSON.stringify([device, gmax, age, [...errors], cellNoise]);
  return remember<string, CellTable>(tables, key, () =>
    tableOf(device, gmax, age, errors, cellNoise),
  );
}
