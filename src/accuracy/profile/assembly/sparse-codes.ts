import { add, all, between, choose, div, isAbove, mul, square, sub, total } from './lanes';
import { Values } from './quantiser';

// What an ADC leaves of small values is mostly zeros, and a few codes of ±1. The next stage's
// drivers keep the zeros, and round each of those codes as the whole step that it is. Its ADCs then
// meet a few live MVMs among idle ones.

/** The power of such a code as it reaches the drivers, or 0 if no ADC came before. */
let codePower: f32 = 0;
/** The gain that they give it, and the error beside that over its power. */
let codeGain: f32 = 1;
let codeError: f32 = 0;

/** The parts of a code that a twiddle has turned, at eight even angles. */
const TURNS = 8;
function turnedPart(i: f32): f32 {
  return Mathf.cos(((i + 0.5) * Mathf.PI) / (<f32>TURNS * 2));
}
const LARGE_PARTS = f32x4(turnedPart(0), turnedPart(1), turnedPart(2), turnedPart(3));
const SMALL_PARTS = f32x4(turnedPart(4), turnedPart(5), turnedPart(6), turnedPart(7));

/** For a code of `size` and drivers with this `step`, where a share of the codes is `turned`. */
export function setLoneCode(size: f32, step: f32, turned: f32): void {
  const steps = size / step;
  const straight = nearest(steps);
  const large = f32x4.nearest(mul(all(steps), LARGE_PARTS));
  const small = f32x4.nearest(mul(all(steps), SMALL_PARTS));
  const each: f32 = (2 * turned) / <f32>TURNS;
  const aligned: f32 =
    (1 - turned) * straight + each * total(add(mul(large, LARGE_PARTS), mul(small, SMALL_PARTS)));
  const power: f32 =
    (1 - turned) * straight * straight + each * total(add(square(large), square(small)));
  codePower = size * size;
  codeGain = size > 0 ? aligned / steps : 1;
  codeError = size > 0 ? max<f32>(0, power - aligned * aligned) / (steps * steps) : 0;
}

/** Rounds values that an ADC gave. The lower their power, the more of it is in lone codes. */
export function roundCodes(values: Values, size: v128, step: f32): void {
  const gain = values.gain;
  const noise = values.noise;
  const power = add(square(mul(gain, size)), noise);
  values.round(size, step);
  const lone = sub(all(1), div(power, all(codePower)));
  const isLone = isAbove(lone, 0);
  const loneNoise = add(mul(noise, all(codeGain * codeGain)), mul(power, all(codeError)));
  values.gain = choose(isLone, between(values.gain, mul(gain, all(codeGain)), lone), values.gain);
  values.noise = choose(isLone, between(values.noise, loneNoise, lone), values.noise);
}

/**
 * Rounds the outputs of MVMs of which only a `share` is live. Those hold all that is above the
 * `floor`, which the ADCs make `rounded` in the others.
 */
export function roundOutputs(
  values: Values,
  size: v128,
  step: f32,
  share: f32,
  floor: f32,
  rounded: f32,
): void {
  const signal = square(mul(values.gain, size));
  const above = add(sub(values.noise, all(floor)), sub(signal, div(signal, all(share))));
  // Outputs with more signal than that allows can only come from live MVMs.
  const isSparse = f32x4.ge(above, all(0));
  const live = choose(isSparse, all(share), all(1));
  values.gain = div(values.gain, live);
  values.noise = choose(isSparse, add(all(floor), div(above, live)), values.noise);
  values.round(size, step);
  const idle = sub(all(1), live);
  const kept = square(mul(values.gain, size));
  values.gain = mul(values.gain, live);
  values.noise = add(mul(live, add(values.noise, mul(idle, kept))), mul(idle, all(rounded)));
}
