import {
  ALL_NOISE,
  ALL_UNEVEN,
  BINS,
  BY_NEW_FIT,
  CELLS,
  CLASSES,
  COMMON,
  GAIN,
  LANES,
  MEAN_GAIN,
  NOISE,
  RANDOM,
  RANGE,
  STEP,
  WITH_ADC_BEFORE,
  WITH_PEAK,
} from '../layout';
import { commonGain, multiplied, multiply, randomError } from './arrays';
import { add, all, div, isAbove, mul, only, Row, square, sub, total } from './lanes';
import { brought, clear, contrast, meanGains, mix, pour, settle, uneven } from './mixing';
import { Values } from './quantiser';
import { refit } from './ranges';
import { Flows, Mixing, Pack, Passage, Quantiser } from './records';
import { roundCodes, roundOutputs, setLoneCode } from './sparse-codes';

// Errors are followed from stage to stage as a gain and a noise for each bin of values. A value
// that one ADC has turned into zero is then not lost again in the next, and the gains that IR drop
// gives loud MVMs multiply through the stages.

const gains = changetype<Row>(memory.data(4 * BINS, 16));
const noises = changetype<Row>(memory.data(4 * BINS, 16));
const spare = changetype<Values>(memory.data(offsetof<Values>(), 16));

/** A partial sum may be added to an output in any bin above or below its own. */
const MOST_PACKS = CLASSES * (BINS / LANES) * 2 * BINS;
const packed = memory.data(MOST_PACKS * offsetof<Values>(), 16);

function packAt(flows: Flows, i: i32): Pack {
  return changetype<Pack>(flows.packs + i * offsetof<Pack>());
}

function valuesAt(i: i32): Values {
  return changetype<Values>(packed + i * offsetof<Values>());
}

/** The digital multiplications. */
function turn(mixing: Mixing): void {
  mix(mixing, gains, noises);
  for (let bin = 0; bin < BINS; bin += LANES) {
    gains.setFour(bin, meanGains.four(bin));
    noises.setFour(bin, add(brought.four(bin), uneven.four(bin)));
  }
}

/**
 * Stands for the range of a quantiser that meets only zeros. The square of its step is still a
 * float.
 */
const LEAST_RANGE: f32 = 1e-12;

/** Where a quantiser's range lies for the values that are arriving. */
function rangeOf(quantiser: Quantiser, quantum: f32, common: f32, fedRange: f32): f32 {
  const ranging = quantiser.ranging;
  let range = quantiser.range;
  if (ranging === BY_NEW_FIT) range *= refit(quantiser.fit, gains, noises, quantum);
  else if (ranging === WITH_ADC_BEFORE) range = fedRange;
  else range *= ranging === WITH_PEAK ? gains[0] : common;
  return range > LEAST_RANGE ? range : LEAST_RANGE;
}

/** The drivers' quantiser. */
function drive(drivers: Quantiser, range: f32, step: f32): void {
  for (let bin = 0; bin < BINS; bin += LANES) {
    spare.gain = gains.four(bin);
    spare.noise = noises.four(bin);
    roundCodes(spare, drivers.histogram.sizes.four(bin), step);
    if (bin < drivers.large)
      spare.clip(drivers.clippable.four(bin), drivers.histogram.spreads.four(bin), range);
    gains.setFour(bin, spare.gain);
    noises.setFour(bin, spare.noise);
  }
}

/** The noise in one value, from that in so many. */
function each(noise: v128, count: v128): v128 {
  return only(isAbove(count, 0), div(noise, count));
}

/** What the integrators hold, pack by pack and bin by bin. */
function integrate(flows: Flows, adc: Quantiser, limit: f32): void {
  clear();
  for (let i = 0; i < flows.packCount; i++) {
    const pack = packAt(flows, i);
    const values = valuesAt(i);
    const bin = pack.bin;
    const own = multiplied(pack.group);
    values.gain = mul(all(own.gain), own.errors.wired.four(bin));
    values.noise = all(own.noise);
    if (bin < adc.large)
      values.clip(adc.clippable.four(bin), adc.histogram.spreads.four(bin), limit);
    values.gain = mul(values.gain, own.errors.held.four(bin));
    values.noise = add(values.noise, mul(own.errors.noises.four(bin), all(own.power)));
    pour(pack, values, bin);
  }
  settle();
  for (let bin = 0; bin < BINS; bin += LANES) {
    gains.setFour(bin, meanGains.four(bin));
    noises.setFour(bin, each(brought.four(bin), flows.partials.four(bin)));
  }
}

