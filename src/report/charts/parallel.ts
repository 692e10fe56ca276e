import type { ObjectiveName } from '../../explore/study/objectives.ts';
import { rounded, shown, thinned } from '../numbers.ts';
import { type Key, type Row, varying } from '../rows.ts';
import { shortened, shortNames } from './labels.ts';
import { along, axisOf } from './pareto-axis.ts';
import { type ChartGroups, GROUP_STYLES, INK, type Layered } from './pareto-series.ts';
import { evenTicks } from './ticks.ts';

/** One upright axis. Heights run from 0 to 1. */
export interface Upright {
  title: string[];
  heightOf(row: Row): number;
  ticks: { y: number; text: string }[];
}

const MOST_TICKS = 10;

/** The first two take too many values for an axis. The key has columns that stand for all three. */
const SUMMED_UP = ['factors', 'gmax', 'lanesUsed'];

function knobAxis(key: Key, column: number, front: Row[]): Upright {
  const { label, values } = key.knobs[column];
  const used = [...new Set(front.map((row) => row.knobs[column]))].sort((a, b) => a - b);
  const heights = new Map(used.map((place, i) => [place, i / (used.length - 1)]));
  const stride = Math.ceil(used.length / MOST_TICKS);
  return {
    title: label.split(/ |(?<=\.)/).map((word) => shortened(word, 13)),
    heightOf: (row) => heights.get(row.knobs[column]) ?? Number.NaN,
    ticks: [...heights]
      .filter((_, i) => i % stride === 0)
      .map(([place, y]) => ({ y, text: shortened(values[place] || 'none', 11) })),
  };
}

function metricAxis(key: Key, metric: ObjectiveName, front: Row[]): Upright {
  const axis = axisOf(
    key,
    metric,
    front.map(({ metrics }) => metrics[metric]),
  );
  const { label, symbol } = key.units[metric];
  return {
    title: [...label.split(/ (.*)/, 2), ...(symbol ? [`(${symbol})`] : [])],
    heightOf: ({ metrics }) => along(axis, metrics[metric]),
    ticks: (axis.ticks ?? evenTicks(axis.domain)).map((tick) => ({
      y: along(axis, tick),
      text: shown(tick),
    })),
  };
}

/** An axis for each knob that varies along a front, then for each objective. None if no knob varies. */
export function uprightsOf(key: Key, front: Row[], objectives: ObjectiveName[]): Upright[] {
  const knobs = varying(key, front).filter((i) => !SUMMED_UP.includes(key.knobs[i].name));
  if (knobs.length === 0) return [];
  return [
    ...knobs.map((i) => knobAxis(key, i, front)),
    ...objectives.map((metric) => metricAxis(key, metric, front)),
  ];
}

/** Each design's height on every axis. */
export function linesOf(
  uprights: Upright[],
  rows: Row[],
  most: number,
): { id: number; group: number; y: number[] }[] {
  return thinned(rows, most).map((row) => ({
    id: row.id,
    group: row.group,
    y: uprights.map(({ heightOf }) => rounded(heightOf(row), 3)),
  }));
}

/** Parallel coordinates. The dataset `lines` holds the designs, and `picked` any that stand out. */
export function parallelSpec(
  uprights: Upright[],
  groups: ChartGroups,
  lines: ReturnType<typeof linesOf>,
  width: number,
): Layered {
  const names = shortNames(
    groups.map(({ name }) => name),
    44,
  );
  const x = {
    field: 'x',
    type: 'quantitative',
    axis: null,
    scale: { domain: [-0.5, uprights.length - 0.7], nice: false },
  };
  const y = {
    field: 'y',
    type: 'quantitative',
    axis: null,
    scale: { domain: [-0.03, 1.03], nice: false },
  };
  const transform = [
    { calculate: 'sequence(length(datum.y))', as: 'x' },
    { flatten: ['x', 'y'] },
    {
      lookup: 'group',
      from: {
        data: { values: groups.map(({ index }, i) => ({ index, name: names[i] })) },
        key: 'index',
        fields: ['name'],
      },
    },
  ];
  const color = {
    field: 'name',
    scale: { domain: names, range: GROUP_STYLES.map(({ colour }) => colour) },
    legend: { title: null, orient: 'bottom', columns: 2, symbolOpacity: 1, symbolStrokeWidth: 2.5 },
  };
  const opacity = rounded(Math.min(0.8, Math.max(0.07, 3.5 / Math.sqrt(lines.length))), 2);
  const axes = { values: uprights.map(({ title }, i) => ({ x: i, title })) };
  const ticks = {
    values: uprights.flatMap((axis, i) =>
      axis.ticks.map((tick) => ({ x: i, y: rounded(tick.y), text: tick.text })),
    ),
  };
  const label = { type: 'text', align: 'right', dx: -5, fontSize: 10, aria: false };
  const labelled = { x, y, text: { field: 'text' } };
  const layer = [
    {
      data: { name: 'lines' },
      transform,
      mark: { type: 'line', strokeWidth: 1, strokeOpacity: opacity, aria: false },
      encoding: { x, y, color, detail: { field: 'id' } },
    },
    {
      data: { name: 'picked' },
      transform,
      mark: { type: 'line', strokeWidth: 2.5, color: INK },
      encoding: { x, y },
    },
    { data: axes, mark: { type: 'rule', color: '#555' }, encoding: { x } },
    {
      data: axes,
      mark: { type: 'text', y: -40, baseline: 'top', fontSize: 11, lineHeight: 12 },
      encoding: { x, text: { field: 'title' } },
    },
    {
      data: ticks,
      mark: { ...label, stroke: 'white', strokeWidth: 3, strokeJoin: 'round' },
      encoding: labelled,
    },
    { data: ticks, mark: { ...label, color: INK }, encoding: labelled },
  ];
  return { width, height: 260, datasets: { lines, picked: [] }, layer: layer as Layered['layer'] };
}
