import { InputError } from '../base/errors.ts';
import { settled } from '../base/rounding.ts';
import type { Actions } from '../cost/actions.ts';
import { costOfStages, type Totals, totalCost } from '../cost/cost.ts';
import { cyclesOf, timing } from '../cost/pipeline.ts';
import { type Duty, dutyOf, totalPower } from '../cost/power/average.ts';
import type { Machine } from '../plan/machine.ts';
import type { Dimension } from '../text/units.ts';

/** What a design costs and achieves, in SI units. */
export interface Metrics {
  /** J for one transform, without leakage. */
  energy: number;
  /** m². */
  area: number;
  /** s from the first input to the last output. */
  latency: number;
  /** Samples/s. */
  throughput: number;
  /** W at full rate, without leakage. */
  power: number;
  /** ADC conversions for one transform. */
  conversions: number;
  /**
   * dB, predicted for the signal, or for white Gaussian input if there is none. NaN on a core with
   * no prediction.
   */
  sqnr: number;
  /** W of SRAM leakage, which `energy` and `power` leave out. */
  leakage: number;
  /** Samples/s for each m². */
  density: number;
  /** Real multiplies and adds in the arrays, each second. */
  operations: number;
  /** The same for each joule; 1e12 is 1 TOPS/W. */
  efficiency: number;
  /** dB, predicted for white Gaussian input whatever the signal. */
  noiseSqnr: number;
  /** W at the design's rate, or flat out: transforms, leakage and refresh. */
  averagePower: number;
  /** The share of the time that refresh takes. */
  offline: number;
}

export type MetricName = keyof Metrics;

export const METRICS: Record<
  MetricName,
  { label: string; dimension: Dimension; better: 'lower' | 'higher' }
> = {
  energy: { label: 'Energy', dimension: 'energy', better: 'lower' },
  area: { label: 'Area', dimension: 'area', better: 'lower' },
  latency: { label: 'Latency', dimension: 'time', better: 'lower' },
  throughput: { label: 'Throughput', dimension: 'rate', better: 'higher' },
  power: { label: 'Power', dimension: 'power', better: 'lower' },
  conversions: { label: 'Conversions', dimension: 'ratio', better: 'lower' },
  sqnr: { label: 'Predicted SQNR', dimension: 'decibels', better: 'higher' },
  leakage: { label: 'SRAM leakage', dimension: 'power', better: 'lower' },
  density: { label: 'Throughput per area', dimension: 'rateDensity', better: 'higher' },
  operations: { label: 'Array operations', dimension: 'operations', better: 'higher' },
  efficiency: { label: 'Array efficiency', dimension: 'efficiency', better: 'higher' },
  noiseSqnr: { label: 'SQNR on noise', dimension: 'decibels', better: 'higher' },
  averagePower: { label: 'Average power', dimension: 'power', better: 'lower' },
  offline: { label: 'Share of time in refresh', dimension: 'ratio', better: 'lower' },
};

export const METRIC_NAMES = Object.keys(METRICS) as MetricName[];

/** What a core with no prediction lacks. */
export const ACCURACY_METRICS: MetricName[] = ['sqnr', 'noiseSqnr'];

/**
 * The metrics that all these designs have. Those that the first release stored lack the average
 * power.
 */
export function metricsGiven(designs: { metrics: Metrics }[]): MetricName[] {
  return METRIC_NAMES.filter((name) =>
    designs.every(({ metrics }) => !Number.isNaN(metrics[name] ?? Number.NaN)),
  );
}

// What lies between a cost and its metrics is written over for each design: a sweep has millions.
const TOTALS = {} as Totals;
const DUTY = {} as Duty;

/** A sweep gives the stages' cost and the cycles, which it keeps, and the `metrics` to write over. */
export function metricsOf(
  actions: Actions,
  machine: Machine,
  { sqnr, noiseSqnr }: Pick<Metrics, 'sqnr' | 'noiseSqnr'>,
  cost = costOfStages(actions, machine),
  cycles = cyclesOf(actions, machine),
  metrics = {} as Metrics,
): Metrics {
  const totals = totalCost(cost, machine.model, TOTALS);
  const times = timing(cycles, cost.longestStep);
  const { energy, area, leakage } = totals;
  const { interval, latency } = times;
  const duty = dutyOf(machine, cost, totals, times, DUTY);
  const averagePower = settled(totalPower(duty));
  const throughput = machine.plan.samples / interval;
  const operations = 2 * actions.products;
  const isBounded = Number.isFinite(
    energy + area + latency + throughput / area + averagePower + operations / energy,
  );
  if (!(energy > 0 && area > 0 && isBounded)) {
    throw new InputError(
      'the model parameters give a cost that is zero or too large to represent. Check the values that you set.',
    );
  }
  metrics.energy = energy;
  metrics.area = area;
  metrics.latency = latency;
  metrics.throughput = throughput;
  metrics.power = energy / interval;
  metrics.conversions = cost.conversions;
  metrics.sqnr = sqnr;
  metrics.leakage = leakage;
  metrics.density = throughput / area;
  metrics.operations = operations / interval;
  metrics.efficiency = operations / energy;
  metrics.noiseSqnr = noiseSqnr;
  metrics.averagePower = averagePower;
  metrics.offline = duty.offline;
  return metrics;
}
