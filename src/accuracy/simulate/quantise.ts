export const levelsOf = (bits: number): number => 2 ** (bits - 1) - 1;

/** The nearest sign-magnitude code. */
export function nearestCode(steps: number, levels: number): number {
  return Math.max(-levels, Math.min(levels, Math.floor(steps + 0.5)));
}

export function peakMagnitude(values: Float64Array): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size > peak) peak = size;
  }
  return peak;
}

const BINS = 2048;

function histogram(values: Float64Array, peak: number): Uint32Array {
  const counts = new Uint32Array(BINS + 1);
  const perUnit = BINS / peak;
  for (let i = 0; i < values.length; i++) counts[(Math.abs(values[i]) * perUnit + 0.5) | 0]++;
  return counts;
}

/** The squared error, in bins, of quantising a histogram over `range` bins. */
function squaredError(counts: Uint32Array, range: number, levels: number): number {
  const step = range / levels;
  // Bins are too coarse to place values within a fine step, so there its error is taken as uniform.
  const fine = step < 4;
  let total = 0;
  for (let bin = 1; bin <= BINS; bin++) {
    const error = bin - step * nearestCode(bin / step, levels);
    total += counts[bin] * (fine && bin < range + step / 2 ? (step * step) / 12 : error * error);
  }
  return total;
}

/** The full scale at which `values` are quantised with the least squared error, to within 2%. */
export function leastSquaresRange(values: Float64Array, levels: number): number {
  const peak = peakMagnitude(values);
  if (peak === 0) return 0;
  const counts = histogram(values, peak);
  let best = { range: BINS, error: Number.POSITIVE_INFINITY };
  for (let range = BINS; range > 16; range *= 0.98) {
    const error = squaredError(counts, range, levels);
    if (error < best.error) best = { range, error };
    // From here clipping only grows.
    if (error > 2 * best.error && range < 0.7 * best.range) break;
  }
  return (best.range / BINS) * peak;
}

export function quantise(values: Float64Array, range: number, levels: number): void {
  const step = range / levels;
  const perStep = step > 0 ? 1 / step : 0;
  for (let i = 0; i < values.length; i++) values[i] = step * nearestCode(values[i] * perStep, levels);
}
