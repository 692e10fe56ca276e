import { remember } from '../../base/memo.ts';
import { type Classed, type ClassSums, columnsOf, stakesOf, total } from './classes.ts';
import type { ExactStage } from './exact-stages.ts';
import type { Entering } from './gained.ts';
import { binOf, type Histogram, histogramOf, type SortedValues } from './levels.ts';
import { inflowOf, type Meetings } from './meetings.ts';
import type { Numbering } from './owners.ts';
import { type Mvms, type PeakedMvms, peakedMvms, shownMvms } from './shown.ts';
import { type Turn, turnOf } from './turn.ts';

// An array's errors follow the power of each MVM, and a quantiser's follow the size of each value.
// So MVMs are sorted into classes by their power, values into bins by their size, and the census
// counts which values meet which MVMs.

/** An output is large from this many times its class's root mean square. */
const LARGE_FROM = 1.5;

export interface MvmClass extends ClassSums {
  isQuiet: boolean;
  /**
   * A few of its MVMs, picked evenly; and unless it is quiet, a few that are picked by their
   * largest outputs.
   */
  shown: Mvms;
  peaked: PeakedMvms;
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
  outputPower: number;
  /** The power that comes out of the DFT for each unit that goes in. */
  reach: number;
  /** The power at one output for a unit of power on one row, on average. */
  rowPower: number;
  digitalPower: number;
}

/**
 * Many stages give the same outputs. Unlike a quantiser's, this histogram counts each frame by its
 * stake.
 */
const staked = new WeakMap<SortedValues, Histogram>();

export function censusOf(
  exact: ExactStage,
  numbering: Numbering,
  classed: Classed,
  sample: Entering,
): Census {
  const { groups, outflow } = classed;
  const { layer, output, partials } = exact;
  const inflow = inflowOf(exact, numbering.inputs, groups, stakesOf(exact, sample));
  const reach = total(outflow.powers) / (total(inflow.powers) || 1);
  const { counts, sizes } = remember(staked, output, () =>
    histogramOf(output, sample.stakes, layer.outputStride),
  );
  const outputPowers = counts.map((count, bin) => count * sizes[bin] ** 2);
  const peakedOf = peakedMvms(exact);
  const classes = classed.classes.map(({ sums, isQuiet, shown, peaked }) => {
    const bulk = binOf(LARGE_FROM * Math.sqrt(sums.outputPower / sums.outputs), partials.peak);
    return { ...sums, isQuiet, shown: shownMvms(shown, exact), peaked: peakedOf(peaked, bulk) };
  });
  return {
    classes,
    turn: exact.digital && turnOf(exact.before, exact.input, exact.digital, sample.stakes),
    inflow,
    outflow,
    outputs: counts,
    outputPowers,
    outputPower: total([...outputPowers]),
    reach,
    rowPower: (reach * exact.foldedPower) / columnsOf(exact),
    digitalPower: exact.digitalPower,
  };
}
