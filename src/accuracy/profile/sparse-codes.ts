import { round, type Scale, type Values } from './quantiser.ts';

// What an ADC leaves of small values is mostly zeros, and a few codes of ±1. The next stage's drivers keep the zeros,
// and round each of those codes as the whole step that it is. Its ADCs then meet a few live MVMs among idle ones.

/** What the drivers make of such a code. */
export class LoneCode {
  /** Its power as it reaches them, or 0 if no ADC came before. */
  square = Number.NaN;
  /** Its gain, and the error beside that over its power. */
  gain = Number.NaN;
  error = Number.NaN;
}

/** The parts of a code that a twiddle has turned by any angle. */
const TURNED_PARTS = Float64Array.from({ length: 8 }, (_, i) => Math.cos(((i + 0.5) * Math.PI) / 16));

/** For a code of `size` and drivers with this `step`, where a share of the codes is `turned`. */
export function setLoneCode(code: LoneCode, size: number, step: number, turned: number): void {
  const steps = size / step;
  const straight = Math.round(steps);
  let aligned = (1 - turned) * straight;
  let power = (1 - turned) * straight * straight;
  const each = (2 * turned) / TURNED_PARTS.length;
  for (let i = 0; turned > 0 && i < TURNED_PARTS.length; i++) {
    const part = Math.round(steps * TURNED_PARTS[i]);
    aligned += each * part * TURNED_PARTS[i];
    power += each * part * part;
  }
  code.square = size * size;
  code.gain = size > 0 ? aligned / steps : 1;
  code.error = size > 0 ? Math.max(0, power - aligned * aligned) / (steps * steps) : 0;
}

/** Rounds values that an ADC gave. The lower their power, the more of it is in lone codes. */
export function roundCodes(values: Values, scale: Scale, code: LoneCode): void {
  const { gain, noise, size } = values;
  const power = gain * gain * size * size + noise;
  round(values, scale);
  if (power >= code.square) return;
  const lone = 1 - power / code.square;
  values.gain += lone * (gain * code.gain - values.gain);
  values.noise += lone * (noise * code.gain * code.gain + power * code.error - values.noise);
}

/** The MVMs of a class that have no row on. */
export class Idle {
  /** The share of the others. */
  live = Number.NaN;
  /** The noise on their outputs, before the ADCs and after. */
  floor = Number.NaN;
  rounded = Number.NaN;
}

/** Rounds the outputs of MVMs of which only a share is live. Those hold all that is above the floor. */
export function roundOutputs(values: Values, scale: Scale, { live, floor, rounded }: Idle): void {
  const { gain, noise, size } = values;
  const signal = gain * gain * size * size;
  const liveNoise = (noise - floor + signal - signal / live) / live;
  // Outputs with this much signal can only come from live MVMs.
  if (liveNoise < 0) {
    round(values, scale);
    return;
  }
  values.gain = gain / live;
  values.noise = floor + liveNoise;
  round(values, scale);
  const kept = values.gain * values.gain * size * size;
  values.gain *= live;
  values.noise = live * (values.noise + (1 - live) * kept) + (1 - live) * rounded;
}
