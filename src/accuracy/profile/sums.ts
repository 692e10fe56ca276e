import { LRUCache } from 'lru-cache';
import { remember } from '../../base/memo.ts';
import type { Stage } from '../../plan/plan.ts';
import { type ComplexArray, scale, zeros } from '../complex.ts';
import { lineDft } from '../exact.ts';
import { type Layer, tileRuns } from '../simulate/layer.ts';

// A layer's outputs with no error.

/** What it takes to transform one stage's MVMs. */
interface Dft {
  transform: ReturnType<typeof lineDft>;
  /** The places of each tile, and room for one line. */
  runs: Int32Array[];
  line: ComplexArray;
}

const MOST_DFTS = 16;
const dfts = new LRUCache<string, Dft>({ max: MOST_DFTS });

/** Setting a transform up takes longer than running it on one MVM. */
function dftOf({ radix, inverse, inputTiles }: Stage): Dft {
  const create = (): Dft => ({
    transform: lineDft(radix, inverse),
    runs: tileRuns(radix, inputTiles).map((run) => Int32Array.from(run)),
    line: zeros(radix),
  });
  return remember<string, Dft>(dfts, `${radix} ${inverse} ${inputTiles}`, create);
}

/** Calls `visit` with where each MVM of each frame starts, in the input and in the output. */
function eachMvm(layer: Layer, visit: (from: number, to: number) => void): void {
  const { from, to } = layer.starts(0);
  for (let frame = 0; frame < layer.frames; frame++) {
    for (let m = 0; m < from.length; m++) {
      visit(frame * layer.inputStride + from[m], frame * layer.outputStride + to[m]);
    }
  }
}

/** Copies one tile of the MVM at `start` into its run of a line. */
function gather(
  values: Float64Array,
  start: number,
  offsets: Int32Array,
  run: Int32Array,
  { re, im }: ComplexArray,
): void {
  for (let i = 0; i < run.length; i++) {
    re[run[i]] = values[start + offsets[i]];
    im[run[i]] = values[start + offsets[run.length + i]];
  }
}

function scatter(
  values: Float64Array,
  start: number,
  offsets: Int32Array,
  run: Int32Array,
  { re, im }: ComplexArray,
): void {
  for (let i = 0; i < run.length; i++) {
    values[start + offsets[i]] = re[run[i]];
    values[start + offsets[run.length + i]] = im[run[i]];
  }
}

/**
 * What these input tiles add to each output, by an FFT: a direct MVM is too large to multiply out.
 */
export function dftSums(
  layer: Layer,
  stage: Stage,
  input: Float64Array,
  tiles: number[],
): Float64Array {
  const { radix, inverse } = stage;
  const { transform, runs, line } = dftOf(stage);
  const output = new Float64Array(layer.outputLength);
  const { inputTiles, outputTiles } = layer;
  eachMvm(layer, (from, to) => {
    if (tiles.length < runs.length) for (const part of [line.re, line.im]) part.fill(0);
    for (let i = 0; i < tiles.length; i++)
      gather(input, from, inputTiles[tiles[i]], runs[tiles[i]], line);
    transform(line, line);
    // An analog inverse is unscaled.
    if (inverse) scale(line, radix);
    for (let tile = 0; tile < runs.length; tile++)
      scatter(output, to, outputTiles[tile], runs[tile], line);
  });
  return output;
}

/** The same for a layer of any weights. */
export function plainSums(layer: Layer, input: Float64Array, tiles: number[]): Float64Array {
  const output = new Float64Array(layer.outputLength);
  const stride = layer.outputTiles[0].length;
  const weights = new Float32Array(layer.inputTiles[0].length * stride);
  for (const tile of tiles) {
    const rows = layer.inputTiles[tile];
    layer.outputTiles.forEach((columns, outputTile) => {
      layer.weights(0, tile, outputTile, weights, stride);
      eachMvm(layer, (from, to) => {
        for (let i = 0; i < rows.length; i++) {
          const value = input[from + rows[i]] * layer.gain;
          for (let j = 0; j < columns.length; j++)
            output[to + columns[j]] += value * weights[i * stride + j];
        }
      });
    });
  }
  return output;
}
