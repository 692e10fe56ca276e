import type { Design } from '../design/design.ts';
import { KNOB_NAMES, type KnobName } from '../design/knobs.ts';
import { commandFor, flagsFor, knobIn } from '../design/write.ts';
import { componentLabel, knobLabel, twiddlesLabel } from '../estimate/describe.ts';
import { lanesUsed } from '../estimate/lanes.ts';
import { metricsGiven } from '../estimate/metrics.ts';
import type { FrontDesign, OtherDesign, Run } from '../explore/runs/run.ts';
import { type ObjectiveName, objectiveOf } from '../explore/study/objectives.ts';
import { findUnit, toSI } from '../text/units.ts';
import { ONLY_FOR_TRIALS, OPTION_NAMES } from '../workloads/runner/settings.ts';
import { rounded } from './numbers.ts';
import { plain } from './plain.ts';
import type { Key, KnobColumn, Row } from './rows.ts';

interface Reader {
  name: string;
  label: string;
  read(design: Design): unknown;
  /** The part of a design that the column holds, unless it only sums up another. */
  part?(design: Design): Design;
}

const radices = ({ factors }: Design): number[] =>
  factors ? String(factors).split(/[x/]/).map(Number) : [];

function knobReader(name: KnobName): Reader {
  return {
    name,
    label: knobLabel(name),
    read: (design) =>
      name === 'twiddles' && design.twiddles ? twiddlesLabel(design) : knobIn(design, name),
    part: (design) => ({ [name]: design[name] }),
  };
}

/** For the front alone. It is listed with the knobs, but adds no word to a command. */
function lanesReader(front: FrontDesign[]): Reader {
  const used = new Map(
    front.map((entry) => [entry.design, entry.lanesUsed ?? lanesUsed(entry.design)]),
  );
  return {
    name: 'lanesUsed',
    label: 'Lanes used',
    read: (design) => used.get(design),
    part: () => ({}),
  };
}

/** In the order of a command's words. */
function readersOf(designs: Design[], front: FrontDesign[]): Reader[] {
  const paths = new Set(designs.flatMap(({ set }) => Object.keys(set ?? {})));
  return [
    { name: 'stages', label: 'Stages', read: (design) => radices(design).length || undefined },
    {
      name: 'radix',
      label: 'Largest radix',
      read: (design) => design.factors && Math.max(...radices(design)),
    },
    ...KNOB_NAMES.filter((name) => designs.some((design) => design[name] !== undefined)).flatMap(
      (name) => (name === 'lanes' ? [knobReader(name), lanesReader(front)] : knobReader(name)),
    ),
    { name: 'firstGmax', label: 'First Gmax', read: ({ gmax }) => gmax?.split('/')[0] },
    {
      name: 'components',
      label: 'Components',
      read: ({ components }) => components?.join(', '),
      part: ({ components }) => ({ components }),
    },
    ...[...paths].map(
      (path): Reader => ({
        name: `set.${path}`,
        label: plain(path),
        read: ({ set }) => set?.[path],
        part: ({ set = {} }) => (path in set ? { set: { [path]: set[path] } } : {}),
      }),
    ),
  ];
}

/** The size of the quantity that a value starts with, so that 900uW sorts before 1mW. Words come last. */
function magnitude(text: string): number {
  const [, digits, symbol] = /^(-?\d*\.?\d+(?:e[-+]?\d{1,2})?)\s*([^/]*)/.exec(text) ?? [];
  if (!digits || !Number.isFinite(Number(digits))) return Number.MAX_VALUE;
  const unit = findUnit(symbol);
  return unit ? toSI(Number(digits), unit) : Number(digits);
}

