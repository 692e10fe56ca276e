import { fedByAdc, type Machine } from '../../plan/plan.ts';
import { hash } from '../random.ts';
import { runMvms } from './batches.ts';
import type { Conditions, Ranges } from './conditions.ts';
import { createCrossbar } from './crossbar.ts';
import { leastSquaresRange, levelsOf, peakMagnitude, quantise } from './quantise.ts';

/** One stage's MVMs over flat arrays of real values: where each reads and writes, and with which matrix. */
export interface Layer {
  /** For each tile, the offsets of its inputs and of its outputs from the start of an MVM. */
  inputTiles: Int32Array[];
  outputTiles: Int32Array[];
  /** The starts of the MVMs that use `matrix`, within one frame. */
  starts(matrix: number): { from: Int32Array; to: Int32Array };
  /** Writes one tile of a matrix as [inputs][outputs], within ±1. Rows are `stride` apart. */
  weights(matrix: number, inputTile: number, outputTile: number, target: Float32Array, stride: number): void;
  /** What a weight of 1 stands for. */
  gain: number;
  frames: number;
  /** From one frame to the next, in the input and the output. */
  inputStride: number;
  outputStride: number;
  outputLength: number;
  /** Only every nth input of the physical array is in use. */
  skip: number;
}

/** One block's pass through the stages. */
export interface Pass {
  machine: Machine;
  conditions: Conditions;
  ranges: Ranges[];
  /** Keeps the read noise of different blocks apart. Cells are the same in all. */
  block: number;
  /** Sees each stage's input before it runs. */
  observe?(layer: Layer, input: Float64Array, index: number): void;
}

const adcRequantises = ({ machine, conditions }: Pass): boolean =>
  conditions.errors.has('adc') && !machine.model.core.columnAdc;

/** The codes that a stage's drivers apply. */
export function inputScale(pass: Pass, index: number, input: Float64Array): { range: number; levels: number } {
  const { plan, circuit } = pass.machine;
  // Codes that fit the drivers go in as they are. Longer ones are quantised again like any input.
  if (fedByAdc(plan, index) && adcRequantises(pass) && circuit.adcBits <= circuit.inputBits) {
    return { range: pass.ranges[index - 1].adc ?? 0, levels: levelsOf(circuit.adcBits) };
  }
  const levels = levelsOf(circuit.inputBits);
  pass.ranges[index].input ??= circuit.inputRange === 'fit' ? leastSquaresRange(input, levels) : peakMagnitude(input);
  return { range: pass.ranges[index].input, levels };
}

/** What each tile's integrators hold: one whole output for each input tile, end to end. */
function partialSums(layer: Layer, input: Float64Array, partials: Float64Array, pass: Pass, index: number): void {
  const { machine, conditions } = pass;
  const { matrices, cores } = machine.plan.stages[index];
  const { range, levels } = inputScale(pass, index, input);
  const step = range / levels || 1;
  const [inputs, outputs] = [layer.inputTiles[0].length, layer.outputTiles[0].length];
  const crossbar = createCrossbar(
    machine,
    { inputs, outputs, levels, skip: layer.skip, gmax: machine.gmax[index] },
    conditions,
  );
  const weights = new Float32Array(inputs * outputs);
  const scaling = { input, perStep: 1 / step, gain: step * layer.gain };
  for (let matrix = 0; matrix < matrices; matrix++) {
    const starts = layer.starts(matrix);
    const copies = Math.min(starts.from.length, Math.floor(cores / matrices));
    layer.inputTiles.forEach((inputAt, i) => {
      // A last, smaller tile leaves its spare inputs off.
      crossbar.x.fill(0);
      const output = partials.subarray(i * layer.outputLength, (i + 1) * layer.outputLength);
      layer.outputTiles.forEach((outputAt, o) => {
        layer.weights(matrix, i, o, weights, outputs);
        for (let copy = 0; copy < copies; copy++) {
          const key = hash(conditions.seed, index, matrix, i, o, copy);
          crossbar.program(weights, key);
          runMvms(
            crossbar,
            { ...scaling, output, inputAt, outputAt },
            { ...layer, ...starts, first: copy, every: copies },
            hash(key, pass.block),
          );
        }
      });
    });
  }
}

/** Stage `index` of the machine, from its drivers to its added and converted outputs. It may overwrite `spare`. */
export function runLayer(
  layer: Layer,
  input: Float64Array,
  pass: Pass,
  index: number,
  spare?: Float64Array,
): Float64Array {
  pass.ranges[index] ??= {};
  pass.observe?.(layer, input, index);
  const length = layer.inputTiles.length * layer.outputLength;
  const partials = spare?.length === length ? spare : new Float64Array(length);
  partialSums(layer, input, partials, pass, index);
  if (adcRequantises(pass)) {
    const levels = levelsOf(pass.machine.circuit.adcBits);
    pass.ranges[index].adc ??= leastSquaresRange(partials, levels);
    quantise(partials, pass.ranges[index].adc, levels);
  }
  const output = partials.subarray(0, layer.outputLength);
  for (let i = output.length; i < partials.length; i++) output[i % output.length] += partials[i];
  return output;
}

/** `count` items in `tiles` runs, all but the last of one length. */
export function tileRuns(count: number, tiles: number): number[][] {
  const length = Math.ceil(count / tiles);
  return Array.from({ length: Math.ceil(count / length) }, (_, t) =>
    Array.from({ length: Math.min(length, count - t * length) }, (_, i) => t * length + i),
  );
}
