import type { ExactStage } from './exact-stages.ts';

// A stage's values are counted in the order that they lie in, which is far quicker than MVM by MVM.
// Within a frame an MVM on each input tile that is followed has a number, and one more number owns
// the values that none of them takes.

/** One run of a stage's values: one part of one frame. */
export interface Run {
  start: number;
  frame: number;
  /** The MVM that each belongs to, counted from `first`. */
  owners: Int32Array;
  first: number;
}

/** One MVM on one input tile. */
export interface TileMvm {
  from: number;
  to: number;
  /** The place of its tile among those that are followed. */
  slot: number;
}

export interface Numbering {
  /** The numbers in one frame, with the last that is no MVM's. */
  perFrame: number;
  /** Those of one tile in a frame. */
  perTile: number;
  inputs: Run[];
  /** Of the partial sums. */
  outputs: Run[];
  mvm(number: number): TileMvm;
}

export function numberingOf({ layer, tiles, input }: ExactStage): Numbering {
  const { frames, inputStride, outputStride, outputLength } = layer;
  const { from, to } = layer.starts(0);
  const perTile = from.length;
  const perFrame = tiles.length * perTile + 1;
  const parts = input.values.length / (frames * inputStride);

  /** For each part of a frame, the owners of the places that these tiles of each slot take. */
  const ownersOf = (
    stride: number,
    starts: Int32Array,
    taken: [slot: number, offsets: Int32Array][],
  ): Int32Array[] => {
    const owners = Array.from({ length: parts }, () => new Int32Array(stride).fill(perFrame - 1));
    for (const [slot, offsets] of taken) {
      for (const offset of offsets) {
        const own = owners[Math.floor(offset / (frames * stride))];
        const place = offset % (frames * stride);
        for (let m = 0; m < perTile; m++) own[place + starts[m]] = slot * perTile + m;
      }
    }
    return owners;
  };
  const runsOf = (owners: Int32Array[], start: number): Run[] =>
    Array.from({ length: parts * frames }, (_, run) => ({
      start: start + run * owners[0].length,
      frame: run % frames,
      owners: owners[Math.floor(run / frames)],
      first: (run % frames) * perFrame,
    }));
  const outputsOf = (slot: number): Run[] =>
    runsOf(
      ownersOf(
        outputStride,
        to,
        layer.outputTiles.map((tile) => [slot, tile]),
      ),
      slot * outputLength,
    );

  return {
    perFrame,
    perTile,
    inputs: runsOf(
      ownersOf(
        inputStride,
        from,
        tiles.map((tile, slot) => [slot, layer.inputTiles[tile]]),
      ),
      0,
    ),
    outputs: tiles.flatMap((_, slot) => outputsOf(slot)),
    mvm(number) {
      const frame = Math.floor(number / perFrame);
      const own = number % perFrame;
      const m = own % perTile;
      return {
        from: frame * inputStride + from[m],
        to: frame * outputStride + to[m],
        slot: Math.floor(own / perTile),
      };
    },
  };
}
