import type { StageNoise } from '../predict/predictor.ts';
import { mix } from '../random.ts';
import { DISTORTION_WORDS, setExact, sqnrOf } from './distortion.ts';
import type { Ending } from './ending.ts';
import { type Passage, pass } from './propagate.ts';

// Designs that begin with the same stages share the distortion that those leave. It is kept in a table of fixed size,
// in the slot that its last stage and the distortion before choose, until another takes that slot.

export interface NumberedPassage extends Passage {
  /** No other passage has the same. */
  id: number;
}

/** What one stage does to a signal. */
export interface SignalNoise extends StageNoise {
  passage: NumberedPassage;
  /** The error of its converter's DAC, over the signal. */
  dac: number;
}

const SLOTS = 2 ** 13;

/** What a slot says of its distortion: its own serial number, that of the one before, and the passage between. */
const SERIAL = DISTORTION_WORDS;
const BEFORE = SERIAL + 1;
const PASSAGE = SERIAL + 2;
const SLOT_WORDS = SERIAL + 3;

/** The signal itself has the slot after the last, and serial number 0. */
const START = SLOTS * SLOT_WORDS;

export type Trail = (stages: SignalNoise[], ending: Ending) => number;

/** Gives the SQNR in dB after these stages. */
export function createTrail(): Trail {
  const memory = new Float64Array(START + SLOT_WORDS);
  setExact(memory, START);
  let serials = 0;
  return (stages, ending) => {
    let dacs = 0;
    let from = START;
    for (const { passage, dac } of stages) {
      dacs += dac;
      const before = memory[from + SERIAL];
      const to = (mix(before + mix(passage.id)) & (SLOTS - 1)) * SLOT_WORDS;
      const isKnown = memory[to + SERIAL] > 0 && memory[to + BEFORE] === before && memory[to + PASSAGE] === passage.id;
      if (!isKnown) {
        pass(memory, from, passage, to);
        memory[to + SERIAL] = ++serials;
        memory[to + BEFORE] = before;
        memory[to + PASSAGE] = passage.id;
      }
      from = to;
    }
    return sqnrOf(memory, from, stages[stages.length - 1].passage.census, ending, dacs);
  };
}
