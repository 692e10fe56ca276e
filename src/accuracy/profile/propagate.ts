import type { ArrayErrors } from './array-errors.ts';
import { type Census, CLASSES } from './census.ts';
import { variantOf } from './codes.ts';
import { CELLS, COMMON, GAIN, NOISE, RANDOM, RANGE, STEP } from './distortion.ts';
import type { Flows, Runs } from './flows.ts';
import { ALIKE, type ByBin } from './large-outputs.ts';
import { BINS, type Histogram } from './levels.ts';
import { clip, round, Scale, Values } from './quantiser.ts';
import { type Arriving, type Fit, refit } from './ranges.ts';
import { Idle, LoneCode, roundCodes, roundOutputs, setLoneCode } from './sparse-codes.ts';

// Errors are followed from stage to stage as a gain and a noise for each bin of values. A value that one ADC has turned
// into zero is then not lost again in the next, and the gains that IR drop gives loud MVMs multiply through the stages.
// A sweep passes millions of stages, so nothing here makes an object.

/** A stage's drivers, or its ADCs. */
export interface Quantiser {
  histogram: Histogram;
  levels: number;
  /** For the exact signal. */
  range: number;
  /** How a design moves that: by a new fit, with its peak, with the ADC before, or only with the arrays' common gain. */
  ranging: Fit | 'peak' | 'fed' | 'common';
  /** The bins that it may clip. */
  large: number;
  /** If not, it leaves the values as they are. */
  rounds: boolean;
}

/** One stage with one circuit and Gmax. */
export interface Passage {
  census: Census;
  flows: Flows;
  drivers: Quantiser;
  array: ArrayErrors;
  adc: Quantiser;
}

const MOST_RUNS = Math.max(BINS, CLASSES);

/** For each run of bins: their mean gain, the noise that they bring, and the error of their gains' differences. */
const mixedGains = new Float64Array(MOST_RUNS);
const mixedNoises = new Float64Array(MOST_RUNS);
const mixedUneven = new Float64Array(MOST_RUNS);

const gains = new Float64Array(BINS);
const noises = new Float64Array(BINS);
const arriving: Arriving = { gains, noises, quantum: Number.NaN };
const values = new Values();
const scale = new Scale();
const loneCode = new LoneCode();
const idle = new Idle();

/** For each class: its gain, the error at one output, its power over the exact one, and the share of its MVMs with a row on. */
const classGains = new Float64Array(CLASSES);
const classNoises = new Float64Array(CLASSES);
const classPowers = new Float64Array(CLASSES);
const classLive = new Float64Array(CLASSES);
const classBins: ByBin[] = new Array(CLASSES).fill(ALIKE);

/** The gain that the arrays give every value, and their random error over the signal. */
const whole = { gain: Number.NaN, random: Number.NaN };

const cellGains = new Float64Array(CLASSES * BINS * BINS);
const cellNoises = new Float64Array(CLASSES * BINS * BINS);

function mix({ ends, bins, counts, powers, totals }: Runs): void {
  for (let run = 0, cell = 0; run < ends.length; run++) {
    let aligned = 0;
    let power = 0;
    let noise = 0;
    for (const end = ends[run]; cell < end; cell++) {
      const gain = gains[bins[cell]];
      aligned += gain * powers[cell];
      power += gain * gain * powers[cell];
      noise += counts[cell] * noises[bins[cell]];
    }
    const gain = totals[run] > 0 ? aligned / totals[run] : 1;
    mixedGains[run] = gain;
    mixedNoises[run] = noise;
    mixedUneven[run] = Math.max(0, power - gain * aligned);
  }
}

/** The digital multiplications. */
function turn(runs: Runs): void {
  mix(runs);
  for (let bin = 0; bin < BINS; bin++) {
    gains[bin] = mixedGains[bin];
    noises[bin] = mixedNoises[bin] + mixedUneven[bin];
  }
}

/** Stands for the range of a quantiser that meets only zeros. */
const LEAST_RANGE = 1e-60;

/** Where a quantiser's range lies for the values that are arriving. */
function rangeOf({ ranging, range }: Quantiser, common: number, fedRange: number): number {
  if (typeof ranging === 'object') return Math.max(LEAST_RANGE, range * refit(ranging, arriving));
  if (ranging === 'fed') return Math.max(LEAST_RANGE, fedRange);
  return Math.max(LEAST_RANGE, range * (ranging === 'peak' ? gains[0] : common));
}

/** The drivers' quantiser. */
function drive({ histogram: { counts, sizes, spreads }, large }: Quantiser): void {
  for (let bin = 0; bin < BINS; bin++) {
    if (counts[bin] === 0) continue;
    values.size = sizes[bin];
    values.spread = spreads[bin];
    values.gain = gains[bin];
    values.noise = noises[bin];
    roundCodes(values, scale, loneCode);
    if (bin < large) clip(values, scale);
    gains[bin] = values.gain;
    noises[bin] = values.noise;
  }
}

/** With this many rows on in the mean, nearly every MVM has one. */
const ALL_LIVE = 2.3;

