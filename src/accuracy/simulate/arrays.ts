import type { Stage } from '../../plan/plan.ts';
import type { Layer } from './layer.ts';

/** MVMs in one call to the kernels. */
export const BATCH = 64;

/** Where each of some MVMs starts, in the input and in the output. */
export interface Starts {
  from: Int32Array;
  to: Int32Array;
}

/** One tile of one matrix, and the cores that each hold it in an array of their own. */
export interface Tile {
  matrix: number;
  inputTile: number;
  outputTile: number;
  cores: number;
  starts: Starts;
}

export function* tilesOf(layer: Layer, { matrices, cores }: Stage): Generator<Tile> {
  for (let matrix = 0; matrix < matrices; matrix++) {
    const starts = layer.starts(matrix);
    const sharers = Math.min(starts.from.length, Math.floor(cores / matrices));
    for (const inputTile of layer.inputTiles.keys()) {
      for (const outputTile of layer.outputTiles.keys())
        yield { matrix, inputTile, outputTile, cores: sharers, starts };
    }
  }
}

/**
 * Fills `batch` with one core's share of a tile's MVMs, which is every nth in each frame, and calls
 * `run` each time.
 */
export function eachBatch(
  layer: Layer,
  { starts, cores }: Tile,
  core: number,
  batch: Starts,
  run: (vectors: number, batches: number) => void,
): void {
  const perFrame = Math.ceil((starts.from.length - core) / cores);
  const total = layer.frames * perFrame;
  // The hot loop is kept apart from `run`, which V8 would otherwise spend long compiling into it.
  const fill = (first: number, vectors: number): void => {
    for (let v = 0; v < vectors; v++) {
      const place = (first + v) % perFrame;
      const frame = (first + v - place) / perFrame;
      batch.from[v] = frame * layer.inputStride + starts.from[core + place * cores];
      batch.to[v] = frame * layer.outputStride + starts.to[core + place * cores];
    }
  };
  for (let first = 0; first < total; first += BATCH) {
    const vectors = Math.min(BATCH, total - first);
    fill(first, vectors);
    run(vectors, first / BATCH);
  }
}
