import { LRUCache } from 'lru-cache';
import { remember } from '../../base/memo.ts';
import { type Factor, type Plan, pointsOf } from '../../plan/plan.ts';
import { type ComplexArray, multiplyAlong } from '../complex.ts';
import { dftLayer, rootsOf } from '../simulate/dft-layer.ts';
import { factorProduct } from '../simulate/factors.ts';
import type { Layer } from '../simulate/layer.ts';
import { matrixLayer } from '../simulate/matrix.ts';
import { toStages } from '../simulate/outer.ts';
import { peakMagnitude } from '../simulate/quantise.ts';
import { aroundOf, dataNames, withoutTwiddles } from './around.ts';
import type { Entering } from './gained.ts';
import { type SortedValues, sortedBySize } from './levels.ts';
import type { SignalProfile } from './profile.ts';
import { endsReal, meanMirroredPower, mirroredPower, realSums, unhalved } from './real-stages.ts';
import { dftSums, plainSums } from './sums.ts';

// What each stage would take in and give out with no error. The data between two stages depend only
// on the product of the radices so far, so all the factorizations of 4096 points share 13 such
// sets.

/** One stage's exact data: all the frames' real parts, then their imaginary parts. */
export interface ExactStage {
  layer: Layer;
  /** What the stage before gave, and the same after any digital multiplication. */
  before: SortedValues;
  input: SortedValues;
  /**
   * The input without its twiddle, whose rounding must not decide what plans with and without it
   * share.
   */
  unturned: Float32Array;
  /** What that multiplies each place of a frame by. */
  digital?: ComplexArray;
  /** By how much the folded multiplications scale the power at each place of a frame, if any do. */
  carried?: Float64Array;
  /**
   * The mean of such a scale, where it is not zero, for the digital ones and for the folded ones.
   */
  digitalPower: number;
  foldedPower: number;
  output: SortedValues;
  /**
   * The input tiles that stand for all, and their partial sums end to end. With one tile, these are
   * the output.
   */
  tiles: number[];
  partials: SortedValues;
  /** Its roots of unity, real parts first, if each MVM is one DFT of a power of two. */
  roots?: Float32Array;
  /**
   * The sums of a layer with this stage's shape and nothing folded; and what is folded into each
   * place of a frame.
   */
  bareSums(layer: Layer, input: Float64Array, tiles: number[]): Float64Array;
  foldedIn?: ComplexArray;
  foldedOut?: ComplexArray;
}

/** Bytes of exact data that are kept. */
const MOST_BYTES = 2 ** 28;

/**
 * A tiled matrix is followed through at most this many of its input tiles, and only as many as fit
 * these values.
 */
const MOST_TILES = 8;
const MOST_PARTIALS = 2 ** 22;

export function halves(values: Float64Array): ComplexArray {
  return { re: values.subarray(0, values.length / 2), im: values.subarray(values.length / 2) };
}

export function multiplied(values: Float64Array, factors: Factor[], plan: Plan): Float64Array {
  if (factors.length === 0) return values;
  const result = values.slice();
  for (const factor of factors) {
    const inner = plan.axes[factor.axis + 1]?.length ?? 1;
    multiplyAlong(halves(result), factorProduct([factor], plan), inner);
  }
  return result;
}

/** The stage with one matrix and nothing folded, so that all its MVMs are in one list. */
function bareLayer(
  plan: Plan,
  index: number,
  frames: number,
  matrix: Float64Array | undefined,
): Layer {
  // The weights' own scale changes no ratio, and could overflow a float.
  if (matrix) return { ...matrixLayer(plan.stages[0], matrix, frames), gain: 1 };
  const stages = plan.stages.map((stage) => ({
    ...unhalved(stage, plan),
    matrices: 1,
    foldedIn: [],
    foldedOut: [],
  }));
  return dftLayer({ ...plan, host: undefined, stages }, index, frames);
}

