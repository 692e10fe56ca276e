import { describeDesign } from '../../estimate/describe.ts';
import { designOf } from '../../estimate/machine.ts';
import { formatNumber, formatQuantity } from '../../text/format.ts';
import { holdsWith } from '../study/accuracy.ts';
import type { Constraint } from '../study/constraint.ts';
import { premiseOf } from '../study/premises.ts';
import type { Space } from '../study/space.ts';
import { ceilingOf } from './ceiling.ts';
import type { Nearest, Tally } from './tally.ts';
import { knobsOf, type Visit, visitsOf } from './walk.ts';

/** dB that would satisfy any lower bound on the SQNR. */
const AMPLE = 300;

/** For a constraint that more accuracy would meet: what limits it. */
function whyShort({ sweep }: Space, constraint: Constraint, visit: Visit): string {
  if (!holdsWith([constraint], visit.metrics, visit.machine, AMPLE)) return '';
  const knobs = knobsOf(visit);
  return ` ${ceilingOf(knobs, visit.machine, premiseOf(sweep, knobs))}`.trimEnd();
}

function howNear(space: Space, constraint: Constraint, nearest: Nearest | null): string {
  if (!nearest) return '';
  const [visit] = visitsOf(space, [nearest.index]);
  const design = describeDesign(designOf(knobsOf(visit), visit.machine));
  const { sides } = constraint;
  if (!sides) return ` The nearest is ${design}.${whyShort(space, constraint, visit)}`;
  const value = sides.value(visit.metrics, visit.machine);
  const bound = sides.bound(visit.metrics, visit.machine);
  const show = (amount: number): string => formatQuantity(amount, sides.dimension);
  return ` The nearest has ${show(value)} and misses by ${show(Math.abs(value - bound))}: ${design}.${whyShort(space, constraint, visit)}`;
}

/**
 * Why no design is feasible: the constraints that none holds, or else those that cannot be held
 * together.
 */
export function diagnose(space: Space, tally: Tally): string[] {
  const rows = space.sweep.constraints.map((constraint, i) => ({
    constraint,
    ...tally.constraints[i],
  }));
  const impossible = rows.filter(({ held }) => held === 0);
  if (impossible.length > 0)
    return impossible.map(
      ({ constraint, nearest }) =>
        `No design has ${constraint.text}.${howNear(space, constraint, nearest)}`,
    );
  return [
    'Each constraint can be met alone, but no design meets them all.',
    ...rows.map(({ constraint, held, nearestOtherwise }) => {
      const alone = `${constraint.text} holds for ${formatNumber(held)} designs`;
      return nearestOtherwise
        ? `${alone}, but for none that meets the others.${howNear(space, constraint, nearestOtherwise)}`
        : `${alone}; dropping it alone would not help.`;
    }),
  ];
}
