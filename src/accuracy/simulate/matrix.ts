import type { Machine } from '../../plan/plan.ts';
import type { Conditions } from './conditions.ts';
import { type Layer, runLayer, tileRuns } from './layer.ts';
import { peakMagnitude } from './quantise.ts';
import { checkSimulable } from './transform.ts';

/**
 * A real matrix layer on the machine of a `matrix` design: [vectors][inputs] times [inputs][outputs].
 * The largest weight takes Gmax, and the ranges are set on these vectors.
 */
export function analogMatrix(
  machine: Machine,
  weights: Float64Array,
  vectors: Float64Array,
  conditions: Conditions,
): Float64Array {
  checkSimulable(machine.plan);
  const { inputs, outputs, inputTiles, outputTiles } = machine.plan.stages[0];
  const frames = vectors.length / inputs;
  const gain = peakMagnitude(weights) || 1;
  const layer: Layer = {
    inputTiles: tileRuns(inputs, inputTiles).map((tile) => Int32Array.from(tile)),
    outputTiles: tileRuns(outputs, outputTiles).map((tile) => Int32Array.from(tile)),
    starts: () => ({ from: new Int32Array(1), to: new Int32Array(1) }),
    weights(_, inputTile, outputTile, target, stride) {
      target.fill(0);
      layer.inputTiles[inputTile].forEach((input, i) => {
        layer.outputTiles[outputTile].forEach((output, j) => {
          target[i * stride + j] = weights[input * outputs + output] / gain;
        });
      });
    },
    gain,
    frames,
    inputStride: inputs,
    outputStride: outputs,
    outputLength: frames * outputs,
    skip: 1,
  };
  return runLayer(layer, vectors, { machine, conditions, ranges: [], block: 0 }, 0);
}
