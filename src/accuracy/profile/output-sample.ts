import { type Coding, planeCount, withCodes } from './coding.ts';
import { LANES } from './layout.ts';
import { addressesOf, type Lines, linesOf, planeOf } from './lines.ts';
import type { PeakedMvms } from './shown.ts';
import { sharedStore, take, WORD } from './wasm.ts';

// Saturation hangs on a few large outputs, which no Gaussian has. Even the low bits of a smooth
// signal add up in step. So the true planes of a few MVMs are worked out, and a few outputs of each
// size are kept.

/**
 * Of each bin's outputs, in order of reach, this many are kept, then as many of every second, every
 * fourth, and so on.
 */
const KEPT_RUN = { large: 2, bulk: 6 };

/** What stands for a class's outputs under one scale of codes. */
export interface OutputSample {
  /** [outputs][planes]: what each plane adds, and the rows that it turns on. */
  sums: Float32Array;
  rows: Float32Array;
  /** How many of the class's outputs each stands for. */
  shares: Float32Array;
  /** Where each bin of large outputs starts, then all the rest, and their end. */
  starts: number[];
  step: number;
  planes: number;
}

interface Thinned {
  kept: number[];
  shares: number[];
  starts: number[];
}

/** Fewer outputs that stand for all, most closely at the top of each bin. */
function thinned(
  order: Int32Array,
  { binSizes, owners, inputs: { weights } }: PeakedMvms,
): Thinned {
  const found: Thinned = { kept: [], shares: [], starts: [0] };
  for (let bin = 0, at = 0; bin < binSizes.length; bin++) {
    const run = bin < binSizes.length - 1 ? KEPT_RUN.large : KEPT_RUN.bulk;
    const last = at + binSizes[bin];
    for (let taken = 0; at < last; taken++) {
      const end = Math.min(last, at + (1 << Math.floor(taken / run)));
      found.kept.push(order[(at + end) >> 1]);
      let share = 0;
      for (; at < end; at++) share += weights[owners[order[at]]];
      found.shares.push(share);
    }
    found.starts.push(found.kept.length);
  }
  return found;
}

/** Makes an MVM's `output` the sample's `i`th. */
function keep(
  floats: Float32Array,
  lines: Lines,
  output: number,
  { sums, rows, planes }: OutputSample,
  i: number,
): void {
  for (let plane = 0; plane < Math.min(planes, LANES * lines.count); plane++) {
    sums[i * planes + plane] = floats[planeOf(lines, plane) + LANES * output];
    rows[i * planes + plane] = floats[lines.rows / WORD + plane];
  }
}

export function sampleOf(mvms: PeakedMvms, coding: Coding): OutputSample {
  const { outputStarts, owners } = mvms;
  const planes = planeCount(coding);
  const addresses = addressesOf(sharedStore(), mvms);
  return withCodes(mvms.inputs, coding, (store, coded) => {
    const reaches = take(store, owners.length);
    const spare = take(store, owners.length);
    const order = take(store, owners.length);
    const all: Lines[] = [];
    for (let m = 0; m < outputStarts.length - 1; m++) {
      const lines = linesOf(store, coded, planes, mvms, m, addresses);
      const outputs = outputStarts[m + 1] - outputStarts[m];
      store.code.reachesOf(
        lines.at,
        lines.stride,
        lines.count,
        outputs,
        reaches + WORD * outputStarts[m],
      );
      all.push(lines);
    }
    store.code.sortOutputs(reaches, addresses.bins, owners.length, spare, order);
    const { kept, shares, starts } = thinned(store.words.subarray(order / WORD), mvms);
    const sums = new Float32Array(kept.length * planes);
    const sample = {
      sums,
      rows: sums.slice(),
      shares: new Float32Array(shares),
      starts,
      step: coding.step,
      planes,
    };
    for (let i = 0; i < kept.length; i++) {
      const m = owners[kept[i]];
      keep(store.floats, all[m], kept[i] - outputStarts[m], sample, i);
    }
    return sample;
  });
}
