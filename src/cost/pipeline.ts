import { type Machine, tileInputs, tileOutputs } from '../plan/plan.ts';
import { multipliesOf } from './actions.ts';
import { converterOf } from './components/adc.ts';
import { integrationTime } from './components/integrators.ts';
import { transferTime } from './components/sram.ts';

/** Seconds that each step of a stage needs. A step that the stage lacks is 0. */
export interface StepTimes {
  load: number;
  integrate: number;
  convert: number;
  add: number;
  multiply: number;
  store: number;
}

export interface Timing {
  /** The machine cycle: the longest step of any stage. */
  cycle: number;
  /** From one transform to the next. */
  interval: number;
  latency: number;
}

const noTimes = (): StepTimes => ({ load: 0, integrate: 0, convert: 0, add: 0, multiply: 0, store: 0 });

export function stepTimes(machine: Machine, index: number, times: StepTimes = noTimes()): StepTimes {
  const { plan, circuit, model } = machine;
  const stage = plan.stages[index];
  const source = index > 0 ? plan.stages[index - 1].buffer : undefined;
  const outputs = tileOutputs(stage);
  times.load = transferTime(tileInputs(stage), stage.cores * stage.inputTiles, source, machine);
  times.integrate = integrationTime(machine);
  times.convert = converterOf(circuit).time(outputs, machine);
  times.add = stage.inputTiles > 1 ? Math.ceil(Math.log2(stage.inputTiles)) / model.node.clock : 0;
  times.multiply = multipliesOf(plan, index) > 0 ? outputs / 2 / model.node.clock : 0;
  times.store = transferTime(outputs, stage.cores * stage.outputTiles, stage.buffer, machine);
  return times;
}

/** Filled again for every stage of every design, so that a sweep makes no garbage here. */
const scratch = noTimes();

/** Load, integrate, convert and store. */
const BASE_DEPTH = 4;

/**
 * Stages that share a local buffer run in lockstep as one segment. Any other buffer must fill before the
 * next stage starts, so segments follow each other and work on different transforms.
 */
export function timing(machine: Machine): Timing {
  const { plan, model } = machine;
  let cycle = 0;
  let interval = 0;
  let latency = 0;
  let steps = 0;
  let depth = 0;
  for (let i = 0; i < plan.stages.length; i++) {
    const stage = plan.stages[i];
    const times = stepTimes(machine, i, scratch);
    cycle = Math.max(cycle, times.load, times.integrate, times.convert, times.add, times.multiply, times.store);
    steps = Math.max(steps, stage.steps);
    depth += BASE_DEPTH + multipliesOf(plan, i) + Number(stage.inputTiles > 1);
    if (stage.buffer?.kind === 'local') continue;
    // Draining takes the paper's count, which is one cycle more than the last result needs.
    const { drain } = model.pipeline;
    interval = Math.max(interval, drain ? steps + depth : steps);
    latency += drain ? steps + depth : steps + depth - 1;
    steps = 0;
    depth = 0;
  }
  return { cycle, interval: interval * cycle, latency: latency * cycle };
}
