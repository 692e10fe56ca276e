import type { TopLevelSpec } from 'vega-lite';
import { type Row, rounded } from '../page/rows.ts';
import { LOG_LABEL } from './log-axis.ts';
import type { Axis } from './pareto-axis.ts';
import type { Plot } from './pareto-plot.ts';
import { DASHES, dodged, GROUP_STYLES, INK, SERIES, type Series, shortened, shortNames } from './pareto-series.ts';

export type Layered = Extract<TopLevelSpec, { layer: unknown }>;
type Layer = Layered['layer'][number];

/** The groups of one chart, by their place in the key. */
export type ChartGroups = { index: number; name: string }[];

export interface ParetoLayout {
  width: number;
  height: number;
  /** Whether the published processors are named in a column at the right. */
  strip: boolean;
  /** No legend if 0. */
  legendColumns: number;
  /** Whether a page drives the chart: its designs then follow the signal `hidden`. */
  linked?: boolean;
}

/** Where a value lies along an axis, from 0 to 1. */
export function along({ domain: [low, high], ticks }: Axis, value: number): number {
  return ticks ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

function channel(field: string, { title, domain, ticks }: Axis): object {
  const scale = { domain, nice: false, ...(ticks ? { type: 'log' } : { zero: false }) };
  const axis = ticks ? { values: ticks, labelExpr: LOG_LABEL, labelOverlap: 'greedy' } : { tickCount: 7 };
  return { field, type: 'quantitative', title, scale, axis: { ...axis, labelFlush: false } };
}

/** The designs that are best on these two axes alone, as the corners of a staircase. */
function staircase({ x, y }: Plot, front: Row[]): { x: number; y: number }[] {
  const [xSign, ySign] = [x, y].map(({ better }) => (better === 'lower' ? 1 : -1));
  const points = front
    .map(({ metrics }) => ({ x: metrics[x.metric], y: metrics[y.metric] }))
    .sort((a, b) => xSign * (a.x - b.x) || ySign * (a.y - b.y));
  const corners: typeof points = [];
  for (const point of points) {
    const last = corners.at(-1);
    if (!last) corners.push(point);
    else if (ySign * point.y < ySign * last.y) corners.push({ x: point.x, y: last.y }, point);
  }
  return corners;
}

const beyond = (pixels: number): { expr: string } => ({ expr: `width + ${pixels}` });
const LINE = 13;

/** Most sources give no SQNR or area, so every processor also stands beside the chart, at its height. */
function stripLayers(plot: Plot, height: number, style: object): Layer[] {
  const listed = plot.published
    .toSorted((a, b) => (plot.y.better === 'lower' ? a.y - b.y : b.y - a.y))
    .slice(0, Math.floor(height / LINE))
    .sort((a, b) => b.y - a.y);
  const tops = dodged(
    listed.map((point) => height * (1 - along(plot.y, point.y))),
    LINE,
    height - LINE / 2,
  );
  const [low, high] = plot.y.domain;
  const valueAt = (share: number): number => (plot.y.ticks ? low * (high / low) ** share : low + (high - low) * share);
  const values = listed.map(({ label, x, y, carried, tip }, i) => ({
    label: shortened(label, 32),
    x,
    y,
    at: rounded(valueAt(1 - tops[i] / height)),
    series: (carried ? SERIES.carried : SERIES.published).label,
    tip,
  }));
  const [x, y] = [channel('x', plot.x), channel('y', plot.y)];
  const faint = { type: 'rule', color: '#999', strokeWidth: 0.6, aria: false };
  const heading = { type: 'text', x: beyond(10), y: -9, align: 'left', fontSize: 11, fontWeight: 'bold' };
  return [
    {
      data: { values: values.filter((point) => point.x !== null) },
      mark: { ...faint, strokeDash: [1, 3] },
      encoding: { x, y, x2: { value: beyond(16) } },
    },
    {
      data: { values },
      mark: faint,
      encoding: { x: { value: beyond(22) }, x2: { value: beyond(38) }, y, y2: { field: 'at' } },
    },
    {
      data: { values },
      mark: { type: 'point', x: beyond(16), size: 70, opacity: 1, strokeWidth: 1 },
      encoding: { y, ...style },
    },
    {
      data: { values },
      mark: { type: 'text', x: beyond(41), align: 'left', fontSize: 10.5, color: INK },
      encoding: { y: channel('at', plot.y), text: { field: 'label' } },
    },
    { data: { values: [{}] }, mark: { ...heading, text: 'Published digital' } },
  ] as Layer[];
}

function modelledLayers(plot: Plot): { bands: Layer[]; lines: Layer[] } {
  const [x, y] = [channel('x', plot.x), channel('y', plot.y)];
  const bands = plot.modelled
    .filter(({ points }) => points[0].low !== undefined)
    .map(({ points }) => ({
      data: { values: points },
      mark: { type: points.length > 1 ? 'area' : 'rule', color: 'black', opacity: 0.05, strokeWidth: 14, aria: false },
      encoding: { x, y: channel('low', plot.y), y2: { field: 'high' } },
    }));
  const lines = plot.modelled.flatMap(({ points }, i) => {
    const part = { data: { values: points.filter(({ bits }) => bits) }, encoding: { x, y } };
    const words = { type: 'text', dy: 12, fontSize: 10, color: '#444' };
    const isLabelled = plot.x.metric === 'sqnr' && i === plot.modelled.length - 1 && points.length <= 8;
    return [
      {
        ...part,
        data: { values: points },
        mark: { type: 'line', color: INK, strokeWidth: 1.4, strokeDash: DASHES[i].dash, order: false },
      },
      { ...part, mark: { type: 'circle', color: INK, size: 22, opacity: 1 } },
      ...(isLabelled
        ? [
            {
              ...part,
              transform: [{ calculate: "datum.bits + ' bits'", as: 'word' }],
              mark: words,
              encoding: { x, y, text: { field: 'word' } },
            },
          ]
        : []),
    ];
  });
  return { bands, lines } as { bands: Layer[]; lines: Layer[] };
}

/** Analog designs on two metrics, beside the published processors and the modelled digital FFT. */
export function paretoSpec(plot: Plot, groups: ChartGroups, rows: Row[], layout: ParetoLayout): Layered {
  const { width, height, strip, legendColumns, linked } = layout;
  const fronts = shortNames(
    groups.map(({ name }) => `Analog front: ${name}`),
    44,
  );
  const frontOf = new Map(groups.map(({ index }, i) => [index, fronts[i]]));
  const withStatus = (status: Row['status']): Row[] => rows.filter((row) => row.status === status);
  const front = withStatus('front');
  const members = groups.map(({ index }) => front.filter((row) => row.group === index));
  const { bands, lines } = modelledLayers(plot);
  const published = plot.published.filter((point) => strip || point.x !== null);
  const series = [
    ...GROUP_STYLES.map(
      ({ colour, shape }, i) => members[i]?.length > 0 && { label: fronts[i], shape, fill: colour, stroke: 'white' },
    ),
    front.length > 0 && SERIES.named,
    rows.some((row) => row.status === 'dominated') && SERIES.dominated,
    rows.some((row) => row.status === 'infeasible') && SERIES.infeasible,
    ...shortNames(
      plot.modelled.map(({ label }) => label),
      44,
    ).map((label, i) => ({ label, shape: DASHES[i].shape, fill: 'transparent', stroke: INK })),
    bands.length > 0 && SERIES.band,
    published.some((point) => !point.carried) && SERIES.published,
    published.some((point) => point.carried) && SERIES.carried,
  ].filter((each): each is Series => each !== false);

  const legend = legendColumns > 0 && {
    title: null,
    orient: 'bottom',
    columns: legendColumns,
    direction: 'horizontal',
    labelOffset: 8,
    symbolSize: 90,
    symbolOpacity: 1,
    symbolStrokeWidth: 1.2,
    columnPadding: 12,
  };
  const domain = series.map(({ label }) => label);
  const style = Object.fromEntries(
    (['shape', 'fill', 'stroke'] as const).map((name) => [
      name,
      { field: 'series', scale: { domain, range: series.map((each) => each[name]) }, legend: legend || null },
    ]),
  );
  const [x, y] = [channel('x', plot.x), channel('y', plot.y)];
  const points = (values: object[], mark: object): object => ({
    data: { values },
    mark: { type: 'point', opacity: 1, strokeWidth: 1, aria: false, ...mark },
    encoding: { x, y, ...style },
  });
  const designs = (some: Row[], label: string | undefined, mark: object): object => {
    const values = some.map(({ id, group, metrics }) => ({
      ...(linked && { id }),
      x: metrics[plot.x.metric],
      y: metrics[plot.y.metric],
      series: label ?? frontOf.get(group),
    }));
    return { ...points(values, mark), ...(linked && { transform: [{ filter: '!hidden[datum.id]' }] }) };
  };
  const stairs = members.map((some, i) => ({
    data: { values: staircase(plot, some) },
    mark: { type: 'line', order: false, color: GROUP_STYLES[i].colour, strokeWidth: 1.2, opacity: 0.8, aria: false },
    encoding: { x, y },
  }));
  const placed = plot.published
    .filter((point) => point.x !== null)
    .map((point) => ({ ...point, series: (point.carried ? SERIES.carried : SERIES.published).label }));
  const crowded = front.length > 1500;
  const layer = [
    ...bands,
    designs(withStatus('infeasible'), SERIES.infeasible.label, { size: 40, opacity: 0.7, strokeWidth: 0.9 }),
    // The clear stroke widens the target for a pointer.
    designs(withStatus('dominated'), SERIES.dominated.label, { size: 36, opacity: 0.5, strokeWidth: 3 }),
    ...lines,
    ...stairs,
    designs(front, undefined, { size: crowded ? 20 : 44, strokeWidth: crowded ? 0.2 : 0.5 }),
    designs(
      front.filter((row) => row.names),
      SERIES.named.label,
      { size: 130 },
    ),
    ...(strip && published.length > 0 ? stripLayers(plot, height, style) : []),
    points(placed, { size: 70 }),
  ];
  return { width, height, layer: layer as Layer[] };
}
