import { predict } from '../../accuracy/predict/predict.ts';
import { SOURCES } from '../../accuracy/sources/registry.ts';
import type { Lift } from '../../accuracy/sources/source.ts';
import { InputError } from '../../base/errors.ts';
import { flagOf, type KnobName, type Knobs, knobNamed, writeKnob } from '../../design/knobs.ts';
import { machineOf } from '../../estimate/machine.ts';
import type { Premise } from '../../estimate/premise.ts';
import { loadModel } from '../../model/model-files.ts';
import type { Machine, StageMachine } from '../../plan/machine.ts';
import { formatQuantity, writeQuantity } from '../../text/format.ts';

// Which error source holds a design's SQNR down, and what would lift it. Each remedy is tried, so
// that none is a guess.

/** A design with one knob or parameter moved. */
interface Remedy {
  words: string;
  knobs: Knobs;
}

const TIMES_THE_COPIES = 4;
const MORE_BITS = 2;

/**
 * How far a knob is moved to try it. Those that change the plan, such as `factors`, are only named.
 */
const STEPS: Partial<Record<KnobName, (stages: StageMachine[], factor: number) => unknown>> = {
  copies: (stages) => stages.map(({ circuit }) => TIMES_THE_COPIES * circuit.copies),
  inputBits: (stages) => stages.map(({ circuit }) => circuit.inputBits + MORE_BITS),
  adcBits: (stages) => stages.map(({ circuit }) => circuit.adcBits + MORE_BITS),
  gmax: (stages, factor) =>
    stages.map(({ gmax, model }) => Math.min(model.device.gmax, factor * gmax)),
  wire: ([{ circuit }], factor) => factor * circuit.wire,
  age: ([{ circuit }], factor) => factor * circuit.age,
};

const FACTORS: Record<Lift['way'], number> = { raise: 2, lower: 1 / 2 };

/** Copies also let `gmax: auto` fall, which helps against errors that they do not average. */
const MORE_COPIES: Lift = { way: 'raise', knob: 'copies' };

/** dB below which a remedy is not worth naming. */
const LEAST_GAIN = 0.1;

const nameOf = (lift: Lift): string => ('knob' in lift ? lift.knob : lift.parameter);

function remedyOf(lift: Lift, knobs: Knobs, { model, stages }: Machine): Remedy | undefined {
  const factor = FACTORS[lift.way];
  if ('parameter' in lift) {
    const { value, dimension } = model.parameters[lift.parameter];
    const text = writeQuantity(factor * Number(value), dimension);
    const set = { ...knobs.set, [lift.parameter]: text };
    return { words: `--set ${lift.parameter}=${text}`, knobs: { ...knobs, set } };
  }
  const step = STEPS[lift.knob];
  if (!step) return undefined;
  const text = writeKnob(lift.knob, step(stages, factor));
  return {
    words: `${flagOf(lift.knob)} ${text}`,
    knobs: { ...knobs, [lift.knob]: knobNamed(lift.knob).parse(text) },
  };
}

/** The SQNR with one lift applied. Nothing if that leaves a knob's range or cannot be built. */
function attempt(
  lift: Lift,
  knobs: Knobs,
  machine: Machine,
  premise: Premise,
): { lift: Lift; words: string; sqnr: number }[] {
  try {
    const remedy = remedyOf(lift, knobs, machine);
    if (!remedy) return [];
    const lifted = machineOf(remedy.knobs, loadModel(remedy.knobs), premise);
    return [{ lift, words: remedy.words, sqnr: predict(lifted, premise.errors, premise.profile) }];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

const show = (sqnr: number): string => formatQuantity(sqnr, 'decibels');

/**
 * Names the largest error source of a design, and the change that lifts its SQNR the most. Empty if
 * none is predicted.
 */
export function ceilingOf(knobs: Knobs, machine: Machine, premise: Premise): string {
  const { errors, profile } = premise;
  const [worst] = [...errors]
    .map((source) => ({ source, sqnr: predict(machine, new Set([source]), profile) }))
    .sort((a, b) => a.sqnr - b.sqnr);
  if (!worst || Number.isNaN(worst.sqnr)) return '';
  const { what, lifts } = SOURCES[worst.source];
  const ceiling = `Its ceiling is set by ${worst.source} (${what}), which alone allows ${show(worst.sqnr)}.`;
  const [best] = [...lifts, MORE_COPIES]
    .flatMap((lift) => attempt(lift, knobs, machine, premise))
    .sort((a, b) => b.sqnr - a.sqnr);
  if (best && best.sqnr > predict(machine, errors, profile) + LEAST_GAIN) {
    return `${ceiling} To lift it, ${best.lift.way} ${nameOf(best.lift)}: ${best.words} gives ${show(best.sqnr)}.`;
  }
  return `${ceiling} Try to ${lifts.map((lift) => `${lift.way} ${nameOf(lift)}`).join(', or ')}.`;
}
