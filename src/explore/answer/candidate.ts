import type { Design } from '../../design/design.ts';
import { designOf } from '../../estimate/machine.ts';
import type { Point } from '../search/front.ts';
import type { Tally } from '../search/tally.ts';
import { knobsOf, type Visit, visitsOf } from '../search/walk.ts';
import type { Space } from '../study/space.ts';

/** A design that could be named: one of a group's front, or of its reserve. */
export interface Candidate extends Point, Visit {
  onFront: boolean;
}

export const designAt = (visit: Visit): Design => designOf(knobsOf(visit), visit.machine);

/** A group's candidates, by rising energy. */
export function candidatesOf(
  space: Space,
  { front, reserve = [] }: Tally['groups'][number],
): Candidate[] {
  const onFront = new Set(front.map((point) => point.index));
  const scores = new Map([...reserve, ...front].map((point) => [point.index, point.scores]));
  return visitsOf(space, [...scores.keys()])
    .map((visit) => ({
      ...visit,
      scores: scores.get(visit.index) ?? [],
      onFront: onFront.has(visit.index),
    }))
    .sort((a, b) => a.metrics.energy - b.metrics.energy);
}
