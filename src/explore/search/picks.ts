import type { Metrics } from '../../estimate/metrics.ts';
import { isMetric, type ObjectiveName, objectiveOf } from '../study/objectives.ts';

export const PICK_NAMES = [
  'best balanced',
  'lowest power',
  'lowest energy',
  'smallest',
  'fastest',
  'most accurate',
] as const;

export type PickName = (typeof PICK_NAMES)[number];

/** The name of the design that a study's answer gives, and that is held against digital. */
export function nameToBuild(objectives: ObjectiveName[]): PickName {
  return objectives.includes('averagePower') ? 'lowest power' : 'lowest energy';
}

const EXTREMES = {
  'lowest power': 'averagePower',
  'lowest energy': 'energy',
  smallest: 'area',
  fastest: 'throughput',
  'most accurate': 'sqnr',
} as const;

/** Stands for a metric of zero, which has no logarithm. */
const NEXT_TO_NOTHING = 1e-30;

/**
 * Lower is better. Equal steps are equal ratios, unless the values are levels or a formula's reach
 * zero.
 */
function scoresOf(front: Metrics[], name: ObjectiveName): number[] {
  const { dimension, better, read } = objectiveOf(name);
  const values = front.map(read);
  const isLinear =
    dimension === 'decibels' || (!isMetric(name) && values.some((value) => value <= 0));
  const sign = better === 'lower' ? 1 : -1;
  return values.map((value) => sign * (isLinear ? value : Math.log(value || NEXT_TO_NOTHING)));
}

/**
 * The share by which `better` beats `other` in the cost that a name stands for; 0 for a name that
 * stands for none.
 */
export function gainOf(name: PickName, better: Metrics, other: Metrics): number {
  if (name === 'best balanced' || name === 'most accurate') return 0;
  const [low, high] = scoresOf([better, other], EXTREMES[name]);
  return Math.expm1(high - low);
}

/**
 * Each design's squared distance from the best of every objective, with each scaled to the front's
 * own span.
 */
function distances(front: Metrics[], objectives: ObjectiveName[]): number[] {
  const totals = front.map(() => 0);
  for (const name of objectives) {
    const scores = scoresOf(front, name);
    const best = scores.reduce((a, b) => Math.min(a, b));
    const span = scores.reduce((a, b) => Math.max(a, b)) - best || 1;
    scores.forEach((value, i) => {
      totals[i] += ((value - best) / span) ** 2;
    });
  }
  return totals;
}

/**
 * The place on a front, which must not be empty, of each named design. A tie goes to the better
 * balanced.
 */
export function picksOf(
  front: Metrics[],
  objectives: ObjectiveName[],
): Partial<Record<PickName, number>> {
  const balance = distances(front, objectives);
  const best = (name: PickName): number => {
    const keys = name === 'best balanced' ? balance : scoresOf(front, EXTREMES[name]);
    const order = (a: number, b: number): number => keys[a] - keys[b] || balance[a] - balance[b];
    return front.reduce((pick, _, i) => (order(i, pick) < 0 ? i : pick), 0);
  };
  const hasAccuracy = front.every(({ sqnr }) => !Number.isNaN(sqnr));
  const lacking = [
    !hasAccuracy && 'most accurate',
    !objectives.includes('averagePower') && 'lowest power',
  ];
  const names = PICK_NAMES.filter((name) => !lacking.includes(name));
  return Object.fromEntries(names.map((name) => [name, best(name)]));
}
