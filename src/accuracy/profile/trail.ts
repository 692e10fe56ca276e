import type { StageNoise } from '../predict/predictor.ts';
import { mix } from '../random.ts';
import { setExact, sqnrOf } from './distortion.ts';
import { type Ending, NO_ENDING } from './ending.ts';
import { DISTORTION_WORDS } from './layout.ts';
import type { Passage } from './passage.ts';
import { writeClassErrors, writePassage } from './records.ts';
import { sharedStore, take, USUAL_BYTES, WORD } from './wasm.ts';

// Designs that begin with the same stages share the distortion that those leave. It is kept in a
// table of fixed size, under a 64-bit hash of the stages, until another takes its slot.

/** What one stage does to a signal. */
export interface SignalNoise extends StageNoise {
  passage: Passage;
  /** The passage's, which is far more often wanted than the rest of it. */
  id: number;
  /** The error of its converter's DAC, over the signal. */
  dac: number;
}

/**
 * Most distortions are after a last stage. Those are wanted again soon or never, so they have a few
 * slots apart.
 */
const SLOTS = 2 ** 16;
const LAST_SLOTS = 2 ** 9;

/** After those come the signal itself, and a slot for a stage alone. */
const START = SLOTS + LAST_SLOTS;
const ALONE = START + 1;

/** The largest transform, in radix 2 and as a convolution, has fewer. */
const MOST_STAGES = 256;

/** One passage, with all that it may ask for, seldom takes this. */
const HEADROOM = 2 ** 22;

export interface Trail {
  /** The SQNR in dB after these stages. */
  follow(stages: SignalNoise[], ending: Ending): number;
  /** The same for one stage with exact inputs. */
  alone(passage: Passage): number;
}

function createTrail(): Trail {
  const store = sharedStore();
  const distortions = take(store, (ALONE + 1) * DISTORTION_WORDS) / WORD;
  const placeOf = (slot: number): number => distortions + slot * DISTORTION_WORDS;
  const records = store.next;
  /** The two halves of a hash: for each slot, and for each stage of the design in hand. */
  const hashes = new Int32Array(2 * START);
  const lows = new Int32Array(MOST_STAGES);
  const highs = new Int32Array(MOST_STAGES);
  let inHand: Passage;
  store.errorsOf = (group, variant) =>
    writeClassErrors(store, inHand.array.ofClass(group, variant));
  setExact(store.floats, placeOf(START));

  const slotOf = (i: number, last: number): number =>
    i < last ? highs[i] & (SLOTS - 1) : SLOTS + (highs[i] & (LAST_SLOTS - 1));
  const isKept = (i: number, slot: number): boolean =>
    hashes[2 * slot] === lows[i] && hashes[2 * slot + 1] === highs[i];

  const pass = (from: number, passage: Passage, to: number): void => {
    if (store.next > USUAL_BYTES - HEADROOM) {
      // Records are written again as they are wanted.
      store.next = records;
      store.written = new WeakMap();
    }
    inHand = passage;
    store.code.pass(WORD * placeOf(from), writePassage(store, passage), WORD * placeOf(to));
  };

  return {
    follow(stages, ending) {
      const last = stages.length - 1;
      let dacs = 0;
      for (let i = 0, low = 0, high = 0; i <= last; i++) {
        dacs += stages[i].dac;
        // As in a Feistel cipher, each step loses nothing of the steps before.
        low ^= mix(high + stages[i].id);
        high ^= mix(low - stages[i].id);
        lows[i] = low;
        highs[i] = high;
      }
      let known = last;
      while (known >= 0 && !isKept(known, slotOf(known, last))) known--;
      let from = known < 0 ? START : slotOf(known, last);
      for (let i = known + 1; i <= last; i++) {
        const to = slotOf(i, last);
        pass(from, stages[i].passage, to);
        hashes[2 * to] = lows[i];
        hashes[2 * to + 1] = highs[i];
        from = to;
      }
      return sqnrOf(store.floats, placeOf(from), stages[last].passage.census, ending, dacs);
    },
    alone(passage) {
      pass(START, passage, ALONE);
      return sqnrOf(store.floats, placeOf(ALONE), passage.census, NO_ENDING, 0);
    },
  };
}

let shared: Trail | undefined;

/** One serves a whole thread, since no two passages have one number. */
export function sharedTrail(): Trail {
  shared ??= createTrail();
  return shared;
}
