import type { ExactStage } from './exact-stages.ts';
import { BINS, CLASSES } from './layout.ts';
import type { Run } from './owners.ts';

// The loops that go over all of a stage's values. Each takes one run, so that V8 compiles it early.

/** Values of one bin that go into or come out of the MVMs of one class, as lists of one length. */
export interface Meetings {
  classes: number[];
  bins: number[];
  /** For a partial sum, the bin of the output that it is added to. */
  sums: number[];
  counts: number[];
  powers: number[];
}

/** The class of the values that no followed MVM has. */
export const NO_CLASS = CLASSES;

/** [classes][bins][bins of the sums][count, power]. */
const tally = new Float64Array(2 * (CLASSES + 1) * BINS * BINS);

function tallied(): Meetings {
  const found: Meetings = { classes: [], bins: [], sums: [], counts: [], powers: [] };
  for (let cell = 0; cell < CLASSES * BINS * BINS; cell++) {
    if (tally[2 * cell] === 0) continue;
    found.classes.push(Math.floor(cell / BINS / BINS));
    found.bins.push(Math.floor(cell / BINS) % BINS);
    found.sums.push(cell % BINS);
    found.counts.push(tally[2 * cell]);
    found.powers.push(tally[2 * cell + 1]);
  }
  return found;
}

function addPowers(
  values: Float32Array,
  { start, owners, first }: Run,
  powers: Float64Array,
): void {
  for (let i = 0; i < owners.length; i++)
    powers[first + owners[i]] += values[start + i] * values[start + i];
}

/** The power that goes into each of so many MVMs. */
export function inputPowers({ unturned }: ExactStage, runs: Run[], count: number): Float64Array {
  const powers = new Float64Array(count);
  for (const run of runs) addPowers(unturned, run, powers);
  return powers;
}

function addInputs(
  { input, carried }: ExactStage,
  run: Run,
  groups: Uint8Array,
  weight: number,
): void {
  const { values, bins } = input;
  const { start, owners, first } = run;
  for (let i = 0; i < owners.length; i++) {
    const at = 2 * BINS * (groups[first + owners[i]] * BINS + bins[start + i]);
    const scaled = carried === undefined ? weight : weight * carried[i];
    tally[at] += scaled;
    tally[at + 1] += scaled * values[start + i] * values[start + i];
  }
}

/** What goes into MVMs of these classes, where each frame has its weight. */
export function inflowOf(
  exact: ExactStage,
  runs: Run[],
  groups: Uint8Array,
  weights: number[],
): Meetings {
  tally.fill(0);
  for (const run of runs) addInputs(exact, run, groups, weights[run.frame]);
  return tallied();
}

function addOutputs(
  { partials, output }: ExactStage,
  run: Run,
  groups: Uint8Array,
  weight: number,
  peaks: Float32Array,
): void {
  const { values, bins } = partials;
  const { start, owners, first } = run;
  const sums = output.bins;
  const sumStart = start % sums.length;
  for (let i = 0; i < owners.length; i++) {
    const number = first + owners[i];
    const at = 2 * ((groups[number] * BINS + bins[start + i]) * BINS + sums[sumStart + i]);
    const size = Math.abs(values[start + i]);
    tally[at] += weight;
    tally[at + 1] += weight * size * size;
    if (size > peaks[number]) peaks[number] = size;
  }
}

/** The same for what comes out, with the largest output of each MVM. */
export function outflowOf(
  exact: ExactStage,
  runs: Run[],
  groups: Uint8Array,
  weights: number[],
): { outflow: Meetings; peaks: Float32Array } {
  const peaks = new Float32Array(groups.length);
  tally.fill(0);
  for (const run of runs) addOutputs(exact, run, groups, weights[run.frame], peaks);
  return { outflow: tallied(), peaks };
}
