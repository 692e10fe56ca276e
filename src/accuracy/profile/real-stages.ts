import { type Plan, pointsOf, type Stage } from '../../plan/plan.ts';
import { zeros } from '../complex.ts';
import { lineDft } from '../exact.ts';
import { type Layer, tileRuns } from '../simulate/layer.ts';
import { MIRRORED_GAIN, realTerms } from '../simulate/real-matrix.ts';

// A value that a real transform leaves out has the error of its mirror image. So a profile follows
// every MVM, as if the transform were complex. Only the stage that ends in real values needs its
// own rows and columns.

export const endsReal = ({ half }: Stage): boolean => half?.isReal === true && half.isTransposed;

/** The stage with the MVMs that symmetry spares it put back. */
export function unhalved(stage: Stage, plan: Plan): Stage {
  const { half, radix } = stage;
  if (!half || endsReal(stage)) return stage;
  return { ...stage, mvms: pointsOf(plan) / radix, half: { ...half, isReal: false, period: 1 } };
}

/**
 * The share of an unhalved stage's inputs that have a driver: real samples have no imaginary rows.
 */
export const drivenShare = (stage: Stage): number =>
  stage.half?.isReal && !endsReal(stage) ? 1 / 2 : 1;

/** What these input tiles add to each output of a stage that ends real. */
export function realSums(
  layer: Layer,
  stage: Stage,
  input: Float64Array,
  tiles: number[],
): Float64Array {
  const { radix } = stage;
  const { rows } = realTerms(stage);
  const runs = tileRuns(radix, stage.inputTiles);
  const columns = layer.outputTiles.flatMap((tile) => [...tile]);
  const transform = lineDft(radix, true);
  const output = new Float64Array(layer.outputLength);
  const line = zeros(radix);
  const { from, to } = layer.starts(0);
  for (let frame = 0; frame < layer.frames; frame++) {
    for (let m = 0; m < from.length; m++) {
      for (const part of [line.re, line.im]) part.fill(0);
      for (const tile of tiles) {
        runs[tile].forEach((row, i) => {
          const { n, isImaginary, share } = rows[row];
          const value = input[frame * layer.inputStride + from[m] + layer.inputTiles[tile][i]];
          const part = isImaginary ? line.im : line.re;
          part[n] = MIRRORED_GAIN * share * value;
        });
      }
      transform(line, line);
      // An analog inverse is unscaled.
      for (let n = 0; n < radix; n++)
        output[frame * layer.outputStride + to[m] + columns[n]] = radix * line.re[n];
    }
  }
  return output;
}

/**
 * How much more power each place of a frame gives such a stage's outputs than it holds: a bin adds
 * its image's.
 */
export function mirroredPower(stage: Stage, points: number): Float64Array {
  const perBin = points / stage.radix;
  const isOwnImage = (place: number): boolean =>
    (2 * Math.floor(place / perBin)) % stage.radix === 0;
  return Float64Array.from({ length: points }, (_, place) =>
    isOwnImage(place) ? 1 : MIRRORED_GAIN,
  );
}

/** The mean of that over the stage's rows. */
export function meanMirroredPower(stage: Stage): number {
  const { rows } = realTerms(stage);
  return rows.reduce((sum, { share }) => sum + MIRRORED_GAIN * share, 0) / rows.length;
}
