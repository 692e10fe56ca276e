import { type Census, CLASSES, type Meetings } from './census.ts';
import { BINS } from './levels.ts';
import type { Turn } from './turn.ts';

// The census in the form that a sweep reads a million times: in runs, and without the cells that hardly count.

/** Cells in runs. Run i ends at `ends[i]`, and has `totals[i]` of signal in all. */
export interface Runs {
  ends: Int32Array;
  classes: Uint8Array;
  bins: Uint8Array;
  counts: Float64Array;
  powers: Float64Array;
  /** The root mean square of each cell's values. */
  sizes: Float64Array;
  totals: Float64Array;
}

export interface Flows {
  /** A run for each bin of input, of the bins that a digital multiplication takes it from. */
  turn: Runs | undefined;
  /** A run for each class, of the bins that go into it. */
  inflow: Runs;
  /** A run for each bin of output, of the classes that it comes from. */
  outflow: Runs;
  /** Each of its cells' share of the values and of the power in its bin of partial sums. */
  countShares: Float64Array;
  powerShares: Float64Array;
}

interface Meeting {
  group: number;
  bin: number;
  count: number;
  power: number;
}

/** A cell with less than these shares of its run joins a neighbour. */
const FEW_VALUES = 0.04;
const LITTLE_POWER = { turn: 0.02, inflow: 1e-3, outflow: 0.04 };

type Amount = (cell: Meeting) => number;

const total = (cells: Meeting[], amount: Amount): number => cells.reduce((sum, cell) => sum + amount(cell), 0);

const values: Amount = (cell) => cell.count;
const power: Amount = (cell) => cell.power;

/** A run without the cells that are small by every measure. */
function thinned(run: Meeting[], measures: [amount: Amount, least: number][]): Meeting[] {
  const floors = measures.map(([amount, least]) => least * total(run, amount));
  const kept = run.filter((cell) => measures.some(([amount], i) => amount(cell) > floors[i]));
  if (kept.length === 0) return run;
  const merged = kept.map((cell) => ({ ...cell }));
  for (const cell of run) {
    if (kept.includes(cell)) continue;
    const gap = ({ group, bin }: Meeting): number => Math.abs(group - cell.group) + Math.abs(bin - cell.bin);
    // Among smaller values its power could be rounded away with theirs.
    const larger = merged.filter(({ bin }) => bin <= cell.bin);
    const nearest = (larger.length > 0 ? larger : merged).reduce((a, b) => (gap(b) < gap(a) ? b : a));
    nearest.count += cell.count;
    nearest.power += cell.power;
  }
  return merged;
}

function runsOf({ classes, bins, counts, powers }: Meetings, keys: Uint8Array, count: number): Meeting[][] {
  const runs: Meeting[][] = Array.from({ length: count }, () => []);
  keys.forEach((key, i) => {
    runs[key].push({ group: classes[i], bin: bins[i], count: counts[i], power: powers[i] });
  });
  return runs;
}

function packed(runs: Meeting[][]): Runs {
  const cells = runs.flat();
  const lengths = runs.map((run) => run.length);
  return {
    ends: Int32Array.from(runs, (_, i) => lengths.slice(0, i + 1).reduce((sum, length) => sum + length)),
    classes: Uint8Array.from(cells, ({ group }) => group),
    bins: Uint8Array.from(cells, ({ bin }) => bin),
    counts: Float64Array.from(cells, values),
    powers: Float64Array.from(cells, power),
    sizes: Float64Array.from(cells, (cell) => Math.sqrt(cell.power / cell.count)),
    totals: Float64Array.from(runs, (run) => total(run, power)),
  };
}

/** Its counts and powers are for one product. */
function turnRuns({ counts, powers, products }: Turn): Runs {
  const runs = Array.from(products, (count, after) => {
    const meeting = (bin: number): Meeting => {
      const cell = after * BINS + bin;
      return { group: 0, bin, count: counts[cell] / count, power: powers[cell] / count };
    };
    const run = [...products.keys()].map(meeting).filter((cell) => cell.count > 0);
    return thinned(run, [
      [values, FEW_VALUES],
      [power, LITTLE_POWER.turn],
    ]);
  });
  return packed(runs);
}

function sharesOf(bins: Uint8Array, amounts: Float64Array): Float64Array {
  const totals = new Float64Array(BINS);
  for (const [cell, bin] of bins.entries()) totals[bin] += amounts[cell];
  return amounts.map((amount, cell) => amount / (totals[bins[cell]] || 1));
}

export function flowsOf({ inflow, outflow, classes, turn }: Census): Flows {
  // A loud MVM's few small values can hold most of a bin's noise.
  const noise: Amount = ({ group, count }) => (count * classes[group].outputPower) / classes[group].outputs;
  const thinIn = (run: Meeting[]): Meeting[] =>
    thinned(run, [
      [values, FEW_VALUES],
      [power, LITTLE_POWER.inflow],
    ]);
  const thinOut = (run: Meeting[]): Meeting[] =>
    thinned(run, [
      [values, FEW_VALUES],
      [power, LITTLE_POWER.outflow],
      [noise, LITTLE_POWER.outflow],
    ]);
  const out = packed(runsOf(outflow, outflow.sums, BINS).map(thinOut));
  return {
    turn: turn && turnRuns(turn),
    inflow: packed(runsOf(inflow, inflow.classes, CLASSES).map(thinIn)),
    outflow: out,
    countShares: sharesOf(out.bins, out.counts),
    powerShares: sharesOf(out.bins, out.powers),
  };
}
