import { BINS, LANES } from '../layout';
import { encode } from './encode';
import { add, all, largest, mul, Row, Wholes } from './lanes';
import { Coding } from './records';

// The planes of one MVM lie in lines, four to a line and `stride` floats apart.

/**
 * Writes each plane of MVM `m` as ±1 and 0, and the `rows` that it turns on. Gives how many lines
 * are used.
 */
export function toPlanes(coding: Coding, m: i32, lines: Row, stride: i32, rows: Row): i32 {
  const length = encode(coding, m);
  const codes = changetype<Wholes>(coding.codes);
  let used = 0;
  for (let i = 0; i < length; i++) used |= abs(codes[i]);
  let count = 0;
  for (; used >> (LANES * count) > 0; count++) {
    const line = lines.from(count * stride);
    const bits = i32x4.shl(i32x4(1, 2, 4, 8), LANES * count);
    let on = all(0);
    for (let i = 0; i < length; i++) {
      const code = i32x4.splat(codes[i]);
      const one = v128.and(i32x4.eq(v128.and(i32x4.abs(code), bits), bits), all(1));
      line.setFour(LANES * i, v128.or(one, v128.and(code, i32x4.splat(0x80000000))));
      on = add(on, one);
    }
    rows.setFour(LANES * count, on);
  }
  return count;
}

/**
 * For each output, the most that an integrator holds which halves its sum before it adds each
 * plane.
 */
export function reachesOf(lines: Row, stride: i32, count: i32, outputs: i32, reaches: Row): void {
  for (let j = 0; j < outputs; j++) {
    let held = all(0);
    let reach = all(0);
    for (let line = 0; line < count; line++) {
      const own = lines.four(line * stride + LANES * j);
      const pairs = add(own, mul(all(0.5), v128.shuffle<f32>(own, all(0), 4, 0, 1, 2)));
      const fours = add(pairs, mul(all(0.25), v128.shuffle<f32>(pairs, all(0), 4, 5, 0, 1)));
      held = add(
        fours,
        mul(f32x4(0.5, 0.25, 0.125, 0.0625), v128.shuffle<f32>(held, held, 3, 3, 3, 3)),
      );
      reach = f32x4.pmax(reach, f32x4.abs(held));
    }
    reaches[j] = largest(reach);
  }
}

/** Reaches are put in order to within the largest over this. */
const RANKS = 1024;
const starts = changetype<Wholes>(memory.data(4 * (RANKS + 1), 16));

/** Where each key's run starts, when these keys below `kinds` are in order. */
function findStarts(keys: Wholes, count: i32, kinds: i32): void {
  memory.fill(changetype<usize>(starts), 0, 4 * (kinds + 1));
  for (let i = 0; i < count; i++) starts[keys[i] + 1] += 1;
  for (let key = 1; key < kinds; key++) starts[key] += starts[key - 1];
}

function nextOf(key: i32): i32 {
  starts[key] += 1;
  return starts[key] - 1;
}

/**
 * Writes the `order` of outputs by their bins, and in each from the largest reach. It spoils
 * `reaches` and `spare`.
 */
export function sortOutputs(
  reaches: Row,
  bins: Wholes,
  count: i32,
  spare: Wholes,
  order: Wholes,
): void {
  let top: f32 = 0;
  for (let i = 0; i < count; i++) if (reaches[i] > top) top = reaches[i];
  const last = <f32>(RANKS - 1);
  const perRank = top > 0 ? last / top : 0;
  const ranks = changetype<Wholes>(reaches);
  for (let i = 0; i < count; i++) ranks[i] = <i32>(last - reaches[i] * perRank);
  findStarts(ranks, count, RANKS);
  for (let i = 0; i < count; i++) spare[nextOf(ranks[i])] = i;
  findStarts(bins, count, BINS);
  for (let i = 0; i < count; i++) order[nextOf(bins[spare[i]])] = spare[i];
}