/** The arrays, for codes of this step. Gains that differ within one MVM become noise on all its outputs. */
function multiply({ census, flows: { inflow }, array }: Passage, step: number): void {
  mix(inflow);
  idle.floor = array.floor * step * step;
  const larger = (array.plainStep / step) ** 2;
  const leastCode = Math.max(step * step, arriving.quantum);
  let power = 0;
  let common = 0;
  let aligned = 0;
  let random = 0;
  for (let group = 0; group < CLASSES; group++) {
    const { mvms, outputs, outputPower } = census.classes[group];
    if (outputs === 0) continue;
    const exact = inflow.totals[group];
    const kept = mixedGains[group] ** 2;
    const brought = mixedNoises[group] + mixedUneven[group];
    const left = exact > 0 ? kept + brought / exact : 1;
    const rowsOn = (kept * exact + brought) / (mvms * leastCode);
    const errors = array.ofClass(group, variantOf(kept * larger, mixedNoises[group] / (kept * exact)));
    classGains[group] = mixedGains[group] * errors.gain;
    classNoises[group] = (brought * errors.passed * census.reach) / outputs + left * errors.noise + idle.floor;
    classPowers[group] = left;
    classLive[group] = rowsOn > 0 && rowsOn < ALL_LIVE ? -Math.expm1(-rowsOn) : 1;
    classBins[group] = errors.byBin;
    power += outputPower;
    common += errors.gain * outputPower;
    aligned += classGains[group] * outputPower;
    random += (left * errors.random + idle.floor) * outputs;
  }
  whole.gain = power > 0 ? common / power : 1;
  whole.random = aligned > 0 ? (random * power) / (aligned * aligned) : 0;
}

/** What the integrators hold, cell by cell and bin by bin. */
function integrate({ flows: { outflow, countShares, powerShares }, adc }: Passage, limit: number): void {
  scale.top = limit;
  const { classes, bins } = outflow;
  const { sizes, spreads } = adc.histogram;
  for (let bin = 0; bin < BINS; bin++) {
    gains[bin] = 0;
    noises[bin] = 0;
  }
  for (let cell = 0; cell < bins.length; cell++) {
    const group = classes[cell];
    const bin = bins[cell];
    const byBin = classBins[group];
    let gain = classGains[group] * byBin.wired[bin];
    let noise = classNoises[group];
    if (bin < adc.large) {
      values.size = sizes[bin];
      values.spread = spreads[bin];
      values.gain = gain;
      values.noise = noise;
      clip(values, scale);
      gain = values.gain;
      noise = values.noise;
    }
    gain *= byBin.held[bin];
    noise += byBin.noises[bin] * classPowers[group];
    cellGains[cell] = gain;
    cellNoises[cell] = noise;
    gains[bin] += gain * powerShares[cell];
    noises[bin] += noise * countShares[cell];
  }
}

/** The ADCs, and the adding of partial sums. */
function convert({ census, flows, adc }: Passage, range: number, memory: Float64Array, to: number): void {
  const { ends, classes, bins, counts, powers, sizes, totals } = flows.outflow;
  const { rounds, histogram, large } = adc;
  scale.step = range / adc.levels;
  scale.top = range;
  values.size = 0;
  values.gain = 1;
  values.noise = idle.floor;
  round(values, scale);
  idle.rounded = values.noise;
  for (let target = 0, cell = 0; target < BINS; target++) {
    let aligned = 0;
    let total = 0;
    for (const end = ends[target]; cell < end; cell++) {
      values.size = sizes[cell];
      values.gain = cellGains[cell];
      values.noise = cellNoises[cell];
      if (rounds) {
        idle.live = classLive[classes[cell]];
        if (idle.live < 1) roundOutputs(values, scale, idle);
        else round(values, scale);
        // The range was fitted to the bins, so these are what it clips.
        values.size = histogram.sizes[bins[cell]];
        values.spread = histogram.spreads[bins[cell]];
        if (bins[cell] < large) clip(values, scale);
      }
      aligned += values.gain * powers[cell];
      total += values.gain * values.gain * powers[cell] + counts[cell] * values.noise;
    }
    const gain = totals[target] > 0 ? aligned / totals[target] : 1;
    memory[to + GAIN + target] = gain;
    memory[to + NOISE + target] = Math.max(0, total - gain * aligned) / (census.outputs[target] || 1);
  }
}

/** Takes the distortion at `from` through a stage, to `to`. The two may be the same. */
export function pass(memory: Float64Array, from: number, stage: Passage, to: number): void {
  const { census, flows, drivers, array, adc } = stage;
  for (let bin = 0; bin < BINS; bin++) {
    gains[bin] = memory[from + GAIN + bin];
    noises[bin] = memory[from + NOISE + bin];
  }
  if (flows.turn) turn(flows.turn);

  arriving.quantum = memory[from + STEP] ** 2 * census.digitalPower;
  const inputRange = rangeOf(drivers, memory[from + COMMON], memory[from + RANGE]);
  const step = inputRange / drivers.levels;
  scale.step = step;
  scale.top = inputRange;
  if (drivers.rounds) {
    setLoneCode(loneCode, Math.sqrt(arriving.quantum), step, census.turn?.turned ?? 0);
    drive(drivers);
  }

  multiply(stage, step);
  integrate(stage, array.limit * step);

  const common = memory[from + COMMON] * whole.gain;
  arriving.quantum = 0;
  const range = adc.rounds ? Math.min(rangeOf(adc, common, 0), array.limit * step) : 0;
  convert(stage, range, memory, to);
  memory[to + RANGE] = range;
  memory[to + STEP] = range / adc.levels;
  memory[to + COMMON] = common;
  memory[to + CELLS] = memory[from + CELLS] * array.cellGain;
  memory[to + RANDOM] = memory[from + RANDOM] + whole.random;
}
