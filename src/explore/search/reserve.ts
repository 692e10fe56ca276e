import { holdsWith, namesSignal, readsSqnr } from '../study/accuracy.ts';
import { isMetric, objectiveOf } from '../study/objectives.ts';
import type { Sweep } from '../study/study.ts';
import type { Point } from './front.ts';
import type { Visit } from './walk.ts';

// A design that fails in simulation may have dominated the one that should take its place, and a
// sweep may be too large to run again. So beside its front it keeps, for each band of predicted
// SQNR, the best few in each objective.

/**
 * A design with its predicted SQNR. Of those with the very same SQNR, which fail together, a shelf
 * holds one.
 */
export interface Spare extends Point {
  sqnr: number;
}

/** One band's shelves, by objective. */
interface Band {
  /** The best first. */
  shelves: Spare[][];
  /** The last score on each full shelf, which turns most designs away at once. */
  bars: number[];
}

export type Shelves = Map<number, Band>;

const BAND_DB = 0.5;
const PER_SHELF = 3;

/**
 * dB by which the prediction for a signal may fall short of a constraint that the design then holds
 * in simulation.
 */
const NEAR_MISS_DB = 1.5;

/** Whether a simulation can change which designs are named. */
export function needsReserve({ study, constraints, simulated }: Sweep): boolean {
  return study.verify !== 0 && (simulated.length > 0 || constraints.some(readsSqnr));
}

/** Tells whether a design that is not feasible belongs in the reserve all the same. */
export function nearMissTest(sweep: Sweep): (visit: Visit) => boolean {
  const { constraints, objectives, simulation } = sweep;
  if (!needsReserve(sweep) || !namesSignal(simulation)) return () => false;
  // A formula may have no value where the constraint fails.
  const formulas = objectives.filter((name) => !isMetric(name)).map(objectiveOf);
  return ({ metrics, machine }) =>
    holdsWith(constraints, metrics, machine, NEAR_MISS_DB) &&
    formulas.every(({ read }) => Number.isFinite(read(metrics)));
}

/**
 * Below zero if a design is better than `other` in objective `first`. Ties go by the rest, and then
 * by number.
 */
function order(index: number, scores: number[], other: Spare, first: number): number {
  if (scores[first] !== other.scores[first]) return scores[first] - other.scores[first];
  for (let k = 0; k < scores.length; k++)
    if (scores[k] !== other.scores[k]) return scores[k] - other.scores[k];
  return index - other.index;
}

function place(shelf: Spare[], spare: Spare, objective: number): void {
  shelf.push(spare);
  shelf.sort((a, b) => order(a.index, a.scores, b, objective));
  const repeat = shelf.findIndex(
    ({ sqnr }, i) => shelf.findIndex((other) => other.sqnr === sqnr) < i,
  );
  shelf.splice(repeat < 0 ? PER_SHELF : repeat, 1);
}

/**
 * Keeps a design on each shelf where it is among the best. `scores` is copied, so the caller may
 * reuse it.
 */
export function shelve(shelves: Shelves, index: number, scores: number[], sqnr: number): void {
  const number = Math.floor(sqnr / BAND_DB);
  const band = shelves.get(number) ?? addBand(shelves, number, scores);
  for (let k = 0; k < scores.length; k++) {
    if (scores[k] > band.bars[k] || !admits(band.shelves[k], index, scores, sqnr, k)) continue;
    place(band.shelves[k], { index, scores: scores.slice(), sqnr }, k);
    band.bars[k] = band.shelves[k][PER_SHELF - 1]?.scores[k] ?? Number.POSITIVE_INFINITY;
  }
}

function addBand(shelves: Shelves, number: number, scores: number[]): Band {
  const band = { shelves: scores.map(() => []), bars: scores.map(() => Number.POSITIVE_INFINITY) };
  shelves.set(number, band);
  return band;
}

function admits(
  shelf: Spare[],
  index: number,
  scores: number[],
  sqnr: number,
  objective: number,
): boolean {
  for (let i = shelf.length - 1; i >= 0; i--) {
    const isRival = i === PER_SHELF - 1 || shelf[i].sqnr === sqnr;
    if (isRival && order(index, scores, shelf[i], objective) >= 0) return false;
  }
  return true;
}

/** Each design once, by number: those from `start` up to `end`. */
export function sparesOf(shelves: Shelves, start = 0, end = Number.POSITIVE_INFINITY): Spare[] {
  const byIndex = new Map<number, Spare>();
  for (const band of shelves.values()) {
    for (const shelf of band.shelves) {
      for (const spare of shelf)
        if (spare.index >= start && spare.index < end) byIndex.set(spare.index, spare);
    }
  }
  return [...byIndex.values()].sort((a, b) => a.index - b.index);
}

/** What one sweep over both parts would have kept. */
export function joinSpares(a: Spare[], b: Spare[]): Spare[] {
  if (b.length === 0) return a;
  const shelves: Shelves = new Map();
  for (const { index, scores, sqnr } of [...a, ...b]) shelve(shelves, index, scores, sqnr);
  return sparesOf(shelves);
}
