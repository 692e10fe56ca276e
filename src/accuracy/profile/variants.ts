// A design's codes differ from the exact signal's by its gains, its range and its noise. They are
// worked out for a few scales and noises, called variants, so that many designs share the work.

/** How much larger the codes are. */
export const SCALES = [0.5, 1, 2, 4, 8];

/** Noise over the signal, in amplitude. It breaks up the bits that equal inputs have in common. */
export const DITHERS = [0, 0.12, 0.35];

/** The power from which each later one is the nearest. */
const midpoints = (amplitudes: number[]): number[] =>
  amplitudes.slice(1).map((next, i) => next * amplitudes[i] || (next / 2) ** 2);

export const SCALE_FROM = midpoints(SCALES);
export const DITHER_FROM = midpoints(DITHERS);
