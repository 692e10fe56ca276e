import type { ComplexArray } from './complex.ts';

/** Stands for "no error at all", so that no result is infinite. Float64 rounding lies near here. */
export const MOST_DECIBELS = 300;

/** A power ratio in dB, kept within ±300. */
export function decibels(signal: number, noise: number): number {
  if (!(noise > 0)) return signal > 0 && noise <= 0 ? MOST_DECIBELS : -MOST_DECIBELS;
  return Math.max(-MOST_DECIBELS, Math.min(MOST_DECIBELS, 10 * Math.log10(signal / noise)));
}

/** Under this gain, rounding in the sums hides the rest of the error, and the result counts as lost. */
const LEAST_GAIN = 1e-6;

/** The SQNR in dB of a result with this gain on a signal of this power, and this `error` beside. */
export function sqnrWithGain(power: number, gain: number, error: number): number {
  return Math.abs(gain) < LEAST_GAIN ? -MOST_DECIBELS : decibels(power * gain * gain, error);
}

/** How far a computed spectrum is from the exact one. */
export interface Accuracy {
  /** dB, after dividing out `gain`: a fixed scale is free in hardware. */
  sqnr: number;
  /** dB, with nothing divided out. */
  rawSqnr: number;
  /** The real least-squares scale of the result against the exact one. */
  gain: number;
  /** dB: −20 log₁₀ of `magnitudeNrmse`. */
  psnr: number;
  /** RMS error over the largest exact magnitude. */
  complexNrmse: number;
  magnitudeNrmse: number;
  /** Mean absolute phase error in degrees, weighted by exact power. */
  phaseMae: number;
}

/** Running sums, so that a long signal can be measured block by block. */
export interface ErrorSums {
  count: number;
  power: number;
  peak: number;
  error: number;
  /** Σ Re(conj(exact) · error). */
  aligned: number;
  magnitudeError: number;
  phaseError: number;
}

export function emptySums(): ErrorSums {
  return { count: 0, power: 0, peak: 0, error: 0, aligned: 0, magnitudeError: 0, phaseError: 0 };
}

export function addErrors(sums: ErrorSums, exact: ComplexArray, got: ComplexArray): ErrorSums {
  let { power, peak, error, aligned, magnitudeError, phaseError } = sums;
  const count = exact.re.length;
  for (let i = 0; i < count; i++) {
    const a = exact.re[i];
    const b = exact.im[i];
    const c = got.re[i];
    const d = got.im[i];
    const square = a * a + b * b;
    const gap = Math.sqrt(c * c + d * d) - Math.sqrt(square);
    power += square;
    peak = Math.max(peak, square);
    error += (c - a) * (c - a) + (d - b) * (d - b);
    aligned += a * (c - a) + b * (d - b);
    magnitudeError += gap * gap;
    phaseError += square * Math.abs(Math.atan2(a * d - b * c, a * c + b * d));
  }
  return { count: sums.count + count, power, peak, error, aligned, magnitudeError, phaseError };
}

/** The metrics of a spectrum that is not all zero. */
export function accuracyOf({
  count,
  power,
  peak,
  error,
  aligned,
  magnitudeError,
  phaseError,
}: ErrorSums): Accuracy {
  const gain = 1 + aligned / power;
  return {
    sqnr: sqnrWithGain(power, gain, error - (aligned * aligned) / power),
    rawSqnr: decibels(power, error),
    gain,
    psnr: decibels(peak, magnitudeError / count),
    complexNrmse: Math.sqrt(error / count / peak),
    magnitudeNrmse: Math.sqrt(magnitudeError / count / peak),
    phaseMae: ((phaseError / power) * 180) / Math.PI,
  };
}

export function compareSpectra(exact: ComplexArray, got: ComplexArray): Accuracy {
  return accuracyOf(addErrors(emptySums(), exact, got));
}
