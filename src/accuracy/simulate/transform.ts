import { type Factor, type Machine, type Plan, tileInputs, tileOutputs } from '../../plan/plan.ts';
import { checkLimit, LIMITS } from '../../spec/limits.ts';
import { type ComplexArray, copyInto, multiplyAlong, peakOf, slice, zeros } from '../complex.ts';
import type { Conditions } from './conditions.ts';
import { dftLayer } from './dft-layer.ts';
import { factorProduct } from './factors.ts';
import { type Pass, runLayer } from './layer.ts';
import { fromStages, toStages } from './outer.ts';

/** A signal cut into transforms. Frames are made on demand, so a long or overlapping signal is never copied whole. */
export interface Frames {
  count: number;
  /** Frames `start` up to `end`, end to end. The simulator does not change them. */
  read(start: number, end: number): ComplexArray;
}

export function framesOf(data: ComplexArray, samples: number): Frames {
  return { count: data.re.length / samples, read: (start, end) => slice(data, start * samples, end * samples) };
}

/** Complex values that a block's largest array may hold. */
const BLOCK = 2 ** 20;

/** Values that one frame takes at its widest: padded, and once for each tile of partial sums. */
function widest({ stages }: Plan): number {
  return Math.max(...stages.map((stage) => stage.mvms * stage.radix * stage.inputTiles));
}

/** Refuses a design that is too large to simulate, before any work. */
export function checkSimulable(plan: Plan): void {
  const cells = plan.stages.reduce(
    (n, s) => n + s.cores * s.inputTiles * s.outputTiles * tileInputs(s) * plan.rowsPerInput * 2 * tileOutputs(s),
    0,
  );
  checkLimit(
    widest(plan),
    LIMITS.simulatedSize,
    'points in one simulated stage',
    '"afft estimate" predicts the accuracy of any size.',
  );
  checkLimit(cells, LIMITS.simulatedCells, 'cells to simulate', 'Use fewer lanes or smaller radices.');
  const side = Math.max(...plan.stages.map((s) => Math.max(tileInputs(s) * plan.rowsPerInput, 2 * tileOutputs(s))));
  checkLimit(side, LIMITS.simulatedArray, 'cells on the side of a simulated array', 'Lower maxArray.');
}

function halves(flat: Float64Array): ComplexArray {
  return { re: flat.subarray(0, flat.length / 2), im: flat.subarray(flat.length / 2) };
}

function multiplyDigitally(flat: Float64Array, factors: Factor[], plan: Plan): void {
  for (const factor of factors)
    multiplyAlong(halves(flat), factorProduct([factor], plan), plan.axes[factor.axis + 1]?.length ?? 1);
}

/** One block of frames through the whole plan. */
export function runBlock(frames: ComplexArray, pass: Pass): ComplexArray {
  const { plan } = pass.machine;
  const count = frames.re.length / plan.samples;
  const entered = toStages(frames, plan);
  let flat: Float64Array = new Float64Array(2 * entered.re.length);
  copyInto(halves(flat), entered, 0);
  multiplyDigitally(flat, plan.before, plan);
  let spare: Float64Array | undefined;
  plan.stages.forEach((stage, index) => {
    // Fresh memory costs as much as a stage's arithmetic, so the stages pass two arrays back and forth.
    [flat, spare] = [runLayer(dftLayer(plan, index, count), flat, pass, index, spare), flat];
    multiplyDigitally(flat, stage.digital, plan);
  });
  return fromStages(halves(flat), frames, plan);
}

const framesPerBlock = (plan: Plan): number => Math.max(1, Math.floor(BLOCK / widest(plan)));

/** One block that stands for the signal: all of it, or evenly spread frames and the one with the peak. */
export function sampleBlock(frames: Frames, plan: Plan): ComplexArray {
  const count = framesPerBlock(plan);
  if (frames.count <= count) return frames.read(0, frames.count);
  let loudest = { index: 0, peak: 0 };
  for (let index = 0; index < frames.count; index++) {
    const peak = peakOf(frames.read(index, index + 1));
    if (peak > loudest.peak) loudest = { index, peak };
  }
  const block = zeros(count * plan.samples);
  const replaced = Math.floor((loudest.index * count) / frames.count);
  for (let i = 0; i < count; i++) {
    const index = i === replaced ? loudest.index : Math.floor((i * frames.count) / count);
    copyInto(block, frames.read(index, index + 1), i * plan.samples);
  }
  return block;
}

/** Runs one trial, and gives `onBlock` each block's input, its analog transform, and the number of its first frame. */
export function streamTransform(
  machine: Machine,
  frames: Frames,
  conditions: Conditions,
  onBlock: (input: ComplexArray, output: ComplexArray, start: number) => void,
): void {
  checkSimulable(machine.plan);
  const count = framesPerBlock(machine.plan);
  const pass: Pass = { machine, conditions, ranges: [], block: -1 };
  // Hardware keeps one set of ranges for the whole signal, so a long one is sampled to set them first.
  if (frames.count > count) runBlock(sampleBlock(frames, machine.plan), pass);
  for (let start = 0; start < frames.count; start += count) {
    const input = frames.read(start, Math.min(frames.count, start + count));
    onBlock(input, runBlock(input, { ...pass, block: start }), start);
  }
}

/** The analog transform of each frame of `data`, scaled as NumPy's. */
export function analogTransform(machine: Machine, data: ComplexArray, conditions: Conditions): ComplexArray {
  let result: ComplexArray | undefined;
  streamTransform(machine, framesOf(data, machine.plan.samples), conditions, (_, output, start) => {
    result ??= output.re.length === data.re.length ? output : zeros(data.re.length);
    if (result !== output) copyInto(result, output, start * machine.plan.samples);
  });
  return result ?? zeros(0);
}
