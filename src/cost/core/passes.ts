import { keepLast } from '../../base/memo.ts';
import { conversionOf, encodingOf, signsOf } from '../../core/core.ts';
import type { StageMachine } from '../../plan/machine.ts';

/** What one input vector takes on a core. A pass is all that comes before one conversion. */
export interface Passes {
  count: number;
  /** The sums over the passes of what the encoding counts. */
  pulses: number;
  steps: number;
  conducting: number;
  /** Input bits that are sent to a row. */
  bits: number;
  /** A row's mean drive over its full scale, in any one pass. */
  activity: number;
}

export const passesOf = keepLast(({ circuit, model, activity }: StageMachine): Passes => {
  const { core } = model;
  const signs = signsOf(core);
  const encoding = encodingOf(core);
  const magnitude = (word: number): number => Math.max(1, word - signs.signBits);
  const bits = magnitude(circuit.inputBits);
  // A measured MVM holds all of its own conversions.
  const isBitwise = conversionOf(core).isForEachBit && !core.measured;
  const atOnce = isBitwise
    ? 1
    : Math.min(bits, magnitude(core.mvm?.inputBits ?? circuit.inputBits));
  const left = bits % atOnce;
  const total = (count: (bits: number) => number): number =>
    signs.cycles * (Math.floor(bits / atOnce) * count(atOnce) + (left > 0 ? count(left) : 0));
  return {
    count: total(() => 1),
    pulses: total(encoding.pulses),
    steps: total(encoding.steps),
    conducting: total(encoding.conducting),
    bits: signs.cycles * bits,
    // An input is on in only one of its sign's cycles.
    activity: (activity ?? signs.activity ?? model.array.activity) / signs.cycles,
  };
});
