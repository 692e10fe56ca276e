import type { Layer } from '../simulate/layer.ts';
import type { ExactStage } from './exact-stages.ts';

/**
 * Gives one MVM's outputs, with nothing folded, for each of some other inputs. Both lie end to end.
 */
export type LoneMvm = (inputs: Float64Array) => Float64Array;

const counting = (length: number, first = 0): Int32Array =>
  new Int32Array(length).map((_, i) => first + i);

const AT_ZERO = { from: Int32Array.of(0), to: Int32Array.of(0) };

/** Takes MVMs out of a stage by their tiles, so that they keep none of its data. */
export function loneMvms({
  layer,
  bareSums,
}: ExactStage): (inputTile: number, outputTile: number) => LoneMvm {
  const width = layer.outputTiles[0].length;
  const inputTiles = layer.inputTiles.map((tile) => counting(tile.length));
  const outputTiles = layer.outputTiles.map((tile, i) => counting(tile.length, i * width));
  const outputStride = outputTiles.length * width;
  const shape: Layer = { ...layer, inputTiles, outputTiles, outputStride, starts: () => AT_ZERO };
  return (inputTile, outputTile) => (inputs) => {
    const inputStride = inputTiles[inputTile].length;
    const wanted = outputTiles[outputTile];
    const frames = inputs.length / inputStride;
    const sums = bareSums(
      { ...shape, frames, inputStride, outputLength: frames * outputStride },
      inputs,
      [inputTile],
    );
    for (let frame = 0; frame < frames && wanted.length < outputStride; frame++) {
      const first = frame * outputStride + wanted[0];
      sums.copyWithin(frame * wanted.length, first, first + wanted.length);
    }
    return sums.subarray(0, frames * wanted.length);
  };
}
