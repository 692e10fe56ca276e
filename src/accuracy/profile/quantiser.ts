import { tail } from '../predict/gaussian.ts';

// A quantiser does more than add step²/12. It clips the largest values, and turns the smallest into zero
// together with the noise on them, unless that noise is near half a step and carries them through.

/**
 * Some values of about one size. A sweep passes millions, so each step changes them in place. Such records are classes
 * that start as NaN: V8 then keeps their fields as doubles, where a literal may share its shape and box them.
 */
export class Values {
  /** Their exact root mean square, and the share of it within which they lie. */
  size = Number.NaN;
  spread = Number.NaN;
  /** The share of the exact value that is left, and the power of the rest in one value. */
  gain = Number.NaN;
  noise = Number.NaN;
}

/** A quantiser's step and full scale. V8 would box them if they were passed alone. */
export class Scale {
  step = Number.NaN;
  top = Number.NaN;
}

/** Rounding is tabled by a value's size and by the noise on it, in steps. Past either end it adds an even step²/12. */
const SIZES_PER_STEP = 16;
const TOP_SIZE = 4;
const DITHERS_PER_STEP = 40;
const TOP_DITHER = 0.6;
const SIZES = TOP_SIZE * SIZES_PER_STEP + 1;
const DITHERS = TOP_DITHER * DITHERS_PER_STEP + 1;

/** Places within one step at which a single value's rounding is worked out. */
const PLACES = 64;

/** The mean and mean square of the error, for a value `place` steps above a code with Gaussian noise of `dither` steps. */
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
function roundingTable(): Float64Array {
  const table = new Float64Array(2 * SIZES * DITHERS);
  for (let dither = 0; dither < DITHERS; dither++) {
    const places = Array.from({ length: PLACES }, (_, place) => (place + 0.5) / PLACES);
    const errors = places.map((place) => errorAt(place, dither / DITHERS_PER_STEP));
    for (let size = 0; size < SIZES; size++) {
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
      table.set([1 + loss, noise], 2 * (size * DITHERS + dither));
    }
  }
  return table;
}

let table: Float64Array | undefined;

export function round(values: Values, { step }: Scale): void {
  const size = (Math.abs(values.gain) * values.size) / step;
  const square = step * step;
  if (!(size < TOP_SIZE && values.noise < TOP_DITHER * TOP_DITHER * square)) {
    values.noise += square / 12;
    return;
  }
  table ??= roundingTable();
  const row = size * SIZES_PER_STEP;
  const column = Math.min(DITHERS - 1 - 1e-9, (Math.sqrt(values.noise) / step) * DITHERS_PER_STEP);
  const at = 2 * ((row | 0) * DITHERS + (column | 0));
  const next = at + 2 * DITHERS;
  // The shares of the four entries around.
  const down = row - (row | 0);
  const across = column - (column | 0);
  const both = down * across;
  const near = 1 - down - across + both;
  const right = across - both;
  const below = down - both;
  values.gain *= near * table[at] + right * table[at + 2] + below * table[next] + both * table[next + 2];
  values.noise =
    square * (near * table[at + 1] + right * table[at + 3] + below * table[next + 1] + both * table[next + 3]);
}

/** The square of how far values reach to either side of their mean, if they lie evenly, with their noise. */
const reachSquare = ({ gain, size, spread, noise }: Values): number => (gain * size * spread) ** 2 + 3 * noise;

/** Cuts values to the full scale. Those that are cut lose their noise. */
export function clip(values: Values, scale: Scale): void {
  const room = scale.top - values.gain * values.size;
  if (room < scale.top && (room <= 0 || room * room < reachSquare(values))) cut(values, scale);
}

function cut(values: Values, { top }: Scale): void {
  const size = values.gain * values.size;
  const square = reachSquare(values);
  const reach = Math.sqrt(square);
  const most = size + reach - top;
  const least = Math.max(0, size - reach - top);
  const loss = (most * most - least * least) / (4 * reach);
  const lossSquare = (most * most * most - least * least * least) / (6 * reach);
  // How the loss goes with a value's distance from the mean. The signal and the noise each have their share of that.
  const covariance = lossSquare + (top - size) * loss;
  const variance = (size * values.spread) ** 2 / 3;
  const power = size * size + variance;
  const lost = size * loss + (3 * covariance * variance) / square;
  const error = values.noise + lossSquare - (6 * covariance * values.noise) / square;
  values.gain *= 1 - lost / power;
  values.noise = Math.max(0, error - (lost * lost) / power);
}
