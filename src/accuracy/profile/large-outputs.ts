import type { OutputSample } from './output-sample.ts';

// An output that gathers most of its MVM's input, such as a tone's bin or a picture's mean, fares
// worse than its class. Its column draws more current, the errors of its bits add up in step, and
// its integrator saturates first.

/** What sets one bin of a class's outputs apart. */
export interface BinErrors {
  /**
   * The gain that the wires give, over the class's. Then the gain of saturating before the last
   * bit.
   */
  wired: number;
  held: number;
  /** The power of the error beside those, in one value. */
  noise: number;
}

export interface ByBin {
  /** The last stands for all the smaller bins too. */
  bins: BinErrors[];
  /** The error of unequal bit gains that this accounts for, over the class's power. */
  explained: number;
}

const LIKE_ITS_CLASS: BinErrors = { wired: 1, held: 1, noise: 0 };
export const ALIKE: ByBin = { bins: [LIKE_ITS_CLASS], explained: 0 };

export interface Column {
  bitGains: Float64Array;
  /**
   * The share of the read voltage that is dropped for each row that is on, and for each unit of a
   * plane's sum.
   */
  perRow: number;
  perSum: number;
  /** The sum up to bit b stays within `ceiling` × 2^b, and so the whole within `limit`. */
  ceiling: number;
  limit: number;
}

/**
 * Sums over some outputs. Each is ideal; or wired, as the columns give it; or cut, to the limit;
 * and less what is lost on the way.
 */
interface Moments {
  count: number;
  ideal: number;
  /** Products with the ideal: of what a column of mean load gives, and of the wired. */
  typical: number;
  aligned: number;
  wired: number;
  cut: number;
  lost: number;
  lostAligned: number;
}

function momentsOf(
  { sums, rows, shares, starts, planes }: OutputSample,
  bin: number,
  { bitGains, perRow, perSum, ceiling, limit }: Column,
): Moments {
  const found = {
    count: 0,
    ideal: 0,
    typical: 0,
    aligned: 0,
    wired: 0,
    cut: 0,
    lost: 0,
    lostAligned: 0,
  };
  for (let i = starts[bin]; i < starts[bin + 1]; i++) {
    let at = (i + 1) * planes - bitGains.length;
    let ideal = 0;
    let typical = 0;
    let wired = 0;
    let held = 0;
    for (let bit = 0, weight = 1; bit < bitGains.length; bit++, at++, weight *= 2) {
      const mean = perRow * rows[at];
      const apart = perSum * Math.abs(sums[at]);
      // The two columns of a pair drop this much more and less than their mean, and neither less
      // than nothing.
      const drop = Math.max(mean, apart);
      const settled = weight * bitGains[bit] * sums[at];
      const added = settled / ((1 + drop + apart) * (1 + drop - apart));
      ideal += weight * sums[at];
      typical += settled / ((1 + mean) * (1 + mean));
      wired += added;
      held = Math.max(-ceiling * weight, Math.min(ceiling * weight, held + added));
    }
    const cut = Math.max(-limit, Math.min(limit, wired));
    found.count += shares[i];
    found.ideal += shares[i] * ideal * ideal;
    found.typical += shares[i] * typical * ideal;
    found.aligned += shares[i] * wired * ideal;
    found.wired += shares[i] * wired * wired;
    found.cut += shares[i] * cut * cut;
    found.lost += shares[i] * (cut - held) ** 2;
    found.lostAligned += shares[i] * (cut - held) * cut;
  }
  return found;
}

export function largeOutputs(sample: OutputSample, column: Column): ByBin {
  const step = sample.step * (1 << (sample.planes - column.bitGains.length));
  const moments: Moments[] = [];
  for (let bin = 0; bin < sample.starts.length - 1; bin++)
    moments.push(momentsOf(sample, bin, column));
  const power = moments.reduce((sum, { ideal }) => sum + ideal, 0);
  const typical = moments.reduce((sum, own) => sum + own.typical, 0) / power;
  if (!(typical > 0)) return ALIKE;
  const bins: BinErrors[] = [];
  let explained = 0;
  for (const { count, ideal, aligned, wired, cut, lost, lostAligned } of moments) {
    if (cut === 0 || ideal === 0) {
      bins.push(LIKE_ITS_CLASS);
      continue;
    }
    const isBulk = bins.length === moments.length - 1;
    const gain = aligned / ideal;
    // The bulk's own sample is too small to measure this error, which is known for the whole class.
    const uneven = isBulk ? 0 : Math.max(0, wired - gain * aligned);
    const loss = Math.min(1, lostAligned / cut);
    const error = (uneven * cut) / wired + Math.max(0, lost - loss * lostAligned);
    bins.push({ wired: gain / typical, held: 1 - loss, noise: (error * step * step) / count });
    explained += ((gain - typical) ** 2 * ideal + uneven) / power;
  }
  return { bins, explained };
}
