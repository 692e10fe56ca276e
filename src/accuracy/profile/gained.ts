import { peakOf } from '../complex.ts';
import { frameGains, withGains } from '../simulate/frame-gain.ts';
import type { Sample, SignalProfile } from './profile.ts';

/** A sample as the first stage meets it. */
export interface Entering extends Pick<Sample, 'frames' | 'weights'> {
  /**
   * What each frame's signal and error count for in the result, once any gain of its own is undone.
   */
  stakes: number[];
}

function withOwnGains({ frames, weights }: Sample, fullScale: number): Entering {
  const gains = frameGains(frames, frames.re.length / weights.length, fullScale);
  return {
    frames: withGains(frames, gains),
    weights,
    stakes: weights.map((weight, i) => weight / gains[i] ** 2),
  };
}

/**
 * A profile's own sample, and the one that sets the ranges if that is another, with or without a
 * gain for each frame.
 */
export function entering(
  profile: SignalProfile,
  byFrame: boolean,
): { own: Entering; other?: Entering } {
  const { sample, ranging, gainedRanging } = profile;
  const fullScale = peakOf((ranging ?? sample).frames);
  const enter = (each: Sample): Entering =>
    byFrame ? withOwnGains(each, fullScale) : { ...each, stakes: each.weights };
  if (byFrame && gainedRanging)
    return { own: enter(sample), other: { ...gainedRanging, stakes: gainedRanging.weights } };
  return { own: enter(sample), other: ranging && enter(ranging) };
}
