import { density, tail } from './gaussian.ts';
import { remember } from './memo.ts';

/** What a sign-magnitude quantiser makes of a unit Gaussian, bit by bit. */
export interface Codes {
  /** Full scale and step, in standard deviations. */
  range: number;
  step: number;
  /** E[|x| · bit i], and E[bit i · bit j], whose diagonal is each bit's activity. */
  withInput: number[];
  withBit: number[][];
}

/** The likely peak of 2^19 Gaussian samples, in standard deviations. It grows only as the root of log(samples). */
export const PEAK_RANGE = 4.76;

/** Calls `visit` with each magnitude code, its probability, and E[|x|] over it. */
function eachCode(
  levels: number,
  step: number,
  visit: (code: number, probability: number, moment: number) => void,
): void {
  let above = 1;
  let edge = 2 * density(0);
  for (let code = 0; code <= levels; code++) {
    const top = (code + 0.5) * step;
    const [nextAbove, nextEdge] = code === levels ? [0, 0] : [2 * tail(top), 2 * density(top)];
    visit(code, above - nextAbove, edge - nextEdge);
    [above, edge] = [nextAbove, nextEdge];
  }
}

/** E[(|x| − range)²] beyond the range. */
export function clippingError(range: number): number {
  return 2 * ((1 + range * range) * tail(range) - range * density(range));
}

function squaredError(levels: number, range: number): number {
  const step = range / levels;
  if (levels > 100) return (step * step) / 12 + clippingError(range);
  let error = 1;
  eachCode(levels, step, (code, probability, moment) => {
    error += code * step * (code * step * probability - 2 * moment);
  });
  return error;
}

const fitted = new Map<number, number>();

/** The full scale with the least squared error for a unit Gaussian. */
export function fittedRange(bits: number): number {
  return remember(fitted, bits, () => {
    const levels = 2 ** (bits - 1) - 1;
    let [low, high] = [0.5, 7];
    while (high - low > 0.01) {
      const third = (high - low) / 3;
      if (squaredError(levels, low + third) < squaredError(levels, high - third)) high -= third;
      else low += third;
    }
    return (low + high) / 2;
  });
}

const known = new Map<string, Codes>();

export function codesOf(bits: number, range: number): Codes {
  return remember(known, `${bits} ${range}`, () => {
    const planes = bits - 1;
    const step = range / (2 ** planes - 1);
    const withInput = new Array<number>(planes).fill(0);
    const withBit = withInput.map(() => new Array<number>(planes).fill(0));
    eachCode(2 ** planes - 1, step, (code, probability, moment) => {
      for (let i = 0; i < planes; i++) {
        if (!((code >> i) & 1)) continue;
        withInput[i] += moment;
        for (let j = 0; j < planes; j++) withBit[i][j] += ((code >> j) & 1) * probability;
      }
    });
    return { range, step, withInput, withBit };
  });
}

/** The power of the codes when bit i has gain `gains[i]`, and the part of it that follows the input. */
export function codePowers({ step, withInput, withBit }: Codes, gains?: number[]): { total: number; signal: number } {
  const weights = withInput.map((_, i) => step * 2 ** i * (gains?.[i] ?? 1));
  let correlation = 0;
  let total = 0;
  weights.forEach((weight, i) => {
    correlation += weight * withInput[i];
    for (let j = 0; j < weights.length; j++) total += weight * weights[j] * withBit[i][j];
  });
  return { total, signal: correlation ** 2 };
}
