import type { MetricName } from '../../estimate/metrics.ts';
import { extent, type Key, metricTitle, rounded } from '../page/rows.ts';
import { LOG_LABEL } from './log-axis.ts';

/** An axis of a Pareto chart, in the key's units. */
export interface Axis {
  metric: MetricName;
  title: string;
  better: 'lower' | 'higher';
  domain: [number, number];
  /** Present on a log axis. */
  ticks?: number[];
}

/** The share of the span that is left clear at each end. */
const MARGIN = 0.04;

function logTicks([low, high]: [number, number]): number[] {
  const span = Math.log10(high / low);
  const steps = span < 1 ? [1, 1.5, 2, 3, 5, 7] : span < 2.5 ? [1, 2, 5] : span < 4 ? [1, 3] : [1];
  const first = Math.floor(Math.log10(low));
  return Array.from({ length: Math.ceil(span) + 1 }, (_, i) => steps.map((step) => Number(`${step}e${first + i}`)))
    .flat()
    .filter((tick) => low <= tick && tick <= high);
}

/** An axis that holds the values: logarithmic unless they are decibels, reach zero or lie close together. */
export function axisOf(key: Key, metric: MetricName, values: number[]): Axis {
  const [low, high] = extent(values);
  const title = metricTitle(key, metric).replace(/^Energy/, 'Energy per transform');
  const axis = { metric, title, better: key.units[metric].better };
  if (metric === 'sqnr' || low <= 0 || high < 3 * low) {
    const margin = Math.max(MARGIN * (high - low), metric === 'sqnr' ? 0.5 : 0.02 * high) || 1;
    return { ...axis, domain: [rounded(low - margin), rounded(high + margin)] };
  }
  const margin = (high / low) ** MARGIN;
  const domain: [number, number] = [rounded(low / margin), rounded(high * margin)];
  return { ...axis, domain, ticks: logTicks(domain) };
}

/** Where a value lies along an axis, from 0 to 1. */
export function along({ domain: [low, high], ticks }: Axis, value: number): number {
  return ticks ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
}

/** The Vega-Lite encoding of a field on an axis. */
export function channel(field: string, { title, domain, ticks }: Axis): object {
  const scale = { domain, nice: false, ...(ticks ? { type: 'log' } : { zero: false }) };
  const axis = ticks ? { values: ticks, labelExpr: LOG_LABEL, labelOverlap: 'greedy' } : { tickCount: 7 };
  return { field, type: 'quantitative', title, scale, axis: { ...axis, labelFlush: false } };
}
