import { breakdowns } from '../../cost/cost.ts';
import { buildOf } from '../../estimate/estimate.ts';
import { lanesOf } from '../../plan/plan.ts';
import type { Checked, FrontDesign, Group, MissedDesign } from '../runs/run.ts';
import { nameToBuild, PICK_NAMES } from '../search/picks.ts';
import { scored } from '../study/objectives.ts';
import { type Candidate, designAt } from './candidate.ts';
import type { Answer } from './check.ts';
import { heldOf, type Search, triedIn } from './choose.ts';

// A finished search as the data of a run.

function checkedOf(search: Search, candidate: Candidate): Checked | undefined {
  const result = search.resultOf(candidate);
  if (!result || !('metrics' in result)) return undefined;
  const { metrics, spread, design, trials, frames } = result;
  const simulatedAs = structuredClone({ design, trials, ...(frames && { frames }), spread });
  return { simulated: { ...metrics }, held: heldOf(search, candidate) === true, simulatedAs };
}

/** The group's front, with any named design from outside it, by rising energy. */
export function shownOf({ search, picks }: Answer): Candidate[] {
  const named = new Set(Object.values(picks));
  return search.candidates.filter((candidate) => candidate.onFront || named.has(candidate));
}

export function entryOf({ search, picks, extras }: Answer, candidate: Candidate): FrontDesign {
  const names = PICK_NAMES.filter((name) => picks[name] === candidate);
  const wasAsked =
    names.some((name) => search.checked.includes(name)) || extras.includes(candidate);
  // A design is marked too if its twin missed.
  const isShown =
    wasAsked || search.asked.includes(candidate) || heldOf(search, candidate) === false;
  return {
    design: designAt(candidate),
    lanesUsed: lanesOf(candidate.machine.plan),
    metrics: scored(candidate.metrics, search.sweep.objectives),
    group: candidate.layout.group,
    names,
    ...breakdowns(candidate.layout.actions, candidate.machine),
    ...(names.includes(nameToBuild(search.sweep.objectives)) && {
      build: buildOf(candidate.layout.actions, candidate.machine),
    }),
    ...(!candidate.onFront && { standIn: true }),
    ...(isShown && checkedOf(search, candidate)),
  };
}

/** The designs that missed, one for each simulation, the nearest first. */
function missedOf(search: Search): MissedDesign[] {
  const constraints = [...search.sweep.constraints, ...search.sweep.simulated];
  const missed = triedIn(search).flatMap(({ candidate, simulated }) => {
    const metrics = { ...candidate.metrics, ...simulated };
    const broken = constraints.filter(({ holds }) => !holds(metrics, candidate.machine));
    if (broken.length === 0) return [];
    const entry = {
      design: designAt(candidate),
      metrics: { ...candidate.metrics },
      simulated: { ...simulated },
      broken: broken.map(({ text }) => text),
    };
    return { entry, miss: Math.max(...broken.map(({ miss }) => miss(metrics, candidate.machine))) };
  });
  return missed.sort((a, b) => a.miss - b.miss).map(({ entry }) => entry);
}

/** Nothing if none of the group's designs was simulated. */
export function checkOf({ search, stoppedShort }: Answer): Pick<Group, 'check'> {
  const simulations = triedIn(search).length;
  if (simulations === 0) return {};
  const check = {
    simulations,
    budget: search.sweep.simulations,
    stoppedShort,
    searched: search.sweep.simulated.map(({ text }) => text),
    missed: missedOf(search),
  };
  return { check };
}
