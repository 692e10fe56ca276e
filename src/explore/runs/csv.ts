import { appendFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Design } from '../../design/design.ts';
import { KNOB_NAMES } from '../../design/knobs.ts';
import { lanesUsed } from '../../estimate/lanes.ts';
import { designOf } from '../../estimate/machine.ts';
import { METRIC_NAMES } from '../../estimate/metrics.ts';
import { onFile, PARTIAL } from '../../files/files.ts';
import { adoptOutput } from '../../files/outputs.ts';
import { type RunControl, runTasks } from '../../parallel/tasks.ts';
import { lanesOf } from '../../plan/plan.ts';
import { formatCsv } from '../../text/csv.ts';
import { type Part, partsOfShard, type Shard, spaceFor } from '../search/parts.ts';
import { knobsOf, walk } from '../search/walk.ts';
import { type ObjectiveName, type Scored, scored } from '../study/objectives.ts';
import type { Space } from '../study/space.ts';
import type { FrontDesign } from './run.ts';

type CsvCell = string | number;

/** Every metric, then the formulas among these names. */
const figuresWith = (names: string[]): ObjectiveName[] =>
  [...new Set([...METRIC_NAMES, ...names])] as ObjectiveName[];

function header(paths: string[], figures: ObjectiveName[]): string[] {
  return [...KNOB_NAMES, ...paths, ...figures];
}

function cells(
  design: Design,
  metrics: Scored,
  paths: string[],
  figures: ObjectiveName[],
): CsvCell[] {
  const knobs = [
    ...KNOB_NAMES.map((name) => design[name]),
    ...paths.map((path) => design.set?.[path]),
  ];
  return [
    ...knobs.map((value) => (typeof value === 'boolean' ? String(value) : (value ?? ''))),
    ...figures.map((name) => metrics[name]).map((value) => (Number.isFinite(value) ? value : '')),
  ];
}

/** One row for each design: its knobs as flags take them, then its metrics in SI units. */
export function frontCsv(
  front: Pick<FrontDesign, 'design' | 'lanesUsed' | 'metrics' | 'names' | 'simulated' | 'held'>[],
): string {
  const paths = [...new Set(front.flatMap(({ design }) => Object.keys(design.set ?? {})))];
  const figures = figuresWith(Object.keys(front[0]?.metrics ?? {}));
  const rows = front.map(({ design, metrics, names, simulated, held, lanesUsed: lanes }) => [
    ...cells(design, metrics, paths, figures),
    simulated?.sqnr ?? '',
    names.join('; '),
    String(held ?? ''),
    lanes ?? lanesUsed(design),
  ]);
  return formatCsv([
    [...header(paths, figures), 'simulatedSqnr', 'names', 'held', 'lanesUsed'],
    ...rows,
  ]);
}

/** With the numbers of its designs that are on a front. */
type MarkedPart = Part & { front: number[] };

function partCsv(space: Space, part: MarkedPart): string {
  const paths = Object.keys(space.sweep.set);
  const figures = figuresWith(space.sweep.objectives);
  const front = new Set(part.front);
  const rows: CsvCell[][] = [];
  walk(space, part.start, part.end, (visit) => {
    const { machine, metrics, index } = visit;
    const feasible = space.sweep.constraints.every(({ holds }) => holds(metrics, machine));
    rows.push([
      ...cells(
        designOf(knobsOf(visit), machine),
        scored(metrics, space.sweep.objectives),
        paths,
        figures,
      ),
      String(feasible),
      String(front.has(index)),
      lanesOf(visit.machine.plan),
    ]);
  });
  return formatCsv(rows);
}

export function csvWriterFor(first: MarkedPart): (part: MarkedPart) => string {
  const space = spaceFor(first);
  return (part) => partCsv(space, part);
}

/**
 * Writes every design of a sweep. It evaluates them again part by part, so they are never all in
 * memory.
 */
export async function writeAllDesigns(
  path: string,
  space: Space,
  shard: Shard,
  front: number[],
  control: RunControl & { force?: boolean },
): Promise<void> {
  const draft = `${path}${PARTIAL}`;
  const append = (text: string): void => onFile(path, () => appendFileSync(draft, text));
  const parts = partsOfShard(space, shard).map((part) => ({
    ...part,
    front: front.filter((index) => index >= part.start && index < part.end),
  }));
  const waiting = new Map<number, string>();
  let done = 0;
  const onPart = (text: string, index: number): void => {
    waiting.set(index, text);
    while (waiting.has(done)) {
      append(waiting.get(done) ?? '');
      waiting.delete(done);
      done++;
    }
    control.onProgress?.({ phase: 'writing every design', done, total: parts.length });
  };
  append(
    formatCsv([
      [
        ...header(Object.keys(space.sweep.set), figuresWith(space.sweep.objectives)),
        'feasible',
        'front',
        'lanesUsed',
      ],
    ]),
  );
  const run = (part: MarkedPart): string => partCsv(space, part);
  await runTasks(
    { module: 'explore/runs/csv.js', run, runnerFor: csvWriterFor },
    parts,
    onPart,
    control,
  );
  adoptOutput(dirname(path), basename(path), draft, control.force);
}
