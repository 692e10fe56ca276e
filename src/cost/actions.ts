import {
  arraysOf,
  type Buffer,
  cellsOf,
  installedStage,
  type Plan,
  type Stage,
  tileInputs,
  tileOutputs,
} from '../plan/plan.ts';

/** What is built. A reconfigured plan pays for all of its host's hardware. */
export interface Parts {
  cells: number;
  /** Array columns: two for each real output. */
  columns: number;
  inputs: number;
  outputs: number;
  /** Outputs of each array, and how many arrays there are like it. */
  arrays: { outputs: number; count: number }[];
  multipliers: number;
  adders: number;
  buffers: Buffer[];
}

/** What one transform does, counted from its plan. Components put prices on these. */
export interface Actions {
  conversions: number;
  /** Real inputs driven onto an array. */
  drives: number;
  /** Driven inputs times the outputs that their select lines cross. */
  crossings: number;
  /** Real multiply-accumulates in each stage. */
  products: number[];
  /** Complex digital multiplications. */
  multiplications: number;
  /** Real digital additions outside the multipliers. */
  additions: number;
  /** The buffers in use, with their accesses. */
  buffers: Buffer[];
  /** Reading the input and writing the output, priced as the first buffer is. */
  io: Buffer;
  parts: Parts;
}

const sum = (stages: Stage[], count: (stage: Stage, index: number) => number): number =>
  stages.reduce((total, stage, index) => total + count(stage, index), 0);

const pointsOf = (stage: Stage): number => stage.mvms * stage.radix;
const buffersOf = (plan: Plan): Buffer[] =>
  plan.stages.map((stage) => stage.buffer).filter((buffer) => buffer !== undefined);

/** Digital multiplications that a stage's cores serve: on their outputs, and on the first stage's inputs. */
export function multipliesOf(plan: Plan, index: number): number {
  return Number(plan.stages[index].digital.length > 0) + Number(index === 0 && plan.before.length > 0);
}

/** Real additions around the FFT: Rader's x[0] and sum, and the DCT's pairing of k with N − k. */
function outerAdditions(plan: Plan): number {
  const rader = plan.axes[0]?.algorithm === 'rader' ? 4 * (plan.samples - 1) : 0;
  return rader + (plan.transform === 'dct' ? 2 * plan.samples * plan.axes.length : 0);
}

function countParts(plan: Plan): Parts {
  const { stages } = plan;
  const outputs = sum(stages, (s) => arraysOf(s) * tileOutputs(s));
  const outerAdders = outerAdditions(plan) > 0 ? 2 * (stages[0].cores + stages[stages.length - 1].cores) : 0;
  return {
    cells: cellsOf(plan),
    columns: 2 * outputs,
    inputs: sum(stages, (s) => arraysOf(s) * tileInputs(s)),
    outputs,
    arrays: stages.map((s) => ({ outputs: tileOutputs(s), count: arraysOf(s) })),
    multipliers: sum(stages, (s, i) => multipliesOf(plan, i) * s.cores * s.outputTiles),
    adders: sum(stages, (s) => s.cores * s.outputs * (s.inputTiles - 1)) + outerAdders,
    buffers: buffersOf(plan),
  };
}

export function countActions(plan: Plan): Actions {
  const { stages } = plan;
  const buffers = buffersOf(plan);
  const frame = buffers[0] ?? { kind: 'frame', values: 2 * plan.samples, banks: stages[0].inputTiles, packed: 1 };
  return {
    conversions: sum(stages, (s) => s.mvms * s.outputs * s.inputTiles),
    drives: sum(stages, (s) => s.mvms * s.inputs * s.outputTiles),
    crossings: sum(stages, (s, i) => s.mvms * s.inputs * installedStage(plan, i).outputs),
    products: stages.map((s) => s.mvms * s.inputs * s.outputs),
    multiplications: sum(stages, (s, i) => multipliesOf(plan, i) * pointsOf(s)),
    additions: sum(stages, (s) => s.mvms * s.outputs * (s.inputTiles - 1)) + outerAdditions(plan),
    buffers,
    // A matrix layer's buffer already counts its outputs.
    io: { ...frame, accesses: plan.transform === 'matrix' ? plan.samples : 4 * plan.samples },
    parts: countParts(plan.host ?? plan),
  };
}