/** The ADCs. An idle MVM has only the noise of the `floor`. */
function convert(flows: Flows, adc: Quantiser, range: f32, floor: f32): void {
  const step = range / adc.levels;
  spare.gain = all(1);
  spare.noise = all(floor);
  spare.round(all(0), step);
  const rounded = f32x4.extract_lane(spare.noise, 0);
  for (let i = 0; i < flows.packCount; i++) {
    const pack = packAt(flows, i);
    const values = valuesAt(i);
    const live = multiplied(pack.group).live;
    if (live < 1) roundOutputs(values, pack.sizes, step, live, floor, rounded);
    else values.round(pack.sizes, step);
    // The range was fitted to the bins, so these are what it clips.
    const bin = pack.bin;
    if (bin < adc.large)
      values.clip(adc.clippable.four(bin), adc.histogram.spreads.four(bin), range);
  }
}

/** Adds partial sums, and writes the bins of the outputs. */
function collect(flows: Flows, to: Row): void {
  clear();
  for (let i = 0; i < flows.packCount; i++)
    pour(packAt(flows, i), valuesAt(i), packAt(flows, i).target);
  settle();
  for (let i = 0; i < flows.packCount; i++)
    contrast(packAt(flows, i), valuesAt(i), packAt(flows, i).target);
  for (let bin = 0; bin < BINS; bin += LANES) {
    to.setFour(GAIN + bin, meanGains.four(bin));
    to.setFour(
      NOISE + bin,
      each(add(brought.four(bin), uneven.four(bin)), flows.outputs.four(bin)),
    );
  }
}

function summarise(flows: Flows, to: Row): void {
  let power = all(0);
  let aligned = all(0);
  let noise = all(0);
  for (let bin = 0; bin < BINS; bin += LANES) {
    power = add(power, flows.outputPowers.four(bin));
    aligned = add(aligned, mul(to.four(GAIN + bin), flows.outputPowers.four(bin)));
    noise = add(noise, mul(to.four(NOISE + bin), flows.outputs.four(bin)));
  }
  const gain = total(aligned) / total(power);
  let apart = all(0);
  for (let bin = 0; bin < BINS; bin += LANES) {
    apart = add(
      apart,
      mul(square(sub(to.four(GAIN + bin), all(gain))), flows.outputPowers.four(bin)),
    );
  }
  to[MEAN_GAIN] = gain;
  to[ALL_NOISE] = total(noise);
  to[ALL_UNEVEN] = total(apart);
}

/** Takes the distortion at `from` through a stage, to `to`. The two may be the same. */
export function pass(from: Row, stage: Passage, to: Row): void {
  const flows = stage.flows;
  const drivers = stage.drivers;
  const array = stage.array;
  const adc = stage.adc;
  for (let bin = 0; bin < BINS; bin += LANES) {
    gains.setFour(bin, from.four(GAIN + bin));
    noises.setFour(bin, from.four(NOISE + bin));
  }
  const turning = flows.turn;
  if (turning) turn(turning);

  const quantum = from[STEP] * from[STEP] * flows.digitalPower;
  const inputRange = rangeOf(drivers, quantum, from[COMMON], from[RANGE]);
  const step = inputRange / drivers.levels;
  if (drivers.rounds) {
    setLoneCode(sqrt(quantum), step, flows.turned);
    drive(drivers, inputRange, step);
  }

  mix(flows.inflow, gains, noises);
  multiply(flows, array, step, quantum);
  const limit = array.limit * step;
  integrate(flows, adc, limit);

  const common = from[COMMON] * commonGain;
  const range = adc.rounds ? min(rangeOf(adc, 0, common, 0), limit) : 0;
  if (adc.rounds) convert(flows, adc, range, array.floor * step * step);
  collect(flows, to);
  summarise(flows, to);
  to[RANGE] = range;
  to[STEP] = range / adc.levels;
  to[COMMON] = common;
  to[CELLS] = from[CELLS] * array.cellGain;
  to[RANDOM] = from[RANDOM] + randomError;
}
