import { type Coding, withCodes } from './coding.ts';
import { LANES } from './layout.ts';
import type { Mvms } from './shown.ts';
import { take, WORD } from './wasm.ts';

/**
 * The input bits of one class of MVMs. IR drop gives each bit of each MVM its own gain, from the
 * rows that it turns on.
 */
export interface ClassBits {
  /** The mean and the spread of those rows, over the power of the codes. */
  rows: number;
  rowSpread: number;
  /** The same over the inputs themselves, which is what the noise on them meets. */
  noiseRows: number;
  /** For one MVM, Σ 4^bit × rows on, which read noise follows, and Σ 4^bit × (rows on)². */
  reads: number;
  crowding: number;
}

/** Where the gains spread by more than their mean, the low one is kept above this share of it. */
const LEAST_SHARE = 0.01;

/**
 * Up to this drop, for a column with every row on, a bit's gain falls nearly in line with its rows.
 */
const SLIGHT_DROP = 0.25;

/** Stronger drops are worked out at powers of this. */
const DROP_RATIO = 3;

/** The gain of a bit with so many rows on, each of which drops `perRow` of the read voltage. */
export const wireGain = (rows: number, perRow: number): number => 1 / (1 + perRow * rows) ** 2;

/**
 * The nearest drop for each row at which bits are worked out, so that many conductances share one
 * count.
 */
export function nearestDrop(perRow: number, inputs: number): number {
  const steps = Math.round(Math.log((perRow * inputs) / SLIGHT_DROP) / Math.log(DROP_RATIO));
  return (SLIGHT_DROP * DROP_RATIO ** Math.max(0, steps)) / inputs;
}

/** The rows that are on are averaged by the gain that they give at a drop of `perRow`. */
export function bitsOf(mvms: Mvms, coding: Coding, perRow: number): ClassBits {
  return withCodes(mvms, coding, (store, coded) => {
    const sums = take(store, 2 * LANES);
    store.code.weighBits(coded, perRow, sums);
    // Means over the MVMs, of code², code × lost, lost² and lost ÷ code, where the wires lose some
    // of each code.
    const sum = (i: number): number => store.floats[sums / WORD + i];
    const power = sum(0);
    if (power === 0) return { rows: 0, rowSpread: 0, noiseRows: 0, reads: 0, crowding: 0 };
    const loss = sum(1) / power;
    const gain = 1 - loss;
    const spread = Math.sqrt(Math.max(0, sum(2) / power - loss * loss));
    const rowsFor = (each: number): number => (1 / Math.sqrt(each) - 1) / perRow;
    const fewest = rowsFor(gain + spread);
    const most = rowsFor(Math.max(gain - spread, LEAST_SHARE * gain));
    return {
      rows: (fewest + most) / 2,
      rowSpread: (most - fewest) / 2,
      noiseRows: rowsFor(1 - sum(3) / mvms.meanWidth),
      reads: sum(4),
      crowding: sum(5),
    };
  });
}
