import { decibels } from '../metrics.ts';
import type { Census } from './census.ts';
import type { Ending } from './ending.ts';
import { BINS } from './levels.ts';

// A distortion is the error of the values between two stages. These are the places of its numbers.

/** For each bin: the share of the exact value that is left, and the power of the rest in one value. */
export const GAIN = 0;
export const NOISE = BINS;
/** The range and the step of the ADC that gave them, or 0. */
export const RANGE = 2 * BINS;
export const STEP = RANGE + 1;
/** The part of the gains that the arrays so far gave every value. */
export const COMMON = STEP + 1;
/** The gain of the cells themselves, which all the rest leave out. */
export const CELLS = COMMON + 1;
/** The errors so far that are drawn for each cell or read, over the signal. */
export const RANDOM = CELLS + 1;
export const DISTORTION_WORDS = RANDOM + 1;

/** Writes the distortion of exact values. */
export function setExact(memory: Float64Array, at: number): void {
  memory.fill(0, at, at + DISTORTION_WORDS).fill(1, at + GAIN, at + GAIN + BINS);
  for (const word of [COMMON, CELLS]) memory[at + word] = 1;
}

/** The error of rounding the outputs that do not become zero. */
function roundingOf({ outputs, outputPowers }: Census, gain: number, step: number): number {
  const isLive = (count: number, bin: number): boolean => gain * gain * outputPowers[bin] > count * (step / 2) ** 2;
  return (outputs.filter(isLive).reduce((sum, count) => sum + count, 0) * step * step) / 12;
}

/** The SQNR in dB of the result, from the last stage's distortion, with one gain for the whole divided out. `random` is more error, over the signal. */
export function sqnrOf(memory: Float64Array, at: number, census: Census, ending: Ending, random: number): number {
  const { outputs, outputPowers } = census;
  let power = 0;
  let aligned = 0;
  let noise = 0;
  for (let bin = 0; bin < BINS; bin++) {
    power += outputPowers[bin];
    aligned += memory[at + GAIN + bin] * outputPowers[bin];
    noise += memory[at + NOISE + bin] * outputs[bin];
  }
  const gain = aligned / power;
  let uneven = 0;
  for (let bin = 0; bin < BINS; bin++) {
    const gap = memory[at + GAIN + bin] - gain;
    uneven += gap * gap * outputPowers[bin];
  }

  noise += random * gain * aligned;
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
  return decibels(follows ** 2 / whole, scale ** 2 * (noise * ending.noise + uneven * ending.signal) + mismatch);
}
