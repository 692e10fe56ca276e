import { peakMagnitude } from '../simulate/quantise.ts';
import type { ExactStage } from './exact-stages.ts';
import type { Entering } from './gained.ts';
import { BINS, binOf } from './levels.ts';
import { byPeak } from './peaked.ts';
import { evenlyPicked, type PeakedMvm, peakedMvms, type ShownMvm, shownMvm, type TileMvm } from './shown.ts';
import { eachMvm } from './sums.ts';
import { type Turn, turnOf } from './turn.ts';

// An array's errors follow the power of each MVM, and a quantiser's follow the size of each value. So MVMs are sorted
// into classes by their power, values into bins by their size, and the census counts which values meet which MVMs.

/** The power down to which each class reaches, in halvings from the loudest MVM's. One more holds all that are quieter. */
const CLASS_FLOORS = [0.7, 1.5, 3, 5, 7, 10, 13, 17].map((halvings) => 2 ** -halvings);
export const CLASSES = CLASS_FLOORS.length + 1;

/** An output is large from this many times its class's root mean square. */
const LARGE_FROM = 1.5;

/** Values of one bin that go into or come out of the MVMs of one class, as lists of one length. */
export interface Meetings {
  classes: Uint8Array;
  bins: Uint8Array;
  /** For a partial sum, the bin of the output that it is added to. */
  sums: Uint8Array;
  counts: Float64Array;
  powers: Float64Array;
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
export interface Census {
  classes: MvmClass[];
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

/** Counts what one MVM of class `group` gives out, notes its peak in `row`, and returns its weighted power. */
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

/** Calls `visit` with each MVM of each input tile that is followed, and its number among them all. */
function eachTileMvm(
  { layer, tiles }: ExactStage,
  visit: (number: number, slot: number, from: number, to: number, frame: number) => void,
): void {
  let number = 0;
  for (const slot of tiles.keys()) eachMvm(layer, (from, to, frame) => visit(number++, slot, from, to, frame));
}

function inputPowers(exact: ExactStage): Float32Array {
  const { layer, tiles, input } = exact;
  const { values } = input;
  // A twiddle changes the last bits of a double, which must not decide a class.
  const powers = new Float32Array(tiles.length * layer.frames * layer.starts(0).from.length);
  eachTileMvm(exact, (number, slot, from) => {
    const offsets = layer.inputTiles[tiles[slot]];
    let power = 0;
    for (let i = 0; i < offsets.length; i++) power += values[from + offsets[i]] * values[from + offsets[i]];
    powers[number] = power;
  });
  return powers;
}

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
const columnsOf = ({ layer }: ExactStage): number => layer.outputTiles.reduce((count, tile) => count + tile.length, 0);

/** How many input tiles each one that is followed stands for. */
const tileShare = ({ layer, tiles }: ExactStage): number => layer.inputTiles.length / tiles.length;

/** The part of a census that is the same whether the twiddle before the stage is folded or digital. */
export interface Classed extends Pick<Census, 'outflow' | 'outputs' | 'outputPowers'> {
  /** The class of each MVM. */
  groups: Uint8Array;
  classes: MvmClass<TileMvm, TileMvm>[];
}

export function classedOf(exact: ExactStage, { weights, stakes }: Entering): Classed {
  const { layer, tiles } = exact;
  const powers = inputPowers(exact);
  const loudest = peakMagnitude(powers) || 1;
  const groups = new Uint8Array(powers.length);
  const members: TileMvm[][] = Array.from({ length: CLASSES }, () => []);
  const sums = members.map(() => ({ mvms: 0, inputs: 0, outputs: 0, inputPower: 0, outputPower: 0 }));
  const outflow = createTally();
  const columns = columnsOf(exact);
  const share = tileShare(exact);
  eachTileMvm(exact, (number, slot, from, to, frame) => {
    const group = classOf(powers[number] / loudest);
    const weight = stakes[frame] * share;
    const row = { from, to, slot, weight, loudness: stakes[frame] / weights[frame], peak: 0, peakTile: 0 };
    groups[number] = group;
    members[group].push(row);
    sums[group].mvms += weight;
    sums[group].inputs += weight * layer.inputTiles[tiles[slot]].length;
    sums[group].outputs += weight * columns;
    sums[group].inputPower += weight * powers[number];
    sums[group].outputPower += countOutputs(outflow, group, row, exact);
  });

  const isGained = stakes.some((stake, i) => stake !== weights[i]);
  const whole = total(outflow.powers) || 1;
  const classes = sums.map((own, group) => ({
    ...own,
    bulk: binOf(LARGE_FROM * Math.sqrt(own.outputPower / own.outputs), exact.partials.peak),
    shown: evenlyPicked(members[group], exact, isGained, own.outputPower / whole),
    peaked: byPeak(members[group], columns, own.outputPower / whole),
  }));
  const outputs = outputsByBin(exact, stakes);
  return { groups, classes, outflow: meetingsOf(outflow), outputs: outputs.counts, outputPowers: outputs.powers };
}

function inflowOf(exact: ExactStage, groups: Uint8Array, stakes: number[]): Meetings {
  const { layer, tiles, carried } = exact;
  const { values, bins } = exact.input;
  const { counts, powers } = createTally();
  const share = tileShare(exact);
  eachTileMvm(exact, (number, slot, from, _, frame) => {
    const offsets = layer.inputTiles[tiles[slot]];
    const weight = stakes[frame] * share;
    for (let i = 0; i < offsets.length; i++) {
      const at = from + offsets[i];
      const cell = (groups[number] * BINS + bins[at]) * BINS;
      const scaled = carried ? weight * carried[at % carried.length] : weight;
      counts[cell] += scaled;
      powers[cell] += scaled * values[at] * values[at];
    }
  });
  return meetingsOf({ counts, powers });
}

export function censusOf(exact: ExactStage, { groups, classes, ...outgoing }: Classed, { stakes }: Entering): Census {
  const inflow = inflowOf(exact, groups, stakes);
  const reach = total(outgoing.outflow.powers) / (total(inflow.powers) || 1);
  const peakedMvm = peakedMvms(exact);
  return {
    ...outgoing,
    classes: classes.map((group) => ({
      ...group,
      shown: group.shown.map((row) => shownMvm(row, exact)),
      peaked: group.peaked.map(peakedMvm),
    })),
    turn: exact.digital && turnOf(exact.before, exact.input, exact.digital, stakes),
    inflow,
    reach,
    rowPower: (reach * exact.foldedPower) / columnsOf(exact),
    digitalPower: exact.digitalPower,
  };
}
