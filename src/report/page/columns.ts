import type { ObjectiveName } from '../../explore/study/objectives.ts';
import { type Key, type Row, STATUSES } from '../rows.ts';

/** A column as its distinct values and each row's place among them, or as it stands if few values repeat. */
type Column = number[] | { distinct: number[]; places: number[] };

/** Rows turned on their side, where like figures lie together and so compress well. */
export interface Columns {
  group: Column;
  status: Column;
  metrics: Column[];
  knobs: Column[];
  /** For the first rows only: as many as each column is long. */
  energy: Column[];
  area: Column[];
  /** The few designs that are named or simulated, whole. */
  notable: Row[];
}

/** Places pay if a value comes this many times on average. */
const REPEATS = 10;

function columnOf(values: number[]): Column {
  const seen = new Map<number, number>();
  const places: number[] = [];
  for (const value of values) {
    if (!seen.has(value)) seen.set(value, seen.size);
    if (seen.size * REPEATS >= values.length) return values;
    places.push(seen.get(value) as number);
  }
  return places.length > 0 ? { distinct: [...seen.keys()], places } : values;
}

const metricsOf = (key: Key): ObjectiveName[] => Object.keys(key.units) as ObjectiveName[];

export function toColumns(key: Key, rows: Row[], withBreakdowns: boolean): Columns {
  const front = withBreakdowns ? rows.filter(({ status }) => status === 'front') : [];
  const parts = (kind: 'energy' | 'area'): Column[] =>
    key.parts[kind].map((_, i) => columnOf(front.map((row) => row[kind][i])));
  return {
    group: rows.map(({ group }) => group),
    status: rows.map(({ status }) => STATUSES.indexOf(status)),
    metrics: metricsOf(key).map((name) => columnOf(rows.map(({ metrics }) => metrics[name]))),
    knobs: key.knobs.map((_, i) => rows.map(({ knobs }) => knobs[i])),
    energy: parts('energy'),
    area: parts('area'),
    notable: rows.filter((row) => row.names || row.simulated !== undefined),
  };
}

function valuesOf(column: Column): number[] {
  return Array.isArray(column) ? column : column.places.map((place) => column.distinct[place]);
}

export function fromColumns(key: Key, columns: Columns): Row[] {
  const [metrics, knobs, energy, area] = [
    columns.metrics,
    columns.knobs,
    columns.energy,
    columns.area,
  ].map((set) => set.map(valuesOf));
  const across = (set: number[][], id: number): number[] =>
    id < set[0]?.length ? set.map((values) => values[id]) : [];
  const names = metricsOf(key);
  const statuses = valuesOf(columns.status);
  const rows = valuesOf(columns.group).map(
    (group, id): Row => ({
      id,
      group,
      status: STATUSES[statuses[id]],
      metrics: Object.fromEntries(names.map((name, i) => [name, metrics[i][id]])) as Row['metrics'],
      knobs: across(knobs, id),
      energy: across(energy, id),
      area: across(area, id),
    }),
  );
  for (const row of columns.notable) rows[row.id] = row;
  return rows;
}
