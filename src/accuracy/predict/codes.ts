import { remember } from '../../base/memo.ts';
import { levelsOf } from '../simulate/quantise.ts';
import { density, tail } from './gaussian.ts';

/** What a sign-magnitude quantiser makes of a signal of unit power, bit by bit. */
export interface Codes {
  /** Full scale and step, in standard deviations. */
  range: number;
  step: number;
  /** E[|x| · bit i], and E[bit i · bit j], whose diagonal is each bit's activity. */
  withInput: number[];
  withBit: number[][];
}

/** How the magnitudes of a signal of unit power are spread. */
export interface Magnitudes {
  name: string;
  peak: number;
  /** The probability, E[|x|] and E[x²] of the part above `level`. */
  above(level: number): [number, number, number];
}

export const GAUSSIAN: Magnitudes = {
  name: 'gaussian',
  // The likely peak of 2^19 samples. It grows only as the root of log(samples).
  peak: 4.76,
  above(level) {
    const probability = 2 * tail(level);
    const moment = 2 * density(level);
    return [probability, moment, probability + level * moment];
  },
};

type Visitor = (code: number, probability: number, moment: number) => void;

/** Calls `visit` with each magnitude code, its probability, and E[|x|] over it. */
export function eachCode(values: Magnitudes, levels: number, step: number, visit: Visitor): void {
  let low = values.above(0);
  for (let code = 0; code <= levels; code++) {
    const high: typeof low = code === levels ? [0, 0, 0] : values.above((code + 0.5) * step);
    visit(code, low[0] - high[0], low[1] - high[1]);
    low = high;
  }
}

/** E[(|x| − range)²] beyond the range. */
function clippingError(values: Magnitudes, range: number): number {
  const [probability, moment, square] = values.above(range);
  return square - 2 * range * moment + range * range * probability;
}

/** With more levels than this, values lie evenly within their steps. */
const FINE_LEVELS = 30;

export function squaredError(values: Magnitudes, levels: number, range: number): number {
  const step = range / levels;
  if (levels > FINE_LEVELS) return (step * step) / 12 + clippingError(values, range);
  let error = 1;
  eachCode(values, levels, step, (code, probability, moment) => {
    error += code * step * (code * step * probability - 2 * moment);
  });
  return error;
}

/** Where the best range is sought, in standard deviations. */
const RANGES = { least: 0.5, most: 7, precision: 0.01 };

/** The range, in standard deviations, at which an error is least. */
export function leastErrorRange(errorAt: (range: number) => number): number {
  let low = RANGES.least;
  let high = RANGES.most;
  while (high - low > RANGES.precision) {
    const third = (high - low) / 3;
    if (errorAt(low + third) < errorAt(high - third)) high -= third;
    else low += third;
  }
  return (low + high) / 2;
}

const fitted = new Map<string, number>();

/** The full scale with the least squared error, in standard deviations. */
export function fittedRange(bits: number, values: Magnitudes = GAUSSIAN): number {
  return remember(fitted, `${values.name} ${bits}`, () => {
    const levels = levelsOf(bits);
    return leastErrorRange((range) => squaredError(values, levels, range));
  });
}

const known = new Map<string, Codes>();

export function codesOf(values: Magnitudes, bits: number, range: number): Codes {
  return remember(known, `${values.name} ${bits} ${range}`, () => {
    const planes = bits - 1;
    const step = range / (2 ** planes - 1);
    const withInput = new Array<number>(planes).fill(0);
    const withBit = withInput.map(() => new Array<number>(planes).fill(0));
    eachCode(values, 2 ** planes - 1, step, (code, probability, moment) => {
      for (let i = 0; i < planes; i++) {
        if (!((code >> i) & 1)) continue;
        withInput[i] += moment;
        for (let j = 0; j < planes; j++) withBit[i][j] += ((code >> j) & 1) * probability;
      }
    });
    return { range, step, withInput, withBit };
  });
}

/**
 * The power of the codes when bit i has gain `gains[i]`, and the part of it that follows the input.
 */
export function codePowers(
  { step, withInput, withBit }: Codes,
  gains?: number[],
): { total: number; signal: number } {
  const planes = withInput.length;
  const weights: number[] = [];
  for (let i = 0; i < planes; i++) weights.push(step * (1 << i) * (gains ? gains[i] : 1));
  let correlation = 0;
  let total = 0;
  for (let i = 0; i < planes; i++) {
    const together = withBit[i];
    correlation += weights[i] * withInput[i];
    for (let j = 0; j < planes; j++) total += weights[i] * weights[j] * together[j];
  }
  return { total, signal: correlation ** 2 };
}
