import { installedStage, keptOf, type Plan, pointsOf, type Stage } from '../../plan/plan.ts';
import { skipsOf } from '../../plan/reconfigure.ts';
import { type ComplexArray, phasors } from '../complex.ts';
import { type Folded, foldedScales } from './folded.ts';
import { type Layer, tileRuns } from './layer.ts';
import { MIRRORED_GAIN, type RealTerm, realTerms, realWeight } from './real-matrix.ts';

/**
 * The MVMs of one matrix. Along the axis they are numbered [done][rest], and each matrix has a run
 * of them.
 */
function startsOf(
  stage: Stage,
  matrix: number,
  outer: number,
  inner: number,
): ReturnType<Layer['starts']> {
  const { axis, radix, done, rest, half } = stage;
  const frequencies = half && axis === 0 ? (done / half.period) * keptOf(half.period) : done;
  const run = (frequencies * rest) / stage.matrices;
  const from = new Int32Array(stage.mvms / stage.matrices);
  const to = new Int32Array(from.length);
  let m = 0;
  for (let line = 0; line < outer; line++) {
    if (half && Math.floor(line / half.stride) % half.period >= keptOf(half.period)) continue;
    const base = line * radix * done * rest;
    for (let place = matrix * run; place < (matrix + 1) * run; place++) {
      const r = place % rest;
      for (let i = 0; i < inner; i++, m++) {
        from[m] = (base + (place - r) * radix + r) * inner + i;
        to[m] = (base + place) * inner + i;
      }
    }
  }
  return half?.isTransposed ? { from: to, to: from } : { from, to };
}

/** A stage's matrices, and where their rows and columns lie. */
type Matrices = Pick<Layer, 'inputTiles' | 'outputTiles' | 'weights' | 'gain'>;

/**
 * From one place of an MVM to the next, in the input and the output; and from a real part to its
 * imaginary part.
 */
interface Strides {
  input: number;
  output: number;
  imaginary: number;
}

export const rootsOf = (radix: number, inverse: boolean): ComplexArray =>
  phasors(radix, (n) => ((inverse ? 1 : -1) * n) / radix);

function complexMatrices(stage: Stage, held: Stage, folded: Folded, strides: Strides): Matrices {
  const skip = skipsOf(stage, held);
  const tiles = tileRuns(stage.radix, stage.inputTiles);
  const offsets = (stride: number): Int32Array[] =>
    tiles.map((tile) =>
      Int32Array.from([0, strides.imaginary].flatMap((part) => tile.map((n) => part + n * stride))),
    );
  const roots = rootsOf(held.radix, stage.inverse);
  return {
    inputTiles: offsets(strides.input),
    outputTiles: offsets(strides.output),
    weights(matrix, inputTile, outputTile, target, stride) {
      const ns = tiles[inputTile];
      const ks = tiles[outputTile];
      const row = folded.rows(matrix);
      const column = folded.columns(matrix);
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
  };
}

function realMatrices(stage: Stage, folded: Folded, strides: Strides): Matrices {
  const { rows, columns } = realTerms(stage);
  const tiles = tileRuns(stage.radix, stage.inputTiles);
  const offsets = (terms: RealTerm[], stride: number): Int32Array[] =>
    tiles.map((tile) =>
      Int32Array.from(
        tile,
        (i) => terms[i].n * stride + (terms[i].isImaginary ? strides.imaginary : 0),
      ),
    );
  const roots = rootsOf(stage.radix, stage.inverse);
  return {
    inputTiles: offsets(rows, strides.input),
    outputTiles: offsets(columns, strides.output),
    weights(matrix, inputTile, outputTile, target, stride) {
      const scales = [folded.rows(matrix), folded.columns(matrix)];
      target.fill(0);
      tiles[inputTile].forEach((row, i) => {
        tiles[outputTile].forEach((column, j) => {
          target[i * stride + j] = realWeight(rows[row], columns[column], roots, scales);
        });
      });
    },
    gain: folded.gain * (stage.half?.isTransposed ? MIRRORED_GAIN : 1),
  };
}

/**
 * Stage `index` for `frames` frames, held as all their real parts and then all their imaginary
 * parts. A real transform keeps that whole layout, and its stages read and write only some of it.
 */
export function dftLayer(plan: Plan, index: number, frames: number): Layer {
  const stage = plan.stages[index];
  const held = installedStage(plan, index);
  const points = pointsOf(plan);
  const inner = plan.axes[stage.axis + 1]?.length ?? 1;
  const outer = points / inner / plan.axes[stage.axis].length;
  const near = stage.rest * inner;
  const far = stage.done * near;
  const input = stage.half?.isTransposed ? far : near;
  const output = stage.half?.isTransposed ? near : far;
  const strides = { input, output, imaginary: frames * points };
  const folded = foldedScales(plan, index);
  return {
    ...(stage.half?.isReal
      ? realMatrices(stage, folded, strides)
      : complexMatrices(stage, held, folded, strides)),
    starts: (matrix) => startsOf(stage, matrix, outer, inner),
    frames,
    inputStride: points,
    outputStride: points,
    outputLength: 2 * frames * points,
    skip: skipsOf(stage, held).rows,
  };
}
