import { remember } from '../base/memo.ts';
import type { Design } from '../design/design.ts';
import { parseDesign } from '../design/design-file.ts';
import { lanesOf } from '../plan/plan.ts';
import { makePlan } from '../plan/planner.ts';

/** The rows that an input takes bear on what fits an array, and not on the count of cores. */
const FEWEST_ROWS = 1;

const known = new WeakMap<Design, number>();

/** `lanesOf`, for a design whose plan is not at hand. */
export function lanesUsed(design: Design): number {
  if (design.matrix || design.lanes === 1) return 1;
  return remember(known, design, () => {
    const { size, factors, lanes, algorithm, transform, inverse, programmed, maxArray } = design;
    const shape = { size, factors, lanes, algorithm, transform, inverse, programmed, maxArray };
    return lanesOf(makePlan(parseDesign(shape), FEWEST_ROWS));
  });
}
