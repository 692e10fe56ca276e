import { codeOf, MOST_PLANES } from './bits.ts';
import type { MvmClass } from './census.ts';
import type { ShownMvm } from './shown.ts';

// An integrator sees one plane of input bits at a time, so an error in a bit's weight follows which bits go together.

export interface ClassPlanes {
  /** The mean over its MVMs of how many inputs have both of two bits on. */
  together: number[][];
  /** The mean of the rows that a bit turns on, as an input with that bit on sees it. */
  rows: number[];
}

const square = (side: number): number[][] => new Array(side).fill(0).map(() => new Array(side).fill(0));

/** The bits that are on in a word. */
function bitCount(word: number): number {
  const twos = word - ((word >>> 1) & 0x55555555);
  const nibbles = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Inputs are taken a word at a time, with one word of their bits for each plane. */
const WORD = 32;
const words = new Int32Array(MOST_PLANES);

/** For one MVM, [bits][lower bits]: how many inputs have both on. */
const pairs = new Int32Array(MOST_PLANES * MOST_PLANES);

function countPairs(values: Float64Array, step: number, levels: number, planes: number): void {
  pairs.fill(0);
  for (let first = 0; first < values.length; first += WORD) {
    words.fill(0);
    for (let i = first, end = Math.min(values.length, first + WORD); i < end; i++) {
      const code = codeOf(values[i], step, levels);
      for (let bit = 0; bit < planes; bit++) words[bit] = (words[bit] << 1) | ((code >> bit) & 1);
    }
    for (let bit = 0; bit < planes; bit++) {
      for (let low = 0; low <= bit; low++) pairs[bit * MOST_PLANES + low] += bitCount(words[bit] & words[low]);
    }
  }
}

/** The planes of MVMs that stand for a class, for codes of this step. */
export function planesOf(shown: ShownMvm[], step: number, levels: number): ClassPlanes {
  const planes = Math.log2(levels + 1);
  const whole = shown.reduce((sum, { weight }) => sum + weight, 0) || 1;
  const together = square(planes);
  const crowding = new Float64Array(planes);
  for (const { values, weight } of shown) {
    countPairs(values, step, levels, planes);
    for (let bit = 0; bit < planes; bit++) {
      crowding[bit] += (weight / whole) * pairs[bit * MOST_PLANES + bit] ** 2;
      for (let low = 0; low <= bit; low++) {
        together[bit][low] += (weight / whole) * pairs[bit * MOST_PLANES + low];
        together[low][bit] = together[bit][low];
      }
    }
  }
  const rows = Array.from(crowding, (sum, bit) => sum / (together[bit][bit] || 1));
  return { together, rows };
}

/** The mean product of an MVM's codes with their bits weighed in two ways, summed over its inputs. */
export function codeProduct({ together }: ClassPlanes, first: number[], second: number[]): number {
  let sum = 0;
  for (let i = 0; i < first.length; i++) {
    for (let j = 0; j < second.length; j++) sum += first[i] * second[j] * together[i][j];
  }
  return sum;
}

/** The share of a stage's input bits that are on. */
export function activityOf(classes: MvmClass[], step: number, levels: number): number {
  let on = 0;
  let inputs = 0;
  for (const group of classes) {
    let bits = 0;
    let count = 0;
    for (const { values, weight } of group.shown) {
      for (let i = 0; i < values.length; i++) bits += weight * bitCount(codeOf(values[i], step, levels));
      count += weight * values.length;
    }
    on += count > 0 ? (group.inputs * bits) / count : 0;
    inputs += group.inputs;
  }
  return on / inputs / Math.log2(levels + 1);
}
