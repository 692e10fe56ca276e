import { inputs, levels, rowsPerInput, scratch, vectors, width, x } from './batch';
import { weighRows } from './rows';

const VALUE = 0;
const RESIDUAL = 1;

function apart(bits: v128, shift: i32, mask: i32): v128 {
  return v128.and(v128.or(bits, i32x4.shl(bits, shift)), i32x4.splat(mask));
}

/** Σ 4^bit: each code's bits, moved apart. */
function spread(codes: v128): v128 {
  const nibbles = apart(apart(codes, 8, 0x00ff00ff), 4, 0x0f0f0f0f);
  return apart(apart(nibbles, 2, 0x33333333), 1, 0x55555555);
}

/** What each of a vector's inputs multiplies its row by. It rounds their count up to four. */
function writeCoefficients(vector: usize, mode: i32, out: usize): void {
  const bytes = <usize>(4 * inputs);
  const most = f32x4.splat(<f32>levels);
  let at: usize = 0;
  do {
    const values = v128.load(vector + at);
    const codes = f32x4.trunc(f32x4.pmin(f32x4.add(f32x4.abs(values), f32x4.splat(0.5)), most));
    const signs = v128.and(values, i32x4.splat(0x80000000));
    if (mode === RESIDUAL) v128.store(out + at, f32x4.sub(values, v128.or(codes, signs)));
    else v128.store(out + at, f32x4.convert_i32x4_s(spread(i32x4.trunc_sat_f32x4_s(codes))));
    at += 16;
  } while (at < bytes);
}

/** Lists an (offset, coefficient) pair for each coefficient but zeros, and returns the list's end. */
function listTerms(vector: usize, coefficients: usize, list: usize): usize {
  const bytes = <usize>(4 * inputs);
  const perInput = 4 * width * rowsPerInput;
  const toNegative = perInput - 4 * width;
  let end = list;
  let row = 0;
  for (let at: usize = 0; at < bytes; at += 4, row += perInput) {
    const by = load<u32>(coefficients + at);
    store<u32>(end, row + (toNegative & (load<i32>(vector + at) >> 31)));
    store<u32>(end, by, 4);
    end += 8 * <usize>(by << 1 !== 0);
  }
  return end;
}

export function weigh(mode: i32, table: usize, out: usize): void {
  const bytes = 4 * width;
  const list = scratch;
  const worked = list + 8 * inputs;
  for (let v = 0; v < vectors; v++) {
    const vector = x + 4 * v * inputs;
    if (mode !== VALUE) writeCoefficients(vector, mode, worked);
    const end = listTerms(vector, mode === VALUE ? vector : worked, list);
    weighRows(list, end, table, bytes, out + v * bytes);
  }
}
