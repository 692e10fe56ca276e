import { installedStage, type Plan, type Stage } from '../../plan/plan.ts';
import { skipsOf } from '../../plan/reconfigure.ts';
import { type ComplexArray, phasors, scale, zeros } from '../complex.ts';
import { factorProduct } from './factors.ts';
import { type Layer, tileRuns } from './layer.ts';

/** The multiplications folded into one matrix's rows or columns, by matrix. */
type Scales = (matrix: number) => ComplexArray;

const ones = (radix: number): Scales => {
  const values = phasors(radix, () => 0);
  return () => values;
};

/** Picks each matrix's factors from those along the axis, after scaling the largest to 1. */
function picked(
  values: ComplexArray,
  radix: number,
  place: (matrix: number, n: number) => number,
): { scales: Scales; gain: number } {
  const gain = values.re.reduce((peak, re, i) => Math.max(peak, Math.hypot(re, values.im[i])), 0);
  scale(values, 1 / gain);
  const scales: Scales = (matrix) => {
    const row = zeros(radix);
    for (let n = 0; n < radix; n++) {
      row.re[n] = values.re[place(matrix, n)];
      row.im[n] = values.im[place(matrix, n)];
    }
    return row;
  };
  return { scales, gain };
}

function foldedScales(plan: Plan, index: number): { rows: Scales; columns: Scales; gain: number } {
  const stage = plan.stages[index];
  const { radix, done, rest, foldedIn, foldedOut } = stage;
  const none = { scales: ones(radix), gain: 1 };
  if (foldedOut.length === 0 && foldedIn.length === 1 && foldedIn[0].kind === 'twiddle') {
    // Read from the programmed matrices, which on reconfigured arrays are those of the larger transform.
    const held = installedStage(plan, index);
    const skip = skipsOf(stage, held);
    const turn = ((stage.inverse ? 1 : -1) * skip.rows * skip.matrices) / (held.radix * held.done);
    return { rows: (matrix) => phasors(radix, (n) => turn * n * matrix), columns: none.scales, gain: 1 };
  }
  const into = (matrix: number, n: number): number => (Math.floor(matrix / rest) * radix + n) * rest + (matrix % rest);
  const rows = foldedIn.length > 0 ? picked(factorProduct(foldedIn, plan), radix, into) : none;
  const columns =
    foldedOut.length > 0
      ? picked(factorProduct(foldedOut, plan), radix, (matrix, k) => k * done * rest + matrix)
      : none;
  return { rows: rows.scales, columns: columns.scales, gain: rows.gain * columns.gain };
}

/** The MVMs of one matrix. Along the axis they are numbered [done][rest], and each matrix has a run of them. */
function startsOf(stage: Stage, matrix: number, outer: number, inner: number): ReturnType<Layer['starts']> {
  const { radix, done, rest } = stage;
  const run = (done * rest) / stage.matrices;
  const from = new Int32Array(outer * run * inner);
  const to = new Int32Array(from.length);
  let m = 0;
  for (let line = 0; line < outer; line++) {
    const base = line * radix * done * rest;
    for (let place = matrix * run; place < (matrix + 1) * run; place++) {
      const r = place % rest;
      for (let i = 0; i < inner; i++, m++) {
        from[m] = (base + (place - r) * radix + r) * inner + i;
        to[m] = (base + place) * inner + i;
      }
    }
  }
  return { from, to };
}

/** Stage `index` for `frames` frames, held as all their real parts and then all their imaginary parts. */
export function dftLayer(plan: Plan, index: number, frames: number): Layer {
  const stage = plan.stages[index];
  const held = installedStage(plan, index);
  const skip = skipsOf(stage, held);
  const points = stage.mvms * stage.radix;
  const inner = plan.axes[stage.axis + 1]?.length ?? 1;
  const outer = points / inner / plan.axes[stage.axis].length;
  const tiles = tileRuns(stage.radix, stage.inputTiles);
  const offsets = (stride: number): Int32Array[] =>
    tiles.map((tile) => Int32Array.from([0, frames * points].flatMap((part) => tile.map((n) => part + n * stride))));
  const roots = phasors(held.radix, (n) => ((stage.inverse ? 1 : -1) * n) / held.radix);
  const folded = foldedScales(plan, index);
  return {
    inputTiles: offsets(stage.rest * inner),
    outputTiles: offsets(stage.done * stage.rest * inner),
    starts: (matrix) => startsOf(stage, matrix, outer, inner),
    weights(matrix, inputTile, outputTile, target, stride) {
      const [ns, ks] = [tiles[inputTile], tiles[outputTile]];
      const [row, column] = [folded.rows(matrix), folded.columns(matrix)];
      target.fill(0);
      for (let i = 0; i < ns.length; i++) {
        const n = ns[i];
        const advance = (n * skip.rows * skip.columns) % held.radix;
        for (let j = 0, root = (advance * ks[0]) % held.radix; j < ks.length; j++) {
          const k = ks[j];
          const a = row.re[n] * column.re[k] - row.im[n] * column.im[k];
          const b = row.re[n] * column.im[k] + row.im[n] * column.re[k];
          const re = a * roots.re[root] - b * roots.im[root];
          const im = a * roots.im[root] + b * roots.re[root];
          target[i * stride + j] = re;
          target[i * stride + ks.length + j] = im;
          target[(ns.length + i) * stride + j] = -im;
          target[(ns.length + i) * stride + ks.length + j] = re;
          root += root + advance >= held.radix ? advance - held.radix : advance;
        }
      }
    },
    gain: folded.gain,
    frames,
    inputStride: points,
    outputStride: points,
    outputLength: 2 * frames * points,
    skip: skip.rows,
  };
}
