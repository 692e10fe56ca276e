import type { MvmClass } from './census.ts';
import { type Coding, planeCount, withCodes } from './coding.ts';
import type { Mvms } from './shown.ts';
import { takeZeros, WORD } from './wasm.ts';

// An integrator sees one plane of input bits at a time, so an error in a bit's weight follows which
// bits go together.

/** Means over a class's MVMs. */
export interface ClassPlanes {
  /** For each bit in turn and each up to it: how many inputs have both on. */
  together: number[];
  /** The sum of the codes' squares, and of the codes that have each bit on. */
  power: number;
  shares: number[];
  /** The rows that a bit turns on, as an input with that bit on sees it. */
  rows: number[];
}

export function planesOf(mvms: Mvms, coding: Coding): ClassPlanes {
  const planes = planeCount(coding);
  return withCodes(mvms, coding, (store, coded) => {
    const pairs = takeZeros(store, planes * planes) / WORD;
    const crowding = takeZeros(store, planes) / WORD;
    store.code.countPairs(coded, WORD * pairs, WORD * crowding);
    const { floats } = store;
    const found: ClassPlanes = { together: [], power: 0, shares: [], rows: [] };
    for (let bit = 0; bit < planes; bit++) {
      let share = 0;
      for (let other = 0; other < planes; other++) {
        const both = floats[pairs + Math.max(bit, other) * planes + Math.min(bit, other)];
        if (other <= bit) found.together.push(both);
        share += (1 << other) * both;
      }
      found.shares.push(share);
      found.power += (1 << bit) * share;
      found.rows.push(floats[crowding + bit] / (floats[pairs + bit * planes + bit] || 1));
    }
    return found;
  });
}

/** The mean sum of the squares of an MVM's codes, if their bits count for `weights`. */
export function codePower({ together }: ClassPlanes, weights: number[]): number {
  let power = 0;
  for (let bit = 0, at = 0; bit < weights.length; bit++) {
    let lower = 0;
    for (let low = 0; low < bit; low++) lower += weights[low] * together[at++];
    power += weights[bit] * (2 * lower + weights[bit] * together[at++]);
  }
  return power;
}

/** The share of a stage's input bits that are on. */
export function activityOf(classes: MvmClass[], step: number, levels: number): number {
  const coding = { step, levels, dither: 0 };
  let on = 0;
  let inputs = 0;
  for (const group of classes.filter(({ mvms }) => mvms > 0)) {
    const bits = withCodes(group.shown, coding, (store, coded) => store.code.countBits(coded));
    on += (group.inputs * bits) / group.shown.meanWidth;
    inputs += group.inputs;
  }
  return on / inputs / planeCount(coding);
}