function columnOf(
  { name, label, read, part }: Reader,
  designs: Design[],
): { column: KnobColumn; places: number[] } {
  const texts = designs.map((design) => String(read(design) ?? ''));
  const collator = new Intl.Collator('en', { numeric: true });
  const distinct = [...new Map(texts.map((text, i) => [text, designs[i]]))]
    .map(([text, design]) => ({ text, design, size: magnitude(text) }))
    .sort((a, b) => a.size - b.size || collator.compare(a.text, b.text));
  const place = new Map(distinct.map(({ text }, i) => [text, i]));
  const words = part
    ? distinct.map(({ design }) => commandFor('', part(design)).replace(/^afft +/, ''))
    : null;
  return {
    column: { name, label, values: distinct.map(({ text }) => plain(text)), words },
    places: texts.map((text) => place.get(text) ?? 0),
  };
}

function unitOf(
  metric: ObjectiveName,
  entries: (FrontDesign | OtherDesign)[],
): Key['units'][ObjectiveName] {
  const values = Float64Array.from(entries, ({ metrics }) => metrics[metric]).sort();
  const { label, better, unitFor } = objectiveOf(metric);
  return { label, better, ...unitFor(values[values.length >> 1] ?? 0) };
}

/** A figure in SI units as the report holds it. */
export function inUnits(
  { units }: Pick<Key, 'units'>,
  metric: ObjectiveName,
  value: number,
): number {
  if (metric === 'sqnr') return Number(value.toFixed(2));
  return metric === 'conversions' ? value : rounded(value / units[metric].size);
}

function signalFlagsOf({ study, predictedOn }: Run): string {
  const names = OPTION_NAMES.filter((name) =>
    predictedOn ? !ONLY_FOR_TRIALS.includes(name) : name === 'errors',
  );
  return flagsFor(Object.fromEntries(names.map((name) => [name, study[name]])));
}

/** Every design of a run as a row. */
export function tabulate(run: Run): { key: Key; rows: Row[] } {
  const entries = [...run.front, ...run.others];
  const designs = entries.map(({ design }) => design);
  const columns = readersOf(designs, run.front)
    .filter(({ read }) => designs.some((design) => read(design) !== undefined))
    .map((reader) => columnOf(reader, designs));
  const typical = run.front.length > 0 ? run.front : entries;
  const names = [...new Set([...metricsGiven(entries), ...run.objectives])];
  const units = Object.fromEntries(
    names.map((name) => [name, unitOf(name, typical)]),
  ) as Key['units'];
  const figures = (kind: 'energy' | 'area', entry: FrontDesign): Record<string, number> =>
    entry[kind];
  const [energyParts, areaParts] = (['energy', 'area'] as const).map((kind) =>
    Object.keys(run.front[0]?.[kind] ?? {}).filter((part) =>
      run.front.some((entry) => figures(kind, entry)[part] > 0),
    ),
  );
  const breakdown = (kind: 'energy' | 'area', parts: string[], entry: FrontDesign): number[] =>
    parts.map((part) => rounded((figures(kind, entry)[part] ?? 0) / units[kind].size, 3));
  const groups = new Map(run.groups.map(({ name }, i) => [name, i]));

  const rows = entries.map((entry, id): Row => {
    const metrics = {} as Row['metrics'];
    for (const name of names) metrics[name] = inUnits({ units }, name, entry.metrics[name]);
    const row = {
      id,
      group: groups.get(entry.group) ?? 0,
      metrics,
      knobs: columns.map(({ places }) => places[id]),
    };
    if ('feasible' in entry)
      return { ...row, status: entry.feasible ? 'dominated' : 'infeasible', energy: [], area: [] };
    return {
      ...row,
      status: 'front',
      energy: breakdown('energy', energyParts, entry),
      area: breakdown('area', areaParts, entry),
      ...(entry.names.length > 0 && { names: entry.names }),
      ...(entry.simulated && { simulated: inUnits({ units }, 'sqnr', entry.simulated.sqnr) }),
      ...(entry.held === false && { missed: true }),
    };
  });
  const key = {
    groups: run.groups.map(({ name }) => plain(name)),
    signalFlags: signalFlagsOf(run),
    units,
    knobs: columns.map(({ column }) => column),
    parts: { energy: energyParts.map(componentLabel), area: areaParts.map(componentLabel) },
  };
  return { key, rows };
}
