// Which few MVMs of a class stand for it.

/** A class's MVMs by their numbers, in rising order, and what is known of every number. */
export interface Members {
  numbers: Int32Array;
  /** Its part of its stage's power. */
  share: number;
  /**
   * The frames that each stands for, and the part of that which comes from undoing its frame's own
   * gain.
   */
  weights: Float32Array;
  loudness: Float32Array;
  /** The largest output of each. */
  peaks: Float32Array;
}

export interface Picked {
  number: number;
  weight: number;
}

/**
 * Input values whose bits are counted: of a stage, shared among its classes by power, and at least
 * of each class.
 */
const SHOWN_VALUES = 3072;
const FEWEST_VALUES = 384;

/** The fewest and most MVMs of a class that they come from. */
const FEWEST_SHOWN = 2;
const MOST_SHOWN = 128;

/** With a gain for each frame, unlike frames crowd into the same few classes. */
const FEWEST_IF_GAINED = 16;

/** An even sample of MVMs that have so many `inputs`. */
export function evenlyPicked(
  { numbers, share, weights, loudness }: Members,
  inputs: number,
  isGained: boolean,
): Picked[] {
  const fewest = isGained ? FEWEST_IF_GAINED : FEWEST_SHOWN;
  const values = Math.max(FEWEST_VALUES, share * SHOWN_VALUES);
  const count = Math.min(MOST_SHOWN, Math.max(fewest, Math.floor(values / inputs)));
  if (count >= numbers.length)
    return Array.from(numbers, (number) => ({ number, weight: weights[number] }));
  // Frames that were made louder share a class with loud ones but count for little, so they are
  // seldom shown.
  let total = 0;
  for (let i = 0; i < numbers.length; i++) total += loudness[numbers[i]];
  const picked: Picked[] = [];
  let at = 0;
  let passed = loudness[numbers[0]];
  for (let i = 0; i < count; i++) {
    // An uneven stride, so that it does not fall in step with the order of the MVMs.
    const offset = (i * Math.SQRT2 + 0.5) % 1;
    const mark = ((i + offset) * total) / count;
    while (at < numbers.length - 1 && passed <= mark) {
      at++;
      passed += loudness[numbers[at]];
    }
    const number = numbers[at];
    picked.push({ number, weight: weights[number] / loudness[number] });
  }
  return picked;
}

/** MVMs are banded by their largest output, over this many octaves down from the largest of all. */
const BANDED_OCTAVES = 1.5;
const MOST_BANDS = 8;

/**
 * An MVM of very many outputs is slow to follow, so there are only as many bands as hold about this
 * many.
 */
const MOST_OUTPUTS = 2 ** 14;
const FEWEST_BANDS = 3;

/**
 * Low bits can saturate by chance in any MVM. So the common bands show several, until the whole
 * stage shows about this many outputs.
 */
const CHANCE_OUTPUTS = 2048;
const MOST_BY_CHANCE = 24;

/** The most typical of some MVMs, with the weight of all. */
function typicalOf(numbers: number[], { weights, peaks }: Members): Picked {
  let weight = 0;
  let power = 0;
  for (const number of numbers) {
    weight += weights[number];
    power += weights[number] * peaks[number] ** 2;
  }
  const typical = Math.sqrt(power / weight);
  let nearest = numbers[0];
  for (const number of numbers) {
    if (Math.abs(peaks[number] - typical) < Math.abs(peaks[nearest] - typical)) nearest = number;
  }
  return { number: nearest, weight };
}

/** A band in so many runs of about one length. */
function split(band: number[], parts: number): number[][] {
  const edge = (part: number): number => Math.floor((part * band.length) / parts);
  return Array.from({ length: parts }, (_, part) => band.slice(edge(part), edge(part + 1)));
}

function banded({ numbers, peaks }: Members, count: number): number[][] {
  let top = 0;
  for (let i = 0; i < numbers.length; i++) top = Math.max(top, peaks[numbers[i]]);
  const bands: number[][] = Array.from({ length: count }, () => []);
  const floors = bands.map((_, band) => top * 2 ** ((-(band + 1) * BANDED_OCTAVES) / count));
  for (let i = 0; i < numbers.length; i++) {
    let band = 0;
    for (let above = 0; above < count - 1; above++)
      band += Number(peaks[numbers[i]] <= floors[above]);
    bands[band].push(numbers[i]);
  }
  return bands;
}

/**
 * MVMs from each band. The rare MVM that gathers its whole input in one of its `outputs` is the one
 * that saturates most, and an even sample would miss it.
 */
export function byPeak(members: Members, outputs: number): Picked[] {
  const count = Math.max(FEWEST_BANDS, Math.min(MOST_BANDS, Math.floor(MOST_OUTPUTS / outputs)));
  const byChance = members.share * Math.min(MOST_BY_CHANCE, CHANCE_OUTPUTS / outputs);
  return banded(members, count)
    .flatMap((band) => split(band, Math.ceil((byChance * band.length) / members.numbers.length)))
    .filter((run) => run.length > 0)
    .map((run) => typicalOf(run, members));
}
