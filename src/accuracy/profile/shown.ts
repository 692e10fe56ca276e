import type { ExactStage } from './exact-stages.ts';
import { type LoneMvm, loneMvms } from './lone-mvm.ts';

// The few MVMs of each class whose values are kept, so that their bits can be followed.

/** Input values whose bits are counted: of a stage, shared among its classes by power, and at least of each class. */
const SHOWN_VALUES = 3072;
const FEWEST_VALUES = 384;

/** The fewest and most MVMs of a class that they come from. */
const FEWEST_SHOWN = 2;
const MOST_SHOWN = 128;

/** With a gain for each frame, unlike frames crowd into the same few classes. */
const FEWEST_IF_GAINED = 16;

/** One MVM on one input tile. */
export interface TileMvm {
  from: number;
  to: number;
  /** The place of its tile among those that are followed. */
  slot: number;
  weight: number;
  /** The part of that weight which comes from undoing its frame's own gain. */
  loudness: number;
  /** Its largest output, and the output tile that has it. */
  peak: number;
  peakTile: number;
}

/** The inputs of one MVM, and the frames that it stands for. */
export interface ShownMvm {
  values: Float64Array;
  weight: number;
}

export interface PeakedMvm extends ShownMvm {
  outputsFor: LoneMvm;
  /** The bin of each of those outputs. */
  bins: Uint8Array;
}

function picked(values: Float64Array, start: number, offsets: Int32Array): Float64Array {
  const found = new Float64Array(offsets.length);
  for (let i = 0; i < offsets.length; i++) found[i] = values[start + offsets[i]];
  return found;
}

export function shownMvm({ from, slot, weight }: TileMvm, { layer, input, tiles }: ExactStage): ShownMvm {
  return { values: picked(input.values, from, layer.inputTiles[tiles[slot]]), weight };
}

/** MVMs that stand for a class with this `share` of its stage's power. */
export function evenlyPicked(rows: TileMvm[], exact: ExactStage, isGained: boolean, share: number): TileMvm[] {
  const fewest = isGained ? FEWEST_IF_GAINED : FEWEST_SHOWN;
  const values = Math.max(FEWEST_VALUES, share * SHOWN_VALUES);
  const wanted = Math.max(fewest, Math.floor(values / exact.layer.inputTiles[0].length));
  const count = Math.min(rows.length, wanted, MOST_SHOWN);
  if (count === rows.length) return rows;
  // Frames that were made louder share a class with loud ones but count for little, so they are seldom shown.
  const total = rows.reduce((sum, row) => sum + row.loudness, 0);
  let at = 0;
  let passed = rows[0].loudness;
  return Array.from({ length: count }, (_, i) => {
    // An uneven stride, so that it does not fall in step with the order of the MVMs.
    const offset = (i * Math.SQRT2 + 0.5) % 1;
    const mark = ((i + offset) * total) / count;
    while (at < rows.length - 1 && passed <= mark) {
      at++;
      passed += rows[at].loudness;
    }
    return { ...rows[at], weight: rows[at].weight / rows[at].loudness };
  });
}

/** Shows the MVMs of a stage that were picked by their peaks. */
export function peakedMvms(exact: ExactStage): (row: TileMvm) => PeakedMvm {
  const { outputTiles, outputLength } = exact.layer;
  const loneAt = loneMvms(exact);
  return (row) => {
    const { from, to, slot, peakTile } = row;
    const bins = outputTiles[peakTile].map((offset) => exact.partials.bins[slot * outputLength + to + offset]);
    const outputsFor = loneAt({ from, to, inputTile: exact.tiles[slot], outputTile: peakTile });
    return { ...shownMvm(row, exact), bins: new Uint8Array(bins), outputsFor };
  };
}
