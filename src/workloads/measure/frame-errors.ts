import type { ComplexArray } from '../../accuracy/complex.ts';
import { sqnrWithGain } from '../../accuracy/metrics.ts';

/**
 * What the sums over a whole signal hide: how its quiet frames fare. Frames with no signal are left
 * out.
 */
export interface FrameAccuracy {
  /** dB, the median frame's SQNR, after dividing out the whole signal's `gain`. */
  frameSqnr: number;
  /** The share of frames that come out as zero. */
  silentFrames: number;
}

export interface FrameMeter {
  /** Takes whole frames, end to end. */
  add(exact: ComplexArray, analog: ComplexArray): void;
  read(gain: number): FrameAccuracy;
}

/** Of more frames than this, the median is taken on an even sample. */
const MOST_KEPT = 2 ** 16;

interface FrameSums {
  power: number;
  error: number;
  /** Σ Re(conj(exact) · error). */
  aligned: number;
  isSilent: boolean;
}

function sumsOf(exact: ComplexArray, analog: ComplexArray, from: number, to: number): FrameSums {
  let power = 0;
  let error = 0;
  let aligned = 0;
  let isSilent = true;
  for (let i = from; i < to; i++) {
    const re = analog.re[i] - exact.re[i];
    const im = analog.im[i] - exact.im[i];
    power += exact.re[i] ** 2 + exact.im[i] ** 2;
    error += re * re + im * im;
    aligned += exact.re[i] * re + exact.im[i] * im;
    isSilent &&= analog.re[i] === 0 && analog.im[i] === 0;
  }
  return { power, error, aligned, isSilent };
}

function sqnrOf({ power, error, aligned }: FrameSums, gain: number): number {
  const excess = gain - 1;
  return sqnrWithGain(power, gain, error - 2 * excess * aligned + excess ** 2 * power);
}

function median(values: number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Measures `count` frames of `points` outputs each, some of which must hold a signal. */
export function createFrameMeter(count: number, points: number): FrameMeter {
  const keepEvery = Math.ceil(count / MOST_KEPT);
  const kept: FrameSums[] = [];
  let withSignal = 0;
  let silent = 0;
  return {
    add(exact, analog) {
      for (let from = 0; from < exact.re.length; from += points) {
        const sums = sumsOf(exact, analog, from, from + points);
        if (sums.power === 0) continue;
        if (withSignal++ % keepEvery === 0) kept.push(sums);
        if (sums.isSilent) silent++;
      }
    },
    read: (gain) => ({
      frameSqnr: median(kept.map((sums) => sqnrOf(sums, gain))),
      silentFrames: silent / withSignal,
    }),
  };
}
