import { tail } from '../predict/gaussian.ts';
import { DITHERS_PER_STEP, SIZES_PER_STEP, TABLED_DITHERS, TABLED_SIZES } from './layout.ts';

/** Places within one step at which a single value's rounding is worked out. */
const PLACES = 64;

/**
 * The mean and mean square of the error, for a value `place` steps above a code with Gaussian noise
 * of `dither` steps.
 */
function errorAt(place: number, dither: number): { mean: number; square: number } {
  const error = { mean: 0, square: 0 };
  let above = 1;
  for (let code = -3; code <= 4; code++) {
    const beyond = tail((code + 0.5 - place) / dither);
    error.mean += (above - beyond) * (code - place);
    error.square += (above - beyond) * (code - place) ** 2;
    above = beyond;
  }
  return error;
}

/** The sizes that stand for one octave, over their root mean square. */
const OCTAVE = Array.from({ length: 24 }, (_, i) => (1 + (i + 0.5) / 24) / Math.sqrt(7 / 3));

/** [sizes][dithers][gain, noise], for values that spread over an octave. */
export function roundingTable(): Float64Array {
  const table = new Float64Array(2 * TABLED_SIZES * TABLED_DITHERS);
  for (let dither = 0; dither < TABLED_DITHERS; dither++) {
    const places = Array.from({ length: PLACES }, (_, place) => (place + 0.5) / PLACES);
    const errors = places.map((place) => errorAt(place, dither / DITHERS_PER_STEP));
    for (let size = 0; size < TABLED_SIZES; size++) {
      const sums = { power: 0, aligned: 0, square: 0 };
      for (const share of OCTAVE) {
        const at = Math.floor((share * size * PLACES) / SIZES_PER_STEP);
        const value = (at + 0.5) / PLACES;
        sums.power += value * value;
        sums.aligned += value * errors[at % PLACES].mean;
        sums.square += errors[at % PLACES].square;
      }
      const loss = sums.aligned / sums.power;
      const noise = Math.max(0, sums.square - loss * sums.aligned) / OCTAVE.length;
      const at = 2 * (size * TABLED_DITHERS + dither);
      table[at] = 1 + loss;
      table[at + 1] = noise;
    }
  }
  return table;
}
