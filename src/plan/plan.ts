import type { Knobs } from '../design/knobs.ts';

export type Algorithm = 'cooley-tukey' | 'rader' | 'bluestein';

/** How one axis of the transform is broken up. */
export interface Axis {
  size: number;
  algorithm: Algorithm;
  /** The length of the FFT that runs: `size`, or that of the convolution. */
  length: number;
  factors: number[];
}

/** A fixed multiplication of each element along one axis. */
export type Factor =
  | { kind: 'twiddle'; axis: number; radix: number; done: number; inverse: boolean }
  | { kind: 'window' | 'chirp' | 'kernel' | 'rotation'; axis: number };

/** A ping-pong SRAM between two stages. */
export interface Buffer {
  /**
   * A whole 1D frame, the sub-matrices in flight between a 2D pair of stages, or the 2D corner
   * turn.
   */
  kind: 'frame' | 'local' | 'global';
  /** Real values in each half. */
  values: number;
  banks: number;
  /** Real values in one word: 2 where a complex value moves as one. */
  packed: number;
  /** Real values read or written for one transform. */
  accesses: number;
}

/**
 * How the values that a real transform left out follow from the others: X[−k] is the conjugate of
 * X[k].
 */
export interface Mirror {
  /** Frequencies so far along each axis, whose data are laid out as [done][rest]. */
  done: number[];
  /** As in `Half`: which of the first axis's frequencies were worked out. */
  period: number;
}

/** What symmetry spares a stage of a real transform. */
export interface Half {
  /** Whether it goes between K real values and their spectrum, which is K real values too. */
  isReal: boolean;
  /** An MVM runs only if its frequency along the first axis, modulo this, is at most half of it. */
  period: number;
  /** Places along the first axis that share a frequency. */
  stride: number;
  /**
   * The inverse is the forward plan run backwards: a stage's layouts swap, and its twiddles follow
   * it.
   */
  isTransposed: boolean;
  /**
   * Its buffer's addressing fills in the rest: before its digital multiplications, or after them if
   * transposed.
   */
  mirror: Mirror | undefined;
}

/** The frequencies, of so many, that a real signal needs. */
export const keptOf = (frequencies: number): number => Math.floor(frequencies / 2) + 1;

/**
 * A set of MVMs of one radix. Along its axis the data are laid out as [done][radix][rest] going in
 * and [radix][done][rest] coming out (Stockham order), so the last stage leaves the spectrum in
 * natural order.
 */
export interface Stage {
  axis: number;
  radix: number;
  /** The product of the earlier radices of this FFT. */
  done: number;
  /** The product of its later radices. */
  rest: number;
  inverse: boolean;
  /** Real inputs and outputs of one MVM. */
  inputs: number;
  outputs: number;
  mvms: number;
  cores: number;
  /** Machine cycles that the cores need for all the MVMs. */
  steps: number;
  /**
   * A matrix too large for one array is cut into this many along its inputs and along its outputs.
   */
  inputTiles: number;
  outputTiles: number;
  /** Distinct matrices among the cores. */
  matrices: number;
  /** Multiplications that are folded into the rows and the columns of the matrices. */
  foldedIn: Factor[];
  foldedOut: Factor[];
  /** Multiplications done digitally, as one, on the outputs. */
  digital: Factor[];
  /** In a real transform. */
  half: Half | undefined;
  /** Where the outputs wait for the next stage. */
  buffer: Buffer | undefined;
}

/**
 * What the hardware does for one transform, in whole numbers. Cost, prediction and simulation all
 * read this.
 */
export interface Plan {
  transform: Knobs['transform'] | 'matrix';
  inverse: boolean;
  window: Knobs['window'];
  scaling: Knobs['scaling'];
  axes: Axis[];
  /** Samples that one transform takes in. */
  samples: number;
  /** Array rows for one real input: 2 where each sign has its own. */
  rowsPerInput: number;
  /** Multiplications done digitally before the first stage. */
  before: Factor[];
  stages: Stage[];
  /** The larger plan that the arrays were programmed for. Its stages match these, in order. */
  host: Plan | undefined;
}

/** The stage whose arrays stage `index` runs on: itself, unless the plan is reconfigured. */
export function installedStage(plan: Plan, index: number): Stage {
  return (plan.host ?? plan).stages[index];
}

/** Real values that one transform takes in. */
export function frameValues({ transform, samples }: Plan): number {
  return transform === 'matrix' || transform === 'rfft' ? samples : 2 * samples;
}

/** Complex points in one frame between the stages, with any padding and mirror images. */
export function pointsOf({ axes }: Pick<Plan, 'axes'>): number {
  return axes.reduce((points, axis) => points * axis.length, 1);
}

/** Real inputs and outputs of one array of a stage. */
export const tileInputs = (stage: Stage): number => Math.ceil(stage.inputs / stage.inputTiles);
export const tileOutputs = (stage: Stage): number => Math.ceil(stage.outputs / stage.outputTiles);

export const arraysOf = (stage: Stage): number =>
  stage.cores * stage.inputTiles * stage.outputTiles;

export function cellsOfStage(stage: Stage, rowsPerInput: number): number {
  return arraysOf(stage) * tileInputs(stage) * rowsPerInput * 2 * tileOutputs(stage);
}

/** Memory cells in the arrays of a plan's own stages. */
export function cellsOf({ stages, rowsPerInput }: Plan): number {
  return stages.reduce((cells, stage) => cells + cellsOfStage(stage, rowsPerInput), 0);
}

/**
 * Whether the codes of the previous stage's ADCs are this stage's inputs, with no arithmetic
 * between.
 */
export function fedByAdc(plan: Plan, index: number): boolean {
  if (index === 0) return false;
  const previous = plan.stages[index - 1];
  return previous.digital.length === 0 && previous.inputTiles === 1;
}

export function hasDigitalFactors(plan: Plan): boolean {
  return plan.before.length > 0 || plan.stages.some((stage) => stage.digital.length > 0);
}

const isFolded = (stage: Stage): boolean => stage.foldedIn.length + stage.foldedOut.length > 0;

export function hasFoldedFactors(plan: Plan): boolean {
  return plan.stages.some(isFolded);
}

/**
 * Whether two plans of one planner do the same arithmetic, and so have the same accuracy. They may
 * differ in their cores and buffers.
 */
export function sameArithmetic(a: Plan, b: Plan): boolean {
  const ours = (a.host ?? a).stages;
  const theirs = (b.host ?? b).stages;
  for (let i = 0; i < ours.length; i++) if (isFolded(ours[i]) !== isFolded(theirs[i])) return false;
  return a.scaling === b.scaling;
}

/** The most cores in any stage. The knob `lanes` is only a limit, which a small FFT never reaches. */
export function lanesOf(plan: Plan): number {
  if (plan.transform === 'matrix') return 1;
  return Math.max(...(plan.host ?? plan).stages.map(({ cores }) => cores));
}
