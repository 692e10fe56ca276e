import { mix } from '../../accuracy/random.ts';
import { remember } from '../../base/memo.ts';
import { type Champions, joinChampions, noChampions, offerChampion } from '../map/champions.ts';
import type { Constraint } from '../study/constraint.ts';
import { scorerOf } from '../study/objectives.ts';
import type { Space } from '../study/space.ts';
import { offer, type Point } from './front.ts';
import {
  joinSpares,
  nearMissTest,
  needsReserve,
  type Shelves,
  type Spare,
  shelve,
  sparesOf,
} from './reserve.ts';
import { type Visit, walk } from './walk.ts';

/** The design that came nearest to holding a constraint. */
export interface Nearest {
  index: number;
  miss: number;
}

/**
 * What is kept of some part of a sweep. It is small plain data, and tallies join in any order to
 * the same result.
 */
export interface Tally {
  repeated: number;
  invalid: number;
  /** The first few reasons why a combination could not be built. */
  reasons: { index: number; text: string }[];
  /**
   * `first` is the number of the group's first design. It has a `reserve` if simulation may
   * overrule its front, and `champions` if the study has several sizes.
   */
  groups: {
    name: string;
    first: number;
    evaluated: number;
    feasible: number;
    front: Point[];
    reserve?: Spare[];
    champions?: Champions;
  }[];
  /**
   * For each constraint: how many designs hold it, the nearest of all, and the nearest of those
   * that hold the others.
   */
  constraints: { held: number; nearest: Nearest | null; nearestOtherwise: Nearest | null }[];
  /** An even sample of the designs, for charts. */
  sample: number[];
}

/** About this many combinations are sampled. */
export const SAMPLE = 4000;

const MOST_REASONS = 3;

export function emptyTally(constraints: number): Tally {
  const fresh = (): Tally['constraints'][number] => ({
    held: 0,
    nearest: null,
    nearestOtherwise: null,
  });
  return {
    repeated: 0,
    invalid: 0,
    reasons: [],
    groups: [],
    constraints: Array.from({ length: constraints }, fresh),
    sample: [],
  };
}

function nearer(best: Nearest | null, index: number, miss: number): Nearest | null {
  if (!Number.isFinite(miss)) return best;
  return !best || miss < best.miss || (miss === best.miss && index < best.index)
    ? { index, miss }
    : best;
}

function groupIn(tally: Tally, name: string, first: number): Tally['groups'][number] {
  const found = tally.groups.find((group) => group.name === name);
  if (found) return found;
  const group = { name, first, evaluated: 0, feasible: 0, front: [] };
  tally.groups.push(group);
  return group;
}

/** Counts a design against each constraint, and returns whether it holds them all. */
function screen(
  tally: Tally,
  constraints: Constraint[],
  { index, metrics, machine }: Visit,
): boolean {
  let broken = 0;
  let lastBroken = 0;
  let lastMiss = 0;
  for (let i = 0; i < constraints.length; i++) {
    const counts = tally.constraints[i];
    if (constraints[i].holds(metrics, machine)) {
      counts.held++;
      continue;
    }
    broken++;
    lastBroken = i;
    lastMiss = constraints[i].miss(metrics, machine);
    counts.nearest = nearer(counts.nearest, index, lastMiss);
  }
  if (broken === 1) {
    const only = tally.constraints[lastBroken];
    only.nearestOtherwise = nearer(only.nearestOtherwise, index, lastMiss);
  }
  return broken === 0;
}

/**
 * By group, the front and reserve of all that one thread has evaluated for one shard. Testing
 * against them is far quicker than building them for each part, and what they beat could not be
 * among the final ones either.
 */
export type Bests = Map<string, Best>;

interface Best {
  front: Point[];
  shelves: Shelves;
}

/** Evaluates designs `start` up to `end`, and adds them to `bests`. */
export function tallyRange(space: Space, start: number, end: number, bests: Bests): Tally {
  const { constraints, objectives } = space.sweep;
  const tally = emptyTally(constraints.length);
  const score = scorerOf(objectives);
  // A fraction, so that the array holds doubles from the start.
  const scores = objectives.map(() => 0.5);
  const threshold = (SAMPLE / space.count) * 2 ** 32;
  const inRange = ({ index }: Point): boolean => index >= start && index < end;
  const isNearMiss = nearMissTest(space.sweep);
  const hasReserve = needsReserve(space.sweep);
  const bestOf = (name: string): Best =>
    remember(bests, name, () => ({ front: [], shelves: new Map() }));
  const isMapped = (space.sweep.knobs.size?.length ?? 0) > 1;
  let best: Best;
  let group: Tally['groups'][number] | undefined;
  const visit = (design: Visit): void => {
    if (group?.name !== design.layout.group) {
      group = groupIn(tally, design.layout.group, design.index);
      best = bestOf(group.name);
      if (isMapped) group.champions ??= noChampions();
    }
    group.evaluated++;
    if (group.champions) offerChampion(group.champions, design);
    if (mix(design.index + 1) < threshold) tally.sample.push(design.index);
    const isFeasible = screen(tally, constraints, design);
    if (!isFeasible && !isNearMiss(design)) return;
    score(design.metrics, scores);
    if (hasReserve) shelve(best.shelves, design.index, scores, design.metrics.sqnr);
    if (!isFeasible) return;
    group.feasible++;
    offer(best.front, design.index, scores);
  };
  walk(space, start, end, visit, (count, text) => {
    if (text === undefined) tally.repeated += count;
    else tally.invalid += count;
    const isNew =
      text !== undefined &&
      tally.reasons.length < MOST_REASONS &&
      tally.reasons.every((reason) => reason.text !== text);
    if (isNew) tally.reasons.push({ index: start + tally.reasons.length, text });
  });
  for (const each of tally.groups) {
    const { front, shelves } = bestOf(each.name);
    each.front = front.filter(inRange);
    if (hasReserve) each.reserve = sparesOf(shelves, start, end);
  }
  return tally;
}

/** Joins `part` into `total`, in place. */
export function joinTally(total: Tally, part: Tally): Tally {
  total.repeated += part.repeated;
  total.invalid += part.invalid;
  const reasons = [...total.reasons, ...part.reasons].sort((a, b) => a.index - b.index);
  total.reasons = reasons
    .filter((reason, i) => reasons.findIndex((other) => other.text === reason.text) === i)
    .slice(0, MOST_REASONS);
  total.sample.push(...part.sample);
  for (const { name, first, evaluated, feasible, front, reserve, champions } of part.groups) {
    const group = groupIn(total, name, first);
    group.first = Math.min(group.first, first);
    group.evaluated += evaluated;
    group.feasible += feasible;
    if (champions) group.champions = joinChampions(group.champions ?? noChampions(), champions);
    for (const { index, scores } of front) offer(group.front, index, scores);
    if (reserve) group.reserve = joinSpares(group.reserve ?? [], reserve);
  }
  part.constraints.forEach((counts, i) => {
    const into = total.constraints[i];
    into.held += counts.held;
    for (const key of ['nearest', 'nearestOtherwise'] as const) {
      if (counts[key]) into[key] = nearer(into[key], counts[key].index, counts[key].miss);
    }
  });
  return total;
}
