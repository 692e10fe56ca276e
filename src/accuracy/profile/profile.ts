import { type ComplexArray, copyInto, peakOf, scale, zeros } from '../complex.ts';
import { frameGains, withGains } from '../simulate/frame-gain.ts';
import type { Frames } from '../simulate/transform.ts';

/** A few frames that stand for a whole recording. */
export interface Sample {
  /** End to end, divided by the profile's `peak`. */
  frames: ComplexArray;
  /** How many of the recording's frames each one stands for. */
  weights: number[];
  /** Of the whole recording, so that a change anywhere in it changes the sample. */
  energy: number;
}

export interface WhiteNoise {
  kind: 'white';
}

export interface SignalProfile {
  kind: 'signal';
  name: string;
  sample: Sample;
  /** The recording that sets the ranges, if it is another. */
  ranging?: Sample;
  /**
   * The frames that set the ranges, each after its own gain. Quiet frames may then be the ones that
   * matter.
   */
  gainedRanging?: Sample;
  /** The frames already have their window, so a plan's own is left out. */
  tapered: boolean;
  /** For a matrix layer, its weights as [inputs][outputs]. */
  matrix?: Float64Array;
}

/** All that prediction knows of a signal. It is plain data of bounded size. */
export type Profile = WhiteNoise | SignalProfile;

export const WHITE_NOISE: WhiteNoise = { kind: 'white' };

/** Points in a sample, unless one frame is longer. */
const SAMPLE_POINTS = 2 ** 16;

/**
 * A sample has at least this many frames if they are not huge, since colour planes and long frames
 * differ.
 */
const FEWEST_FRAMES = 3;
const MOST_POINTS = 2 ** 20;

/**
 * The share of the choices that goes by a frame's energy. The rest is even, since quiet frames hold
 * error too.
 */
const BY_ENERGY = 0.6;

interface Loudness {
  energies: Float64Array;
  peak: number;
  /** The frame that holds the peak. */
  loudest: number;
}

function loudnessOf(frames: Frames, points: number): Loudness {
  const loudness = { energies: new Float64Array(frames.count), peak: 0, loudest: 0 };
  const perBlock = Math.ceil(SAMPLE_POINTS / points);
  for (let start = 0; start < frames.count; start += perBlock) {
    const { re, im } = frames.read(start, Math.min(frames.count, start + perBlock));
    const peak = peakOf({ re, im });
    if (peak === 0) continue;
    if (peak > loudness.peak) {
      // Energies are kept relative to the peak so far, so that no scale of signal overflows.
      const shrink = (loudness.peak / peak) ** 2;
      for (let frame = 0; frame < start; frame++) loudness.energies[frame] *= shrink;
      const at = re.findIndex((value, i) => Math.abs(value) === peak || Math.abs(im[i]) === peak);
      Object.assign(loudness, { peak, loudest: start + Math.floor(at / points) });
    }
    const unit = 1 / loudness.peak;
    for (let frame = start, at = 0; at < re.length; frame++) {
      let energy = 0;
      for (const end = at + points; at < end; at++)
        energy += (re[at] * unit) ** 2 + (im[at] * unit) ** 2;
      loudness.energies[frame] = energy;
    }
  }
  return loudness;
}

/**
 * Which frames to keep, evenly along their order of energy with the loud ones favoured, and what
 * each stands for.
 */
function choose(
  { energies, loudest }: Loudness,
  wanted: number,
): { frame: number; weight: number }[] {
  const order = [...energies.keys()];
  if (order.length <= wanted) return order.map((frame) => ({ frame, weight: 1 }));
  if (wanted === 1) return [{ frame: loudest, weight: order.length }];
  const others = order
    .filter((frame) => frame !== loudest)
    .sort((a, b) => energies[b] - energies[a]);
  const total = others.reduce((sum, frame) => sum + energies[frame], 0) || 1;
  const claim = (frame: number): number =>
    (BY_ENERGY * energies[frame]) / total + (1 - BY_ENERGY) / others.length;
  const chosen = [{ frame: loudest, weight: 1 }];
  let left = others.reduce((sum, frame) => sum + claim(frame), 0);
  let first = 0;
  while (first < others.length) {
    const share = left / (wanted - chosen.length);
    const isLast = chosen.length === wanted - 1;
    let end = first;
    let claimed = 0;
    while (
      end < others.length &&
      (isLast || end === first || claimed + claim(others[end]) / 2 < share)
    ) {
      claimed += claim(others[end++]);
    }
    const stratum = others.slice(first, end);
    const mean = stratum.reduce((sum, frame) => sum + energies[frame], 0) / stratum.length;
    const distance = (frame: number): number => Math.abs(energies[frame] - mean);
    const typical = stratum.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    chosen.push({ frame: typical, weight: stratum.length });
    left -= claimed;
    first = end;
  }
  return chosen;
}

function sampleOf(frames: Frames, unit?: number): { sample: Sample; peak: number } {
  const points = frames.read(0, 1).re.length;
  const fewest = Math.max(1, Math.min(FEWEST_FRAMES, Math.floor(MOST_POINTS / points)));
  const loudness = loudnessOf(frames, points);
  const chosen = choose(loudness, Math.max(fewest, Math.floor(SAMPLE_POINTS / points)));
  const kept = zeros(chosen.length * points);
  for (const [i, { frame }] of chosen.entries())
    copyInto(kept, frames.read(frame, frame + 1), i * points);
  const peak = unit ?? loudness.peak;
  scale(kept, 1 / peak);
  const energy = loudness.energies.reduce((sum, value) => sum + value, 0);
  return { sample: { frames: kept, weights: chosen.map(({ weight }) => weight), energy }, peak };
}

/** Absent if the plain sample holds every frame. */
function gainedSampleOf(frames: Frames, plain: Sample, unit: number): Sample | undefined {
  if (plain.weights.length === frames.count) return undefined;
  const points = plain.frames.re.length / plain.weights.length;
  const fullScale = peakOf(plain.frames) * unit;
  const read = (start: number, end: number): ComplexArray => {
    const block = frames.read(start, end);
    return withGains(block, frameGains(block, points, fullScale));
  };
  return sampleOf({ count: frames.count, read }, unit).sample;
}

/** The profile of frames that are not all zero. It reads each twice at most. */
export function takeProfile(
  frames: Frames,
  facts: Pick<SignalProfile, 'name' | 'tapered' | 'matrix'>,
): SignalProfile {
  const { sample, peak } = sampleOf(frames);
  const ranging = frames.ranging && sampleOf(frames.ranging, peak).sample;
  const gainedRanging = gainedSampleOf(frames.ranging ?? frames, ranging ?? sample, peak);
  return { kind: 'signal', ...facts, sample, ranging, gainedRanging };
}
