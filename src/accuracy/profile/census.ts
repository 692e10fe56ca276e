import type { ExactStage } from './exact-stages.ts';
import type { Entering } from './gained.ts';
import { BINS, binOf } from './levels.ts';
import { type LoneMvm, loneMvms } from './lone-mvm.ts';
import { byPeak } from './peaked.ts';
import { eachMvm } from './sums.ts';
import { type Turn, turnOf } from './turn.ts';

// An array's errors follow the power of each MVM, and a quantiser's follow the size of each value. So MVMs are sorted
// into classes by their power, values into bins by their size, and the census counts which values meet which MVMs.

/** The power down to which each class reaches, in halvings from the loudest MVM's. One more holds all that are quieter. */
const CLASS_FLOORS = [0.7, 1.5, 3, 5, 7, 10, 13, 17].map((halvings) => 2 ** -halvings);
export const CLASSES = CLASS_FLOORS.length + 1;

/** An output is large from this many times its class's root mean square. */
const LARGE_FROM = 1.5;

/** Input values whose bits are counted: of a stage, shared among its classes by power, and at least of each class. */
const SHOWN_VALUES = 3072;
const FEWEST_VALUES = 384;

/** The fewest and most MVMs of a class that they come from. */
const FEWEST_SHOWN = 2;
const MOST_SHOWN = 128;

/** With a gain for each frame, unlike frames crowd into the same few classes. */
const FEWEST_IF_GAINED = 16;

