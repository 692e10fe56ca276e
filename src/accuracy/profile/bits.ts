import type { MvmClass } from './census.ts';

/** The input bits of one class of MVMs. IR drop gives each bit of each MVM its own gain, from the rows that it turns on. */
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

export const MOST_PLANES = 15;

/** Where the gains spread by more than their mean, the low one is kept above this share of it. */
const LEAST_SHARE = 0.01;

export const codeOf = (value: number, step: number, levels: number): number =>
  Math.min(levels, Math.abs(value) / step + 0.5) | 0;

const topBit = (code: number): number => 31 - Math.clz32(code);

/** Up to this drop, for a column with every row on, a bit's gain falls nearly in line with its rows. */
const SLIGHT_DROP = 0.25;

/** Stronger drops are worked out at powers of this. */
const DROP_RATIO = 3;

/** The gain of a bit with so many rows on, each of which drops `perRow` of the read voltage. */
export const wireGain = (rows: number, perRow: number): number => 1 / (1 + perRow * rows) ** 2;

/** The nearest drop for each row at which bits are worked out, so that many conductances share one count. */
export function nearestDrop(perRow: number, inputs: number): number {
  const steps = Math.round(Math.log((perRow * inputs) / SLIGHT_DROP) / Math.log(DROP_RATIO));
  return (SLIGHT_DROP * DROP_RATIO ** Math.max(0, steps)) / inputs;
}

/** The rows that are on are averaged by the gain that they give at a drop of `perRow`. */
export function bitsOf({ shown }: MvmClass, step: number, levels: number, perRow: number): ClassBits {
  const weighed = new Float64Array(MOST_PLANES);
  const on = new Int32Array(MOST_PLANES);
  const codes = new Int32Array(shown[0]?.values.length ?? 0);
  const sums = { mvms: 0, values: 0, power: 0, first: 0, second: 0, slopes: 0, reads: 0, crowding: 0 };
  const planes = topBit(levels) + 1;
  for (const { values, weight } of shown) {
    on.fill(0);
    for (let i = 0; i < values.length; i++) {
      const code = codeOf(values[i], step, levels);
      codes[i] = code;
      for (let rest = code; rest > 0; rest &= rest - 1) on[topBit(rest & -rest)]++;
    }
    for (let bit = 0; bit < planes; bit++) weighed[bit] = 2 ** bit * wireGain(on[bit], perRow);
    let power = 0;
    let first = 0;
    let second = 0;
    let slopes = 0;
    for (let i = 0; i < values.length; i++) {
      const code = codes[i];
      let loaded = 0;
      for (let rest = code; rest > 0; rest &= rest - 1) loaded += weighed[topBit(rest & -rest)];
      power += code * code;
      first += code * loaded;
      second += loaded * loaded;
      slopes += code > 0 ? loaded / code : weighed[0];
    }
    for (let bit = 0; bit < planes; bit++) {
      sums.reads += weight * 4 ** bit * on[bit];
      sums.crowding += weight * 4 ** bit * on[bit] ** 2;
    }
    sums.mvms += weight;
    sums.values += weight * values.length;
    sums.power += weight * power;
    sums.first += weight * first;
    sums.slopes += weight * slopes;
    sums.second += weight * second;
  }
  if (sums.power === 0) return { rows: 0, rowSpread: 0, noiseRows: 0, reads: 0, crowding: 0 };
  const gain = sums.first / sums.power;
  const spread = Math.sqrt(Math.max(0, sums.second / sums.power - gain * gain));
  const rowsFor = (each: number): number => (1 / Math.sqrt(each) - 1) / perRow;
  const fewest = rowsFor(gain + spread);
  const most = rowsFor(Math.max(gain - spread, LEAST_SHARE * gain));
  return {
    rows: (fewest + most) / 2,
    rowSpread: (most - fewest) / 2,
    noiseRows: rowsFor(sums.slopes / sums.values),
    reads: sums.reads / sums.mvms,
    crowding: sums.crowding / sums.mvms,
  };
}
