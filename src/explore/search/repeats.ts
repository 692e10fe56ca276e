import type { Knobs } from '../../design/knobs.ts';
import type { Tuning } from '../../estimate/tuning.ts';
import type { StageMachine } from '../../plan/machine.ts';
import { hasDigitalFactors, hasFoldedFactors, type Plan } from '../../plan/plan.ts';
import type { Parallelism } from '../../plan/schedule.ts';
import type { Sweep } from '../study/study.ts';

// A sweep counts each design once. Where `auto` comes to a value that is also listed, the listed
// one is kept.

/** Whether another choice of lanes or twiddles gives this same plan. */
export function repeatsPlan(sweep: Sweep, knobs: Parallelism, plan: Plan): boolean {
  const built = plan.host ?? plan;
  let most = 0;
  for (const { mvms } of built.stages) most = Math.max(most, mvms);
  if (
    most < knobs.lanes &&
    sweep.knobs.lanes?.some((lanes) => lanes >= most && lanes < knobs.lanes)
  )
    return true;
  const options = sweep.knobs.twiddles ?? [knobs.twiddles];
  const folded = hasFoldedFactors(built);
  const digital = hasDigitalFactors(built);
  if (!folded && !digital) return knobs.twiddles !== options[0];
  if (knobs.twiddles !== 'auto' || (folded && digital)) return false;
  return options.includes(folded ? 'folded' : 'digital');
}

/** Whether a knob's value, for all the stages or for each, spells out these numbers. */
function spells(option: unknown[] | 'auto', values: number[]): boolean {
  if (option === 'auto' || (option.length !== 1 && option.length !== values.length)) return false;
  return values.every((value, i) => value === option[option.length === 1 ? 0 : i]);
}

export function repeatsInputBits(
  { knobs, perStage }: Sweep,
  asked: Knobs['inputBits'],
  tunings: Tuning[],
): boolean {
  if (!asked?.includes('auto')) return false;
  const options = knobs.inputBits ?? [];
  const bits = tunings.map(({ circuit }) => circuit.inputBits);
  if (!perStage) return options.some((option) => spells(option, bits));
  return bits.some(
    (value, i) => asked[i] === 'auto' && options.some((option) => spells(option, [value])),
  );
}

export function repeatsGmax(
  { knobs }: Sweep,
  asked: Knobs['gmax'] | undefined,
  stages: StageMachine[],
): boolean {
  if (asked !== 'auto' || !knobs.gmax || knobs.gmax.length === 1) return false;
  const chosen = stages.map(({ gmax }) => gmax);
  return knobs.gmax.some((option) => spells(option, chosen));
}
