import { LANES, MOST_PLANES } from '../layout';
import { encode, planesOf, withBit } from './encode';
import { add, all, choose, div, isAbove, mul, only, Row, square, total, Wholes } from './lanes';
import { Coding } from './records';

// Counts of the bits that are on in a class's MVMs. Each MVM counts by its weight.

/** For one MVM: the rows that each bit turns on, and what it then counts for. */
const on = changetype<Row>(memory.data(4 * MOST_PLANES, 16));
const weighed = changetype<Row>(memory.data(4 * MOST_PLANES, 16));

function countRows(coding: Coding, length: i32): void {
  for (let bit = 0, planes = planesOf(coding); bit < planes; bit++) {
    let rows = 0;
    for (let i = 0; i < length; i += LANES) {
      rows += popcnt(i32x4.bitmask(withBit(i32x4.abs(coding.codes.four(i)), bit)));
    }
    on[bit] = <f32>rows;
  }
}

export function countBits(coding: Coding): f64 {
  let bits: f64 = 0;
  for (let m = 0; m < coding.mvms.count; m++) {
    countRows(coding, encode(coding, m));
    for (let bit = 0; bit < planesOf(coding); bit++) bits += coding.mvms.weights[m] * on[bit];
  }
  return bits;
}

/**
 * Writes the sums that ../bits.ts reads, where each row that is on drops `perRow` of the read
 * voltage.
 */
export function weighBits(coding: Coding, perRow: f32, sums: Row): void {
  const planes = planesOf(coding);
  let power = all(0);
  let first = all(0);
  let second = all(0);
  let slopes = all(0);
  let reads: f32 = 0;
  let crowding: f32 = 0;
  for (let m = 0; m < coding.mvms.count; m++) {
    const weight = coding.mvms.weights[m];
    const length = encode(coding, m);
    countRows(coding, length);
    for (let bit = 0; bit < planes; bit++) {
      const worth = <f32>(1 << bit);
      const load = perRow * on[bit] + 1;
      // What is lost, and not what is left, which floats would blur.
      weighed[bit] = worth - worth / (load * load);
      reads += weight * worth * worth * on[bit];
      crowding += weight * worth * worth * on[bit] * on[bit];
    }
    for (let i = 0; i < length; i += LANES) {
      const sizes = i32x4.abs(coding.codes.four(i));
      const code = f32x4.convert_i32x4_s(sizes);
      const isOwn = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(length - i));
      let lost = all(0);
      for (let bit = 0; bit < planes; bit++)
        lost = add(lost, only(withBit(sizes, bit), all(weighed[bit])));
      const slope = choose(isAbove(code, 0), div(lost, code), only(isOwn, all(weighed[0])));
      power = add(power, mul(all(weight), square(code)));
      first = add(first, mul(all(weight), mul(code, lost)));
      second = add(second, mul(all(weight), square(lost)));
      slopes = add(slopes, mul(all(weight), slope));
    }
  }
  sums.setFour(0, f32x4(total(power), total(first), total(second), total(slopes)));
  sums.setFour(LANES, f32x4(reads, crowding, 0, 0));
}

/** Inputs are taken a word at a time, with one word of their bits for each plane. */
const WORD = 32;
const words = changetype<Wholes>(memory.data(4 * MOST_PLANES, 16));

function gatherWords(coding: Coding, first: i32, end: i32): void {
  for (let bit = 0, planes = planesOf(coding); bit < planes; bit++) {
    let word = 0;
    for (let i = first; i < end; i += LANES) {
      word = (word << LANES) | i32x4.bitmask(withBit(i32x4.abs(coding.codes.four(i)), bit));
    }
    words[bit] = word;
    on[bit] += <f32>popcnt(word);
  }
}

/**
 * Adds to `together`, as [bits][lower bits], how many inputs have both on; and to `crowding`, the
 * square of the rows that each bit turns on.
 */
export function countPairs(coding: Coding, together: Row, crowding: Row): void {
  const planes = planesOf(coding);
  for (let m = 0; m < coding.mvms.count; m++) {
    const weight = coding.mvms.weights[m];
    const length = encode(coding, m);
    for (let bit = 0; bit < planes; bit++) on[bit] = 0;
    for (let first = 0; first < length; first += WORD) {
      gatherWords(coding, first, min(length, first + WORD));
      for (let bit = 0; bit < planes; bit++) {
        const row = together.from(bit * planes);
        for (let low = 0; low <= bit; low++)
          row[low] += weight * <f32>popcnt(words[bit] & words[low]);
      }
    }
    for (let bit = 0; bit < planes; bit++) crowding[bit] += weight * on[bit] * on[bit];
  }
}