/** What these factors multiply each place of a frame by, if there are any. */
function productOf(factors: Factor[], plan: Plan, points: number): ComplexArray | undefined {
  if (factors.length === 0) return undefined;
  return halves(multiplied(new Float64Array(2 * points).fill(1, 0, points), factors, plan));
}

function carriedPower(factors: Factor[], plan: Plan, points: number): Float64Array | undefined {
  const product = productOf(withoutTwiddles(factors), plan, points);
  return product?.re.map((re, i) => re * re + product.im[i] ** 2);
}

function meanPower(factors: Factor[], plan: Plan, points: number): number {
  const powers =
    carriedPower(factors, plan, points)?.filter((power) => power > 0) ?? Float64Array.of(1);
  return powers.reduce((sum, power) => sum + power, 0) / powers.length;
}

function spreadTiles(layer: Layer): number[] {
  const total = layer.inputTiles.length;
  const count = Math.min(total, MOST_TILES, Math.ceil(MOST_PARTIALS / layer.outputLength));
  return Array.from({ length: count }, (_, i) => Math.floor(((i + 0.5) * total) / count));
}

function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  for (const [i, part] of parts.entries()) whole.set(part, i * parts[0].length);
  return whole;
}

function bareSumsOf({ stages, transform }: Plan, index: number): ExactStage['bareSums'] {
  if (transform === 'matrix') return plainSums;
  const stage = stages[index];
  const sumsOf = endsReal(stage) ? realSums : dftSums;
  return (layer, input, tiles) => sumsOf(layer, stage, input, tiles);
}

/** Later stages are worked out from `raw`, and all else from `settled`. */
interface ExactData {
  raw: Float64Array;
  settled: SortedValues;
}

/** Data are rounded to about this share of their peak. */
const GRAIN = 2 ** -26;

/**
 * Plans reach the same data by different sums, which differ in their last bits. Rounding those away
 * leaves ties, such as those among QAM symbols, to fall the same way whichever plan came first.
 */
function exactDataOf(raw: Float64Array): ExactData {
  // A peak is often a power of two, and must not lie at the edge between two grains.
  const grain = GRAIN * 2 ** Math.round(Math.log2(Math.PI * peakMagnitude(raw) || 1));
  return { raw, settled: sortedBySize(roundedTo(grain, raw)) };
}

function roundedTo(grain: number, values: Float64Array): Float32Array {
  const rounded = new Float32Array(values.length);
  // The last bit of a sum with this is worth one grain.
  const ballast = 1.5 * 2 ** 52 * grain;
  for (let i = 0; i < values.length; i++) rounded[i] = values[i] + ballast - ballast;
  return rounded;
}

/** The values of each frame times these factors. */
function turned(values: Float32Array, { re, im }: ComplexArray): Float32Array {
  const half = values.length / 2;
  const result = new Float32Array(values.length);
  for (let at = 0; at < half; ) {
    for (let place = 0; place < re.length; place++, at++) {
      result[at] = values[at] * re[place] - values[half + at] * im[place];
      result[half + at] = values[at] * im[place] + values[half + at] * re[place];
    }
  }
  return result;
}

function unturned(
  plan: Plan,
  index: number,
  digital: Factor[],
  before: SortedValues,
  input: SortedValues,
): Float32Array {
  const scaling = withoutTwiddles(digital);
  if (scaling.length === digital.length || plan.stages[index].half?.isTransposed)
    return input.values;
  const factors = productOf(scaling, plan, pointsOf(plan));
  return factors ? turned(before.values, factors) : before.values;
}

function fftRoots({ stages, transform }: Plan, index: number): Float32Array | undefined {
  const { radix, inverse, inputTiles } = stages[index];
  const isWhole = transform !== 'matrix' && inputTiles === 1 && !endsReal(stages[index]);
  if (!isWhole || !Number.isInteger(Math.log2(radix))) return undefined;
  const { re, im } = rootsOf(radix, inverse);
  return new Float32Array(joined([re, im]));
}

