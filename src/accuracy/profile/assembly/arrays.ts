import { CLASSES, DITHER_COUNT, SCALE_COUNT, VARIANTS } from '../layout';
import { brought, exactPowers, meanGains, uneven } from './mixing';
import { ArrayErrors, ClassErrors, Flows } from './records';

/** Works out what the arrays of the stage in hand do to one class. */
declare function errorsOf(group: i32, variant: i32): ClassErrors;

/** The powers from which each later scale and dither of ../variants.ts is the nearest. */
export const scaleFrom = memory.data(4 * SCALE_COUNT, 16);
export const ditherFrom = memory.data(4 * DITHER_COUNT, 16);

function nearestOf(edges: usize, count: i32, power: f32): i32 {
  const passed = i32x4.bitmask(f32x4.gt(f32x4.splat(power), v128.load(edges)));
  return popcnt(passed & ((1 << (count - 1)) - 1));
}

/** A class's errors, for codes of so much more `power`, with this power of `noise` over it. */
function errorsFor(array: ArrayErrors, group: i32, power: f32, noise: f32): ClassErrors {
  const variant =
    nearestOf(ditherFrom, DITHER_COUNT, noise) * SCALE_COUNT +
    nearestOf(scaleFrom, SCALE_COUNT, power);
  const slot = array.known + 4 * (group * VARIANTS + variant);
  if (load<usize>(slot) === 0) store<ClassErrors>(slot, errorsOf(group, variant));
  return load<ClassErrors>(slot);
}

/** One class of MVMs as it leaves the arrays. */
@unmanaged
export class Multiplied {
  errors: ClassErrors;
  /** Its gain, the error at one output, and its power over the exact one. */
  gain: f32;
  noise: f32;
  power: f32;
  /** The share of its MVMs that have a row on. */
  live: f32;
}

const classes = memory.data(CLASSES * offsetof<Multiplied>(), 16);

export function multiplied(group: i32): Multiplied {
  return changetype<Multiplied>(classes + group * offsetof<Multiplied>());
}

/** The gain that the arrays give every value, and their random error over the signal. */
export let commonGain: f32 = 1;
export let randomError: f32 = 0;

/** With this many rows on in the mean, nearly every MVM has one. */
const ALL_LIVE: f32 = 2.3;

/**
 * Takes the classes, just mixed, through the arrays. A value that is not zero has at least the
 * power `quantum`.
 */
export function multiply(flows: Flows, array: ArrayErrors, step: f32, quantum: f32): void {
  const floor = array.floor * step * step;
  const larger = array.plainStep / step;
  const leastCode = max(step * step, quantum);
  let power: f32 = 0;
  let common: f32 = 0;
  let aligned: f32 = 0;
  let random: f32 = 0;
  for (let group = 0; group < CLASSES; group++) {
    const outputs = flows.classOutputs[group];
    if (outputs === 0) continue;
    const gain = meanGains[group];
    const exact = exactPowers[group];
    const kept = gain * gain * exact;
    const rest = brought[group] + uneven[group];
    const rowsOn = (kept + rest) / (flows.mvms[group] * leastCode);
    const errors = errorsFor(array, group, gain * larger * (gain * larger), brought[group] / kept);
    const own = multiplied(group);
    own.errors = errors;
    own.gain = gain * errors.gain;
    own.power = exact > 0 ? (kept + rest) / exact : 1;
    own.noise = (rest * errors.passed * flows.reach) / outputs + own.power * errors.noise + floor;
    own.live = rowsOn > 0 && rowsOn < ALL_LIVE ? -Mathf.expm1(-rowsOn) : 1;
    const outputPower = flows.classPowers[group];
    power += outputPower;
    common += errors.gain * outputPower;
    aligned += own.gain * outputPower;
    random += (own.power * errors.random + floor) * outputs;
  }
  commonGain = power > 0 ? common / power : 1;
  randomError = aligned > 0 ? (random / aligned) * (power / aligned) : 0;
}
