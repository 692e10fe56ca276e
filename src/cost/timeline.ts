import { holdsSums } from '../core/core.ts';
import type { Machine } from '../plan/machine.ts';
import type { Actions } from './actions.ts';
import { additionsOf } from './added.ts';
import { cyclesOf, stepTimes } from './pipeline.ts';

/** When one stage works on a transform, in machine cycles from its first input. */
export interface StageTimeline {
  /** The cycle in which it first loads. */
  start: number;
  /** Cycles over which its loads are spread: its steps, or those of a slower stage in lockstep. */
  span: number;
  /** Keys of its `times`, in the order that a vector passes them. Each takes one cycle. */
  order: string[];
}

function orderOf(actions: Actions, { plan, model, stages }: Machine, index: number): string[] {
  const stage = plan.stages[index];
  const times = stepTimes(actions.stages[index], stages[index]);
  const added = additionsOf(model).steps.map(({ name }) => name);
  return [
    index === 0 && plan.before.length > 0 && 'multiply',
    'load',
    'integrate',
    holdsSums(model.core) && 'convert',
    ...added.filter((name) => times[name] > 0),
    stage.inputTiles > 1 && 'add',
    stage.digital.length > 0 && 'multiply',
    'store',
  ].filter((step) => step !== false);
}

/** One for each stage of the plan, laid out by `cyclesOf` itself. */
export function timelineOf(actions: Actions, machine: Machine): StageTimeline[] {
  const timeline: StageTimeline[] = [];
  cyclesOf(actions, machine, (segment) => {
    let { start } = segment;
    while (timeline.length <= segment.lastStage) {
      const order = orderOf(actions, machine, timeline.length);
      timeline.push({ start, span: segment.steps, order });
      start += order.length;
    }
  });
  return timeline;
}