export interface ExactStages {
  /** What the first `count` stages leave. */
  after(plan: Plan, count: number): SortedValues;
  stage(plan: Plan, index: number): ExactStage;
}

export function createExactStages(
  sample: Entering,
  { tapered, matrix }: SignalProfile,
): ExactStages {
  const frames = sample.weights.length;
  const known = new LRUCache<string, ExactData>({
    maxSize: MOST_BYTES,
    // One set is always kept, however large.
    sizeCalculation: ({ raw }) => Math.min(MOST_BYTES / 2, 2 * raw.byteLength),
  });

  const sums = (
    plan: Plan,
    index: number,
    layer: Layer,
    input: Float64Array,
    tiles: number[],
  ): Float64Array => {
    const { foldedIn, foldedOut } = aroundOf(plan, index, tapered);
    const scaled = multiplied(input, foldedIn, plan);
    return multiplied(bareSumsOf(plan, index)(layer, scaled, tiles), foldedOut, plan);
  };
  const compute = (plan: Plan, count: number): Float64Array => {
    if (count === 0) {
      const { re, im } = toStages(sample.frames, plan);
      return matrix ? re : joined([re, im]);
    }
    const index = count - 1;
    const layer = bareLayer(plan, index, frames, matrix);
    return sums(plan, index, layer, rawInput(plan, index), [...layer.inputTiles.keys()]);
  };
  const rawInput = (plan: Plan, index: number): Float64Array =>
    multiplied(dataAfter(plan, index).raw, aroundOf(plan, index, tapered).digital, plan);
  const partialsOf = (plan: Plan, index: number, layer: Layer, tiles: number[]): SortedValues => {
    const input = rawInput(plan, index);
    return exactDataOf(joined(tiles.map((tile) => sums(plan, index, layer, input, [tile]))))
      .settled;
  };
  const dataAfter = (plan: Plan, count: number): ExactData =>
    remember<string, ExactData>(known, dataNames(plan, tapered)[count], () =>
      exactDataOf(compute(plan, count)),
    );
  const after = (plan: Plan, count: number): SortedValues => dataAfter(plan, count).settled;

  return {
    after,
    stage(plan, index) {
      const { digital, foldedIn, foldedOut } = aroundOf(plan, index, tapered);
      const layer = bareLayer(plan, index, frames, matrix);
      const before = after(plan, index);
      const factors = productOf(digital, plan, layer.inputStride);
      const input = factors ? sortedBySize(turned(before.values, factors)) : before;
      const output = after(plan, index + 1);
      const tiles = spreadTiles(layer);
      const partials =
        layer.inputTiles.length === 1 ? output : partialsOf(plan, index, layer, tiles);
      const carried = carriedPower(foldedIn, plan, layer.inputStride);
      const digitalPower = meanPower(digital, plan, layer.inputStride);
      const foldedPower = meanPower(foldedIn, plan, layer.inputStride);
      const bareSums = bareSumsOf(plan, index);
      const exact = {
        layer,
        before,
        input,
        unturned: unturned(plan, index, digital, before, input),
        digital: factors,
        roots: fftRoots(plan, index),
        carried,
        digitalPower,
        foldedPower,
        output,
        tiles,
        partials,
        bareSums,
      };
      if (!endsReal(plan.stages[index])) {
        const points = layer.inputStride;
        return {
          ...exact,
          foldedIn: productOf(foldedIn, plan, points),
          foldedOut: productOf(foldedOut, plan, points),
        };
      }
      const mirrored = mirroredPower(plan.stages[index], layer.inputStride).map(
        (gain, i) => gain * (carried?.[i] ?? 1),
      );
      return {
        ...exact,
        carried: mirrored,
        foldedPower: meanMirroredPower(plan.stages[index]) * foldedPower,
      };
    },
  };
}
