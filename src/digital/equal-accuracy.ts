import { setImmediate } from 'node:timers/promises';
import { type ComplexArray, copyOf, multiplyAlong } from '../accuracy/complex.ts';
import { exactFft } from '../accuracy/exact.ts';
import { accuracyOf, addErrors, emptySums } from '../accuracy/metrics.ts';
import type { Frames } from '../accuracy/simulate/transform.ts';
import { windowOf } from '../accuracy/windows.ts';
import type { Plan } from '../plan/plan.ts';
import { fixedPointFft, fullScaleOf } from './fixed-point.ts';
import type { Structure } from './layers.ts';
import { predictSqnr } from './predict-sqnr.ts';
import { SCALINGS, type Scaling, WORD_BITS, type WordFormat } from './word-format.ts';

/** The shortest word that is at least as accurate as the analog design, and its SQNR in dB. */
export interface Match {
  wordBits: number;
  sqnr: number;
}

/** The analog design's SQNR, and the shortest digital word that reaches it under each scaling, if any does. */
export interface EqualAccuracy extends Record<Scaling, Match | null> {
  basis: 'simulated' | 'predicted';
  signal: string;
  sqnr: number;
}

/** The SQNR in dB of the fixed-point FFT at one format, on some signal. */
export type Meter = (format: WordFormat) => Promise<number>;

const { shortest, longest } = WORD_BITS;

/** By the closed form for white noise. Null if even the longest word falls short. */
function predictedMatch(structure: Structure, scaling: Scaling, target: number): Match | null {
  for (let wordBits = shortest; wordBits <= longest; wordBits++) {
    const sqnr = predictSqnr(structure, { wordBits, scaling });
    if (sqnr >= target) return { wordBits, sqnr };
  }
  return null;
}

/** By bit-true runs, from `guess` up or down. */
export async function measuredMatch(
  meter: Meter,
  scaling: Scaling,
  target: number,
  guess = longest,
): Promise<Match | null> {
  const at = async (wordBits: number): Promise<Match> => ({ wordBits, sqnr: await meter({ wordBits, scaling }) });
  let match = await at(guess);
  while (match.sqnr < target) {
    if (match.wordBits === longest) return null;
    match = await at(match.wordBits + 1);
  }
  while (match.wordBits <= guess && match.wordBits > shortest) {
    const shorter = await at(match.wordBits - 1);
    if (shorter.sqnr < target) break;
    match = shorter;
  }
  return match;
}

/** With a `meter`, by bit-true runs on its signal; without, by the closed form for white noise. */
export async function matchAccuracy(
  structure: Structure,
  { sqnr, meter, signal = 'noise' }: { sqnr: number; meter?: Meter; signal?: string },
): Promise<EqualAccuracy> {
  const result: EqualAccuracy = { basis: meter ? 'simulated' : 'predicted', signal, sqnr, block: null, fixed: null };
  for (const scaling of SCALINGS) {
    const guess = predictedMatch(structure, scaling, sqnr);
    result[scaling] = meter ? await measuredMatch(meter, scaling, sqnr, guess?.wordBits) : guess;
  }
  return result;
}

/** Samples transformed at a time. */
const BLOCK = 2 ** 16;

/** The frames as the forward FFT takes them: windowed exactly, and with their parts swapped for an inverse. */
function* blocksOf(
  frames: Frames,
  { size, samples }: Structure,
  plan: Pick<Plan, 'window' | 'inverse'>,
): Generator<ComplexArray> {
  const count = Math.ceil(BLOCK / samples);
  const windows =
    plan.window === 'none' ? [] : size.map((n) => ({ re: windowOf(plan.window, n), im: new Float64Array(n) }));
  for (let start = 0; start < frames.count; start += count) {
    const block = copyOf(frames.read(start, Math.min(frames.count, start + count)));
    for (const [axis, window] of windows.entries()) multiplyAlong(block, window, size[axis + 1] ?? 1);
    yield plan.inverse ? { re: block.im, im: block.re } : block;
  }
}

/** Measures on every frame that the analog FFT sees, with the same definition of SQNR. */
export function meterOn(
  frames: Frames,
  structure: Structure,
  plan: Pick<Plan, 'window' | 'inverse'>,
  abort?: AbortSignal,
): Meter {
  const known = new Map<string, number>();
  return async (format) => {
    const key = `${format.scaling} ${format.wordBits}`;
    const earlier = known.get(key);
    if (earlier !== undefined) return earlier;
    let fullScale = 0;
    for (const block of blocksOf(frames, structure, plan))
      fullScale = Math.max(fullScale, fullScaleOf(block, format.scaling));
    const fft = fixedPointFft(structure, format, fullScale);
    let sums = emptySums();
    for (const block of blocksOf(frames, structure, plan)) {
      sums = addErrors(sums, exactFft(block, structure.size), fft(block));
      await setImmediate();
      abort?.throwIfAborted();
    }
    const { sqnr } = accuracyOf(sums);
    known.set(key, sqnr);
    return sqnr;
  };
}