/** Values of one bin that go into or come out of the MVMs of one class, as lists of one length. */
export interface Meetings {
  classes: Uint8Array;
  bins: Uint8Array;
  /** For a partial sum, the bin of the output that it is added to. */
  sums: Uint8Array;
  counts: Float64Array;
  powers: Float64Array;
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

export interface MvmClass<Shown = ShownMvm, Peaked = PeakedMvm> {
  /** Its MVMs, their input and output values, and the powers of those. */
  mvms: number;
  inputs: number;
  outputs: number;
  inputPower: number;
  outputPower: number;
  /** The first bin whose outputs are not large ones. */
  bulk: number;
  /** A few of its MVMs, picked evenly; and a few that are picked by their largest outputs. */
  shown: Shown[];
  peaked: Peaked[];
}

/** How a signal passes one stage. All counts are for the whole recording. */
export interface Census<Class = MvmClass> {
  classes: Class[];
  /** The digital multiplications before it, if it has any. */
  turn: Turn | undefined;
  /** Counts and powers going in are scaled by any multiplication that is folded in. */
  inflow: Meetings;
  outflow: Meetings;
  /** Output values in each bin, and their power. */
  outputs: Float64Array;
  outputPowers: Float64Array;
  /** The power that comes out of the DFT for each unit that goes in. */
  reach: number;
  /** The power at one output for a unit of power on one row, on average. */
  rowPower: number;
  digitalPower: number;
}

/** One MVM on one input tile. */
interface TileMvm {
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

function classOf(share: number): number {
  let group = 0;
  while (group < CLASS_FLOORS.length && share < CLASS_FLOORS[group]) group++;
  return group;
}

interface MeetingSums {
  counts: Float64Array;
  powers: Float64Array;
}

function createTally(): MeetingSums {
  const cells = CLASSES * BINS * BINS;
  return { counts: new Float64Array(cells), powers: new Float64Array(cells) };
}

/** Counts what one MVM of class `group` takes in. */
function countInputs({ counts, powers }: MeetingSums, group: number, row: TileMvm, exact: ExactStage): void {
  const { from, slot, weight } = row;
  const { carried } = exact;
  const { values, bins } = exact.input;
  const offsets = exact.layer.inputTiles[exact.tiles[slot]];
  for (let i = 0; i < offsets.length; i++) {
    const at = from + offsets[i];
    const cell = (group * BINS + bins[at]) * BINS;
    const scaled = carried ? weight * carried[at % carried.length] : weight;
    counts[cell] += scaled;
    powers[cell] += scaled * values[at] * values[at];
  }
}

/** Counts what it gives out, notes its peak in `row`, and returns its weighted power. */
function countOutputs({ counts, powers }: MeetingSums, group: number, row: TileMvm, exact: ExactStage): number {
  const { to, slot, weight } = row;
  const { outputTiles, outputLength } = exact.layer;
  const { values, bins } = exact.partials;
  const sums = exact.output.bins;
  let total = 0;
  let peak = 0;
  for (let tile = 0; tile < outputTiles.length; tile++) {
    const offsets = outputTiles[tile];
    for (let j = 0; j < offsets.length; j++) {
      const at = to + offsets[j];
      const partial = slot * outputLength + at;
      const size = Math.abs(values[partial]);
      const cell = (group * BINS + bins[partial]) * BINS + sums[at];
      const power = weight * size * size;
      counts[cell] += weight;
      powers[cell] += power;
      total += power;
      if (size > peak) peak = size;
    }
    if (peak > row.peak) row.peakTile = tile;
    row.peak = peak;
  }
  return total;
}

/** The stage's outputs in each bin, and their power. */
function outputsByBin({ layer, output }: ExactStage, stakes: ArrayLike<number>): MeetingSums {
  const { values, bins } = output;
  const counts = new Float64Array(BINS);
  const powers = new Float64Array(BINS);
  for (let run = 0, at = 0; at < values.length; run++) {
    const stake = stakes[run % stakes.length];
    for (const end = at + layer.outputStride; at < end; at++) {
      counts[bins[at]] += stake;
      powers[bins[at]] += stake * values[at] * values[at];
    }
  }
  return { counts, powers };
}

function meetingsOf({ counts, powers }: MeetingSums): Meetings {
  const cells: number[] = [];
  for (let cell = 0; cell < counts.length; cell++) if (counts[cell] > 0) cells.push(cell);
  return {
    classes: Uint8Array.from(cells, (cell) => cell / BINS / BINS),
    bins: Uint8Array.from(cells, (cell) => (cell / BINS) % BINS),
    sums: Uint8Array.from(cells, (cell) => cell % BINS),
    counts: Float64Array.from(cells, (cell) => counts[cell]),
    powers: Float64Array.from(cells, (cell) => powers[cell]),
  };
}

function picked(values: Float64Array, start: number, offsets: Int32Array): Float64Array {
  const found = new Float64Array(offsets.length);
  for (let i = 0; i < offsets.length; i++) found[i] = values[start + offsets[i]];
  return found;
}

function show({ from, slot, weight }: TileMvm, { layer, input, tiles }: ExactStage): ShownMvm {
  return { values: picked(input.values, from, layer.inputTiles[tiles[slot]]), weight };
}

function evenlyPicked(rows: TileMvm[], exact: ExactStage, fewest: number, share: number): TileMvm[] {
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

/** A census whose picked MVMs are only places. */
export type BareCensus = Census<MvmClass<TileMvm, TileMvm>>;

/** The census with the values of the MVMs that it picked. */
export function withValues(census: BareCensus, exact: ExactStage): Census {
  const { outputTiles, outputLength } = exact.layer;
  const loneAt = loneMvms(exact);
  const peaked = (row: TileMvm): PeakedMvm => {
    const { from, to, slot, peakTile } = row;
    return {
      ...show(row, exact),
      bins: new Uint8Array(
        outputTiles[peakTile].map((offset) => exact.partials.bins[slot * outputLength + to + offset]),
      ),
      outputsFor: loneAt({ from, to, inputTile: exact.tiles[slot], outputTile: peakTile }),
    };
  };
  const classes = census.classes.map((group) => ({
    ...group,
    shown: group.shown.map((row) => show(row, exact)),
    peaked: group.peaked.map(peaked),
  }));
  return { ...census, classes };
}

export function censusOf(exact: ExactStage, { weights, stakes }: Entering): BareCensus {
  const { layer, input, tiles } = exact;
  const share = layer.inputTiles.length / tiles.length;
  const fewest = stakes.some((stake, i) => stake !== weights[i]) ? FEWEST_IF_GAINED : FEWEST_SHOWN;
  const rows: TileMvm[] = [];
  const rowPowers: number[] = [];
  let loudest = Number.MIN_VALUE;
  tiles.forEach((tile, slot) => {
    const offsets = layer.inputTiles[tile];
    eachMvm(layer, (from, to, frame) => {
      let power = 0;
      for (let i = 0; i < offsets.length; i++) power += input.values[from + offsets[i]] ** 2;
      const loudness = stakes[frame] / weights[frame];
      rows.push({ from, to, slot, weight: stakes[frame] * share, loudness, peak: 0, peakTile: 0 });
      // A twiddle changes its last bits, which must not decide its class.
      rowPowers.push(Math.fround(power));
      loudest = Math.max(loudest, Math.fround(power));
    });
  });

  const members: TileMvm[][] = Array.from({ length: CLASSES }, () => []);
  const sums = members.map(() => ({ mvms: 0, inputs: 0, outputs: 0, inputPower: 0, outputPower: 0 }));
  const inflow = createTally();
  const outflow = createTally();
  const columns = layer.outputTiles.reduce((count, tile) => count + tile.length, 0);
  rows.forEach((row, r) => {
    const { slot, weight } = row;
    const group = classOf(rowPowers[r] / loudest);
    countInputs(inflow, group, row, exact);
    members[group].push(row);
    sums[group].mvms += weight;
    sums[group].inputs += weight * layer.inputTiles[tiles[slot]].length;
    sums[group].outputs += weight * columns;
    sums[group].inputPower += weight * rowPowers[r];
    sums[group].outputPower += countOutputs(outflow, group, row, exact);
  });

  const outputs = outputsByBin(exact, stakes);
  const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
  const whole = total(outflow.powers) || 1;
  const reach = total(outflow.powers) / (total(inflow.powers) || 1);
  return {
    classes: sums.map((own, group) => ({
      ...own,
      bulk: binOf(LARGE_FROM * Math.sqrt(own.outputPower / own.outputs), exact.partials.peak),
      shown: evenlyPicked(members[group], exact, fewest, own.outputPower / whole),
      peaked: byPeak(members[group], columns, own.outputPower / whole),
    })),
    turn: exact.digital && turnOf(exact.before, input, exact.digital, stakes),
    inflow: meetingsOf(inflow),
    outflow: meetingsOf(outflow),
    outputs: outputs.counts,
    outputPowers: outputs.powers,
    reach,
    rowPower: (reach * exact.foldedPower) / columns,
    digitalPower: exact.digitalPower,
  };
}
