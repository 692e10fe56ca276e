import { formatRatio } from '../../digital/verdict.ts';
import { componentLabel, formatMetric } from '../../estimate/describe.ts';
import { METRIC_NAMES, METRICS, type MetricName } from '../../estimate/metrics.ts';
import { settingsOf } from '../columns.ts';
import { currentOf, pinOf, simulatedIn } from '../select.ts';
import type { State } from '../state.ts';
import { type Cell, grid, type Line, rule, span, wrap } from './text.ts';

/** How a metric moved, and whether that is better. */
export function change(name: MetricName, from: number, to: number): Cell[] {
  const gap = to - from;
  if (Math.abs(gap) <= 1e-9 * Math.abs(from)) return [span('same', 'faint'), ''];
  const better = gap < 0 === (METRICS[name].better === 'lower');
  const verdict = span(better ? 'better' : 'worse', better ? 'good' : 'bad');
  const sign = gap < 0 ? '-' : '+';
  if (METRICS[name].dimension === 'decibels') return [`${sign}${Math.abs(gap).toFixed(2)} dB`, verdict];
  if (from === 0 || to === 0) return ['', verdict];
  if (to / from >= 2 || to / from < 0.1) return [formatRatio(to / from), verdict];
  return [`${sign}${Number(((100 * Math.abs(gap)) / from).toPrecision(2))}%`, verdict];
}

export function metricRow(label: string, name: MetricName, from: number, to: number): Cell[] {
  return [label, formatMetric(name, from, 3), formatMetric(name, to, 3), ...change(name, from, to)];
}

/** The two pins side by side. With one pin, the current design stands in for the second. */
export function pinLines(state: State, width: number): Line[] {
  const [a, b = currentOf(state)] = state.pins;
  if (!a || !b || pinOf(state, b.design) === 'A') {
    const hint = a
      ? 'A is pinned. Select another design to set it beside A'
      : 'Press p to pin a design as A. Select another';
    return [rule('Pins', width), ...wrap(`${hint}, and press p to pin it as B.`, width)];
  }
  const second = state.pins.length > 1 ? 'B' : 'Selected';
  const [left, right] = [settingsOf(a.design), settingsOf(b.design)];
  const knobs = Object.keys({ ...left, ...right })
    .filter((name) => left[name] !== right[name])
    .map((name) => [name, left[name] ?? 'default', right[name] ?? 'default']);
  const metrics = METRIC_NAMES.map((name) => metricRow(METRICS[name].label, name, a.metrics[name], b.metrics[name]));
  const [first, last] = [a, b].map(({ design }) => simulatedIn(state)(design)?.sqnr);
  if (first !== undefined && last !== undefined) metrics.push(metricRow('Simulated SQNR', 'sqnr', first, last));
  const parts = (metric: 'energy' | 'area'): Cell[][] => [
    [],
    [span(`${METRICS[metric].label} by part`, 'strong')],
    ...Object.keys({ ...a[metric], ...b[metric] })
      .filter((name) => a[metric][name] || b[metric][name])
      .map((name) => metricRow(componentLabel(name), metric, a[metric][name] ?? 0, b[metric][name] ?? 0)),
  ];
  return [
    rule('Pins', width, 'only the knobs that differ'),
    ...grid(
      ['', 'A', second, 'Change', ''],
      [...knobs, [], ...metrics, ...parts('energy'), ...parts('area')],
      'lrrrl',
      width,
    ),
  ];
}
