import { formatRatio } from '../../digital/verdict.ts';
import { formatMetric } from '../../estimate/describe.ts';
import { METRICS, type MetricName } from '../../estimate/metrics.ts';
import { type Cell, span } from './text.ts';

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
