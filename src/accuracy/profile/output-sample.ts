import { peakMagnitude } from '../simulate/quantise.ts';
import { codeOf } from './bits.ts';
import type { MvmClass } from './census.ts';
import type { PeakedMvm } from './shown.ts';

// Saturation hangs on a few large outputs, which no Gaussian has. Even the low bits of a smooth signal add up in step.
// So the true planes of a few MVMs are worked out, and a few outputs of each size are kept.

/** Of each bin's outputs, in order of reach, this many are kept, then as many of every second, every fourth, and so on. */
const KEPT_RUN = { large: 2, bulk: 6 };

/** Some outputs of one class. */
export interface Outputs {
  /** [outputs][planes]: what each plane adds, and the rows that it turns on. */
  sums: Float32Array;
  rows: Float32Array;
  /** How many of the class's outputs each stands for. */
  shares: Float32Array;
}

/** With the least ceiling that leaves each whole, and its bin. */
interface Sortable extends Outputs {
  reaches: Float32Array;
  bins: Uint8Array;
}

const outputsOf = (count: number, planes: number): Outputs => ({
  sums: new Float32Array(count * planes),
  rows: new Float32Array(count * planes),
  shares: new Float32Array(count),
});

/** [planes][outputs]: what each plane of one MVM gives each output, up to the highest plane that is used. */
function planeSums(
  { values, outputsFor }: PeakedMvm,
  step: number,
  levels: number,
): { sums: Float64Array; count: number; rows: Int32Array } {
  const count = 32 - Math.clz32(codeOf(peakMagnitude(values), step, levels) || 1);
  const inputs = new Float64Array(count * values.length);
  const rows = new Int32Array(count);
  for (let i = 0; i < values.length; i++) {
    const code = codeOf(values[i], step, levels);
    const sign = values[i] < 0 ? -1 : 1;
    for (let plane = 0; plane < count; plane++) {
      inputs[plane * values.length + i] = sign * ((code >> plane) & 1);
      rows[plane] += (code >> plane) & 1;
    }
  }
  return { sums: outputsFor(inputs), count, rows };
}

/** Every output of these MVMs. Those from bin `bulk` on are all put in that one. */
function allOutputs(mvms: PeakedMvm[], step: number, levels: number, bulk: number): Sortable {
  const planes = Math.log2(levels + 1);
  const total = mvms.reduce((sum, { bins }) => sum + bins.length, 0);
  const outputs = { ...outputsOf(total, planes), reaches: new Float32Array(total), bins: new Uint8Array(total) };
  let at = 0;
  for (const mvm of mvms) {
    const { sums, count, rows } = planeSums(mvm, step, levels);
    const width = mvm.bins.length;
    for (let j = 0; j < width; j++, at++) {
      let held = 0;
      let reach = 0;
      for (let plane = 0; plane < count; plane++) {
        outputs.sums[at * planes + plane] = sums[plane * width + j];
        outputs.rows[at * planes + plane] = rows[plane];
        held = held / 2 + sums[plane * width + j];
        reach = Math.max(reach, Math.abs(held));
      }
      outputs.shares[at] = mvm.weight;
      outputs.reaches[at] = reach;
      outputs.bins[at] = Math.min(bulk, mvm.bins[j]);
    }
  }
  return outputs;
}

/** Reaches are put in order to within the largest over this. */
const RANKS = 1024;

/** The places of values that are not negative, from the largest. Counting is far quicker than comparing. */
function descending(values: Float32Array): Int32Array {
  const perRank = (RANKS - 1) / (peakMagnitude(values) || 1);
  const rankOf = (value: number): number => (RANKS - 1 - value * perRank) | 0;
  const starts = new Int32Array(RANKS + 1);
  for (let i = 0; i < values.length; i++) starts[rankOf(values[i]) + 1]++;
  for (let rank = 1; rank < RANKS; rank++) starts[rank] += starts[rank - 1];
  const order = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) order[starts[rankOf(values[i])]++] = i;
  return order;
}

/** Fewer outputs that stand for those at `order`, most closely at the top. */
function thinned({ sums, rows, shares }: Outputs, order: number[], planes: number, run: number): Outputs {
  const starts: number[] = [];
  for (let start = 0; start < order.length; start += 2 ** Math.floor((starts.length - 1) / run)) starts.push(start);
  const kept = outputsOf(starts.length, planes);
  starts.forEach((start, i) => {
    const end = starts[i + 1] ?? order.length;
    const middle = order[(start + end) >> 1];
    kept.sums.set(sums.subarray(middle * planes, (middle + 1) * planes), i * planes);
    kept.rows.set(rows.subarray(middle * planes, (middle + 1) * planes), i * planes);
    for (let each = start; each < end; each++) kept.shares[i] += shares[order[each]];
  });
  return kept;
}

/** What stands for a class's outputs under one scale of codes. */
export interface OutputSample {
  /** For each bin of large outputs, and last for all the rest. */
  bins: Outputs[];
  step: number;
  planes: number;
}

export function sampleOf({ peaked, bulk }: MvmClass, step: number, levels: number): OutputSample {
  const outputs = allOutputs(peaked, step, levels, bulk);
  const orders: number[][] = Array.from({ length: bulk + 1 }, () => []);
  for (const at of descending(outputs.reaches)) orders[outputs.bins[at]].push(at);
  const planes = Math.log2(levels + 1);
  const bins = orders.map((order, bin) => thinned(outputs, order, planes, bin < bulk ? KEPT_RUN.large : KEPT_RUN.bulk));
  return { bins, step, planes };
}
