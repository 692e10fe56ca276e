import { decibels } from '../metrics.ts';
import type { Census } from './census.ts';
import type { Ending } from './ending.ts';
import {
  ALL_NOISE,
  ALL_UNEVEN,
  BINS,
  CELLS,
  COMMON,
  DISTORTION_WORDS,
  GAIN,
  MEAN_GAIN,
  RANDOM,
  STEP,
} from './layout.ts';

/** Writes the distortion of exact values. */
export function setExact(memory: Float32Array, at: number): void {
  memory.fill(0, at, at + DISTORTION_WORDS).fill(1, at + GAIN, at + GAIN + BINS);
  for (const word of [COMMON, CELLS]) memory[at + word] = 1;
}

/** The error of rounding the outputs that do not become zero. */
function roundingOf({ outputs, outputPowers }: Census, gain: number, step: number): number {
  const isLive = (count: number, bin: number): boolean =>
    gain * gain * outputPowers[bin] > count * (step / 2) ** 2;
  return (outputs.filter(isLive).reduce((sum, count) => sum + count, 0) * step * step) / 12;
}

/**
 * The SQNR in dB of the result, from the last stage's distortion, with one gain for the whole
 * divided out. `random` is more error, over the signal.
 */
export function sqnrOf(
  memory: Float32Array,
  at: number,
  census: Census,
  ending: Ending,
  random: number,
): number {
  const power = census.outputPower;
  const gain = memory[at + MEAN_GAIN];
  const uneven = memory[at + ALL_UNEVEN];
  const aligned = gain * power;
  let noise = memory[at + ALL_NOISE] + random * gain * aligned;
  if (ending.isMirrored) {
    const rounding = ending.roundsApart ? roundingOf(census, gain, memory[at + STEP]) : 0;
    noise -= Math.min(noise, (memory[at + RANDOM] + random) * gain * aligned + rounding) / 2;
  }

  const scale = memory[at + CELLS];
  const { bypass, overlap } = ending;
  const through = power * ending.signal;
  const whole = through + 2 * overlap + bypass;
  const kept = gain * scale;
  const follows = kept * (through + overlap) + overlap + bypass;
  const mismatch = ((1 - kept) ** 2 * (through * bypass - overlap ** 2)) / whole;
  return decibels(
    follows ** 2 / whole,
    scale ** 2 * (noise * ending.noise + uneven * ending.signal) + mismatch,
  );
}
