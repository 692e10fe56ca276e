import { holdsSums } from '../core/core.ts';
import type { Machine, StageMachine } from '../plan/machine.ts';
import type { Actions, StageActions } from './actions.ts';
import { additionsOf } from './added.ts';
import { transferTime } from './components/sram.ts';
import { converterOf } from './converters/registry.ts';
import { readTimes } from './core/times.ts';
import { workOf } from './core/work.ts';

/** Seconds that each step of a stage needs. A step that the stage lacks is 0. */
export interface StepTimes {
  load: number;
  integrate: number;
  convert: number;
  add: number;
  multiply: number;
  store: number;
  /** A user's component that has a time, by its name. */
  [component: string]: number;
}

/** A transform's times, in machine cycles. */
export interface Cycles {
  interval: number;
  latency: number;
}

export interface Timing {
  /** The machine cycle: the longest step of any stage. */
  cycle: number;
  /** From one transform to the next. */
  interval: number;
  latency: number;
}

/** Stages in lockstep, up to `lastStage`, which load for `steps` cycles from cycle `start`. */
export interface Segment {
  lastStage: number;
  start: number;
  steps: number;
}

export const IDLE: StepTimes = { load: 0, integrate: 0, convert: 0, add: 0, multiply: 0, store: 0 };

export function stepTimes(actions: StageActions, stage: StageMachine): StepTimes {
  const { step, buffer } = actions;
  if (!step) return { ...IDLE };
  const { circuit, model } = stage;
  const { clock } = model.node;
  const { turns } = workOf(actions, stage);
  const { integrate, convert } = readTimes(actions, stage);
  const waiting = actions.gain?.buffer;
  const bits = waiting ? model.frameGain.sampleBits : circuit.fedBits;
  const times: StepTimes = {
    load: transferTime(
      { values: step.inputs, arrays: step.loaders, bits },
      waiting ?? step.source,
      model,
    ),
    integrate: turns * integrate,
    convert: turns * convert,
    add: Math.ceil(Math.log2(step.partials)) / clock,
    multiply: step.multiplies > 0 ? step.outputs / 2 / clock : 0,
    store: transferTime(
      { values: step.outputs, arrays: step.storers, bits: circuit.adcBits },
      buffer,
      model,
    ),
  };
  for (const { name, time } of additionsOf(model).steps) times[name] = time(actions, stage);
  return times;
}

export function longestStepOf(actions: StageActions, stage: StageMachine): number {
  return Math.max(...Object.values(stepTimes(actions, stage)));
}

/**
 * Load, integrate, convert and store. A core that cannot hold a sum converts in the step that reads
 * it.
 */
const baseDepth = ({ core }: Machine['model']): number => (holdsSums(core) ? 4 : 3);

/** What `timing` works out for this machine, in words. */
export function timingFormulas({ plan, model, stages }: Machine): string[] {
  const hasPairs = plan.stages.some((stage) => stage.buffer?.kind === 'local');
  const unit = hasPairs ? 'segment' : 'stage';
  const converters = new Map(stages.map((stage) => [stage.circuit.adc, converterOf(stage)]));
  return [
    'cycle = the longest step',
    ...[...converters].map(([name, { formulas }]) => `conversion time, ${name} = ${formulas.time}`),
    ...additionsOf(model).steps.map(
      ({ name, formula }) => `${name} time = ${formula}; it adds 1 to the depth`,
    ),
    ...(hasPairs
      ? [
          'a segment is the stages that share a local buffer: their most steps, and their depths added',
        ]
      : []),
    `interval = cycle × the most ${model.pipeline.drain ? '(steps + depth)' : 'steps'} of any ${unit}`,
    `latency = cycle × Σ (steps + depth${model.pipeline.drain ? '' : ' − 1'}) over the ${unit}s`,
    ...(plan.scaling === 'frame'
      ? ["the frame's gain waits for its peak, which adds the first stage's steps to the latency"]
      : []),
  ];
}

/**
 * Stages that share a local buffer run in lockstep as one segment. Any other buffer must fill
 * before the next stage starts, so segments follow each other and work on different transforms.
 */
export function cyclesOf(
  actions: Actions,
  { plan, model, stages }: Machine,
  onSegment?: (segment: Segment) => void,
): Cycles {
  const added = additionsOf(model).steps;
  const { drain } = model.pipeline;
  let interval = 0;
  // A frame's gain is known only once all of it has come in.
  let latency = plan.scaling === 'frame' ? plan.stages[0].steps : 0;
  let steps = 0;
  let depth = 0;
  for (let i = 0; i < plan.stages.length; i++) {
    const stage = plan.stages[i];
    steps = Math.max(steps, stage.steps);
    depth +=
      baseDepth(model) + (actions.stages[i].step?.multiplies ?? 0) + Number(stage.inputTiles > 1);
    for (const { time } of added) depth += Number(time(actions.stages[i], stages[i]) > 0);
    if (stage.buffer?.kind === 'local') continue;
    onSegment?.({ lastStage: i, start: latency, steps });
    // Draining takes the paper's count, which is one cycle more than the last result needs.
    interval = Math.max(interval, drain ? steps + depth : steps);
    latency += drain ? steps + depth : steps + depth - 1;
    steps = 0;
    depth = 0;
  }
  return { interval, latency };
}

/** Whether a plan takes the same cycles with any circuits. Only a user's step can come and go with them. */
export const hasFixedCycles = (model: Machine['model']): boolean =>
  additionsOf(model).steps.length === 0;

export function timing({ interval, latency }: Cycles, cycle: number): Timing {
  return { cycle, interval: interval * cycle, latency: latency * cycle };
}
