import { LANES } from '../layout';
import { add, all, atMost, div, mul } from './lanes';
import { Coding } from './records';

/**
 * The difference of two uniform draws for each of four places, from the halves of a hash. Its
 * variance is 1.
 */
function noiseAt(first: i32): v128 {
  let hash = i32x4.mul(i32x4.add(i32x4.splat(first), i32x4(1, 2, 3, 4)), i32x4.splat(0x9e3779b1));
  hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 16)), i32x4.splat(0x21f0aaad));
  hash = i32x4.mul(v128.xor(hash, i32x4.shr_u(hash, 15)), i32x4.splat(0x735a2d97));
  hash = v128.xor(hash, i32x4.shr_u(hash, 15));
  const gap = i32x4.sub(i32x4.shr_u(hash, 16), v128.and(hash, i32x4.splat(0xffff)));
  return mul(f32x4.convert_i32x4_s(gap), all(sqrt<f32>(6) / 0x10000));
}

/** Writes the signed codes of MVM `m`, with zeros up to a whole vector, and gives their number. */
export function encode(coding: Coding, m: i32): i32 {
  const start = coding.mvms.starts[m];
  const length = coding.mvms.starts[m + 1] - start;
  const values = coding.mvms.values.from(start);
  for (let i = 0; i < length; i += LANES) {
    let value = values.four(i);
    if (coding.dither > 0) value = add(value, mul(all(coding.dither), noiseAt(start + i)));
    const steps = add(div(f32x4.abs(value), all(coding.step)), all(0.5));
    const isOwn = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(length - i));
    const size = v128.and(isOwn, i32x4.trunc_sat_f32x4_s(atMost(<f32>coding.levels, steps)));
    const sign = i32x4.shr_s(value, 31);
    coding.codes.setFour(i, i32x4.sub(v128.xor(size, sign), sign));
  }
  return length;
}

/** All ones in the lanes whose code has this bit on. */
export function withBit(sizes: v128, bit: i32): v128 {
  return i32x4.shr_s(i32x4.shl(sizes, 31 - bit), 31);
}

export function planesOf(coding: Coding): i32 {
  return 32 - clz(coding.levels);
}
