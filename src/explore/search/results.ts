import { InputError } from '../../base/errors.ts';
import { joinRemarks } from '../../base/remarks.ts';
import { DEFAULT_KNOBS } from '../../design/knobs.ts';
import { tracedParameter } from '../../estimate/explain.ts';
import { packageInfo } from '../../files/version.ts';
import { FORMAT_VERSION } from '../../text/document.ts';
import { formatNumber } from '../../text/format.ts';
import { type AnswerControl, answersOf } from '../answer/answer.ts';
import { designAt } from '../answer/candidate.ts';
import type { Answer } from '../answer/check.ts';
import { checkOf, entryOf, shownOf } from '../answer/entries.ts';
import { namedRemarks } from '../answer/named-remarks.ts';
import { comparisonOf, landscapeBeside } from '../answer/rival.ts';
import { mapsOf } from '../map/map.ts';
import type { Checkpoint } from '../runs/folder.ts';
import type { FrontDesign, Group, OtherDesign, Run } from '../runs/run.ts';
import { scored } from '../study/objectives.ts';
import { modelAt, type Space } from '../study/space.ts';
import { diagnose } from './diagnosis.ts';
import { SAMPLE, type Tally } from './tally.ts';
import { type Visit, visitsOf } from './walk.ts';

export const frontIndices = (tally: Tally): number[] =>
  tally.groups.flatMap((group) => group.front.map((point) => point.index));

function othersOf(space: Space, tally: Tally, front: Visit[]): OtherDesign[] {
  const onFront = new Set(front.map((visit) => visit.index));
  const otherOf = (visit: Visit): OtherDesign => ({
    design: designAt(visit),
    metrics: scored(visit.metrics, space.sweep.objectives),
    group: visit.layout.group,
    feasible: space.sweep.constraints.every(({ holds }) => holds(visit.metrics, visit.machine)),
  });
  const indices = tally.sample.filter((index) => !onFront.has(index)).sort((a, b) => a - b);
  // One at a time, so that their plans are not all held.
  const others = indices.flatMap((index) => visitsOf(space, [index]).map(otherOf));
  // A formula may have no value where the constraint fails, and such a design has no place on a
  // chart.
  return others.filter(({ metrics }) =>
    space.sweep.objectives.every((name) => Number.isFinite(metrics[name])),
  );
}

function sweepWarnings({ invalid, reasons, groups }: Tally, front: FrontDesign[]): string[] {
  const fruitful = new Set(front.map((entry) => entry.group));
  const barren = fruitful.size > 0 ? groups.filter((group) => !fruitful.has(group.name)) : [];
  const examples = reasons.map((reason) => reason.text).join(' Also: ');
  return [
    ...(invalid > 0
      ? [
          `${formatNumber(invalid)} combinations cannot be built and were left out. For example: ${examples}`,
        ]
      : []),
    ...(barren.length > 0
      ? [
          `No design for ${barren.map(({ name }) => name).join(' or ')} holds the constraint. Explore one alone to see how near it comes.`,
        ]
      : []),
  ];
}

function modelsOf(space: Space): Run['models'] {
  return space.bases.map((_, i) => {
    const { knobs: chosen, model } = modelAt(space, i * space.sets.count);
    const knobs = { ...DEFAULT_KNOBS, ...chosen };
    const parameters = Object.entries(model.parameters).map(([path, parameter]) =>
      tracedParameter(path, parameter),
    );
    return { node: knobs.node, device: knobs.device, core: knobs.core, parameters };
  });
}

async function groupOf(
  space: Space,
  { name, evaluated, feasible, first }: Tally['groups'][number],
  answer: Answer,
  front: FrontDesign[],
  { isShard, abort }: { isShard: boolean; abort?: AbortSignal },
): Promise<Group> {
  const picks: Group['picks'] = Object.fromEntries(
    front.flatMap((entry, i) => (entry.group === name ? entry.names.map((pick) => [pick, i]) : [])),
  );
  const lowest = answer.picks['lowest energy'];
  const digital = landscapeBeside(lowest ?? visitsOf(space, [first])[0], space.sweep);
  const isCompared = lowest && !lowest.layout.knobs.matrix && !isShard;
  const comparison = isCompared
    ? await comparisonOf(lowest, entryOf(answer, lowest), space.sweep, abort)
    : null;
  const group: Group = {
    name,
    evaluated,
    feasible,
    picks,
    digital,
    comparison,
    ...checkOf(answer),
  };
  const frugal = answer.picks['lowest power'];
  if (!comparison || !frugal) return group;
  const { design, power } =
    frugal === lowest
      ? comparison
      : await comparisonOf(frugal, entryOf(answer, frugal), space.sweep, abort);
  return { ...group, lowestPower: structuredClone({ design, power }) };
}

export interface ResultsControl extends AnswerControl {
  /** Sees the run as soon as it lacks only its `others`. */
  onAnswered?(run: Run): void;
}

/**
 * The results of a finished sweep: its fronts with their named designs simulated, or why it has
 * none.
 */
export async function resultsOf(
  space: Space,
  { tally, shard, seconds }: Checkpoint,
  control: ResultsControl,
): Promise<Run> {
  const started = performance.now();
  const { study, objectives } = space.sweep;
  const isShard = shard.count > 1;
  const tallied = tally.groups.toSorted((a, b) => a.first - b.first);
  const [evaluated, feasible] = (['evaluated', 'feasible'] as const).map((key) =>
    tallied.reduce((total, group) => total + group[key], 0),
  );
  if (evaluated === 0 && !isShard)
    throw new InputError(`no design of this study can be built: ${tally.reasons[0]?.text}`);
  const checked = await answersOf(space, tallied, isShard ? 0 : study.verify, control);
  const visits = checked.answers.flatMap(shownOf);
  const front = checked.answers.flatMap((answer) =>
    shownOf(answer).map((candidate) => entryOf(answer, candidate)),
  );
  const groups: Group[] = [];
  for (const [i, group] of tallied.entries())
    groups.push(
      await groupOf(space, group, checked.answers[i], front, { isShard, abort: control.abort }),
    );
  const maps = isShard ? [] : mapsOf(space, tally);
  const simulatedConditions = space.sweep.simulated.map(({ text }) => text);
  const remarks = joinRemarks(
    checked,
    space,
    { warnings: sweepWarnings(tally, front) },
    namedRemarks(space.sweep, visits, front),
    ...groups.map((group) => group.digital),
  );
  const run: Run = {
    formatVersion: FORMAT_VERSION,
    version: packageInfo().version,
    study,
    objectives,
    predictedOn: Object.values(space.sweep.profiles)[0]?.name ?? null,
    ...(isShard && { shard }),
    evaluated,
    feasible,
    skipped: { repeated: tally.repeated, invalid: tally.invalid },
    groups,
    ...(maps.length > 0 && { maps }),
    front,
    others: [],
    sampleRate: Math.min(1, SAMPLE / space.count),
    diagnosis: front.length === 0 && evaluated > 0 ? diagnose(space, tally) : [],
    ...(simulatedConditions.length > 0 && { simulatedConditions }),
    ...(!space.namesDevice && { omitsDevice: true }),
    simulation: checked.simulation,
    models: modelsOf(space),
    seconds,
    sweepSeconds: seconds,
    ...remarks,
  };
  control.onAnswered?.(run);
  const others = othersOf(space, tally, visits);
  return { ...run, others, seconds: seconds + (performance.now() - started) / 1000 };
}
