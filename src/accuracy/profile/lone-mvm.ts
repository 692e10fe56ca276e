import { type ComplexArray, multiplyAlong, zeros } from '../complex.ts';
import type { Layer } from '../simulate/layer.ts';
import { type ExactStage, halves } from './exact-stages.ts';

/** Where one MVM lies in its stage: its starts, and the tiles of its inputs and of the outputs that are wanted. */
export interface MvmPlace {
  from: number;
  to: number;
  inputTile: number;
  outputTile: number;
}

/** Gives that MVM's outputs for each of some other inputs, which it may overwrite. Both lie end to end. */
export type LoneMvm = (inputs: Float64Array) => Float64Array;

const counting = (length: number, first = 0): Int32Array => new Int32Array(length).map((_, i) => first + i);

/** The factors at a tile's places. Its second half are the imaginary parts of its first. */
function factorsAt(factors: ComplexArray | undefined, start: number, offsets: Int32Array): ComplexArray | undefined {
  if (!factors) return undefined;
  const own = zeros(offsets.length / 2);
  for (let i = 0; i < own.re.length; i++) {
    const place = (start + offsets[i]) % factors.re.length;
    own.re[i] = factors.re[place];
    own.im[i] = factors.im[place];
  }
  return own;
}

function multiplyEach(vectors: Float64Array, factors: ComplexArray | undefined): void {
  const length = factors ? 2 * factors.re.length : 0;
  for (let at = 0; factors && at < vectors.length; at += length) {
    multiplyAlong(halves(vectors.subarray(at, at + length)), factors);
  }
}

const AT_ZERO = { from: Int32Array.of(0), to: Int32Array.of(0) };

/** Takes MVMs out of a stage, so that they keep none of its data. */
export function loneMvms({ layer, bareSums, foldedIn, foldedOut }: ExactStage): (place: MvmPlace) => LoneMvm {
  const width = layer.outputTiles[0].length;
  const inputTiles = layer.inputTiles.map((tile) => counting(tile.length));
  const outputTiles = layer.outputTiles.map((tile, i) => counting(tile.length, i * width));
  const outputStride = outputTiles.length * width;
  const shape = { ...layer, inputTiles, outputTiles, outputStride, starts: () => AT_ZERO };
  return ({ from, to, inputTile, outputTile }) => {
    const rows = factorsAt(foldedIn, from, layer.inputTiles[inputTile]);
    const columns = factorsAt(foldedOut, to, layer.outputTiles[outputTile]);
    return lone(shape, bareSums, { inputTile, outputTile, rows, columns });
  };
}

interface Tiles extends Pick<MvmPlace, 'inputTile' | 'outputTile'> {
  rows: ComplexArray | undefined;
  columns: ComplexArray | undefined;
}

function lone(
  shape: Layer,
  bareSums: ExactStage['bareSums'],
  { inputTile, outputTile, rows, columns }: Tiles,
): LoneMvm {
  const inputStride = shape.inputTiles[inputTile].length;
  const wanted = shape.outputTiles[outputTile];
  return (inputs) => {
    const frames = inputs.length / inputStride;
    multiplyEach(inputs, rows);
    const layer = { ...shape, frames, inputStride, outputLength: frames * shape.outputStride };
    const sums = bareSums(layer, inputs, [inputTile]);
    for (let frame = 0; frame < frames && wanted.length < shape.outputStride; frame++) {
      const first = frame * shape.outputStride + wanted[0];
      sums.copyWithin(frame * wanted.length, first, first + wanted.length);
    }
    const outputs = sums.subarray(0, frames * wanted.length);
    multiplyEach(outputs, columns);
    return outputs;
  };
}
