import { InputError } from '../../base/errors.ts';
import { remember } from '../../base/memo.ts';
import type { Knobs } from '../../design/knobs.ts';
import { plannerOf } from '../../estimate/machine.ts';
import type { Metrics } from '../../estimate/metrics.ts';
import type { Premise } from '../../estimate/premise.ts';
import type { Model } from '../../model/model.ts';
import type { Machine } from '../../plan/machine.ts';
import { type Plan, sameArithmetic } from '../../plan/plan.ts';
import type { Planner } from '../../plan/planner.ts';
import type { Parallelism } from '../../plan/schedule.ts';
import type { Family } from '../study/families.ts';
import { premiseOf } from '../study/premises.ts';
import { blockAt, type DesignBlock, groupOf, modelAt, type Space } from '../study/space.ts';
import { type Accuracy, createEvaluator, type Evaluator, type Layout } from './evaluator.ts';
import { repeatsGmax, repeatsPlan } from './repeats.ts';

/** One design of a sweep, evaluated. */
export interface Visit {
  index: number;
  layout: Layout;
  /** The knobs that its layout does not hold. */
  tuning: Partial<Knobs>;
  machine: Machine;
  metrics: Metrics;
}

/**
 * Told of `count` combinations that were passed over: with a reason if they cannot be built, and
 * none if they repeat others.
 */
export type Skip = (count: number, reason?: string) => void;

/** Why a combination is no design, as for `Skip`. */
interface Passed {
  reason: string | undefined;
}

const REPEAT: Passed = { reason: undefined };

/** What all the designs of a family share on one model. */
interface FamilyState {
  group: string;
  premise: Premise;
}

interface ModelState {
  index: number;
  knobs: Partial<Knobs>;
  model: Model;
  evaluator: Evaluator;
  families: Map<Family, FamilyState>;
}

/** A block, with what its plans share. */
interface OpenBlock extends DesignBlock, FamilyState {
  state: ModelState;
  planner: Planner | undefined;
  accuracies: Accuracy[];
}

/** The block that each space was last walked in. It goes with the space. */
const lastBlocks = new WeakMap<Space, OpenBlock>();

function stateAt(space: Space, index: number): ModelState {
  const { knobs, model } = modelAt(space, index);
  return {
    index,
    knobs,
    model,
    evaluator: createEvaluator(space.sweep, model),
    families: new Map(),
  };
}

function openBlock(space: Space, index: number): OpenBlock {
  const last = lastBlocks.get(space);
  if (last && index >= last.start && index < last.end) return last;
  const modelIndex = Math.floor(index / space.perModel);
  const state = last?.state.index === modelIndex ? last.state : stateAt(space, modelIndex);
  const { start, end, knobs, family } = blockAt(space, index, state.knobs);
  const { group, premise } = remember(state.families, family, () => ({
    group: groupOf(space, knobs),
    premise: premiseOf(space.sweep, knobs),
  }));
  const block = {
    start,
    end,
    knobs,
    family,
    group,
    premise,
    state,
    planner: undefined,
    accuracies: [],
  };
  lastBlocks.set(space, block);
  return block;
}

function reasonOf(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

function accuracyOf(plan: Plan, { accuracies, state, premise }: OpenBlock): Accuracy {
  for (let i = accuracies.length - 1; i >= 0; i--)
    if (sameArithmetic(accuracies[i].plan, plan)) return accuracies[i];
  const accuracy = state.evaluator.predict(plan, premise);
  accuracies.push(accuracy);
  return accuracy;
}

function layoutOf(space: Space, block: OpenBlock, parallelism: Parallelism): Layout | Passed {
  const { model, evaluator } = block.state;
  try {
    block.planner ??= plannerOf(block.knobs, model);
    const plan = block.planner(parallelism);
    if (repeatsPlan(space.sweep, parallelism, plan)) return REPEAT;
    // One by one, since spreading a second object is slow.
    const knobs = { ...block.knobs };
    knobs.lanes = parallelism.lanes;
    knobs.twiddles = parallelism.twiddles;
    knobs.scaling = parallelism.scaling;
    return evaluator.lay(plan, accuracyOf(plan, block), knobs, block.group);
  } catch (error) {
    return { reason: reasonOf(error) };
  }
}

/** Makes `visit` design `index`, unless that is to be passed over. */
function moveTo(
  visit: Visit,
  index: number,
  { sweep }: Space,
  { state, family, start }: OpenBlock,
): Passed | undefined {
  const { layout, machine, metrics } = visit;
  const choice = (index - start) % family.circuits.count;
  try {
    const tuned = state.evaluator.tune(family.circuits, choice, layout.plan.stages.length);
    if (tuned.repeats) return REPEAT;
    state.evaluator.evaluate(layout, tuned, metrics);
    visit.index = index;
    visit.tuning = tuned.knobs;
    return repeatsGmax(sweep, tuned.knobs.gmax, machine.stages) ? REPEAT : undefined;
  } catch (error) {
    return { reason: reasonOf(error) };
  }
}

/**
 * Evaluates designs `start` up to `end`, in order. Only what changes from one to the next is worked
 * out again, and it is written over the last: a visit that is to outlast its call must be copied.
 */
export function walk(
  space: Space,
  start: number,
  end: number,
  onVisit: (visit: Visit) => void,
  skip?: Skip,
): void {
  const metrics = {} as Metrics;
  let first = start;
  while (first < end) {
    const block = openBlock(space, first);
    const circuits = block.family.circuits.count;
    const variant = Math.floor((first - block.start) / circuits);
    const last = Math.min(end, block.start + (variant + 1) * circuits);
    const layout = layoutOf(space, block, space.parallelism[variant]);
    if ('plan' in layout) {
      const visit = {
        index: first,
        layout,
        tuning: layout.knobs,
        machine: layout.machine,
        metrics,
      };
      for (let index = first; index < last; index++) {
        const passed = moveTo(visit, index, space, block);
        if (passed) skip?.(1, passed.reason);
        else onVisit(visit);
      }
    } else skip?.(last - first, layout.reason);
    first = last;
  }
}

/**
 * The designs with these numbers, in rising order of number. Each has a walk of its own, so none is
 * written over.
 */
export function visitsOf(space: Space, indices: number[]): Visit[] {
  const visits: Visit[] = [];
  for (const index of indices.toSorted((a, b) => a - b))
    walk(space, index, index + 1, (visit) => visits.push(visit));
  return visits;
}

export function knobsOf({ layout, tuning }: Visit): Knobs {
  return { ...layout.knobs, ...tuning };
}
