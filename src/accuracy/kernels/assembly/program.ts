import { inputs, rowsPerInput, scratch, width } from './batch';
import { mixOne, normalsFrom, radius } from './noise';

// As CELL_STEPS and CELL in ../kernels.ts. A row is two vectors: offset, spread, read variance,
// decay; decay spread, and the flicker's cap, scale and exponent.
const STEPS: f32 = 128;
const ROW = 32;

/** Four fields of the cell table, a `share` of the way from one of its rows to the next. */
function between(row: usize, share: v128): v128 {
  const low = v128.load(row);
  return f32x4.add(low, f32x4.mul(share, f32x4.sub(v128.load(row, ROW), low)));
}

function lookUp(cells: usize, magnitude: f32): v128 {
  const below = <i32>(magnitude * STEPS);
  return between(cells + below * ROW, f32x4.splat(magnitude * STEPS - <f32>below));
}

/** e^−x as the 64th power of a short series. The library's own would put a table in the heap. */
function decayed(x: f64): f32 {
  const y = min(x, 40) / 64;
  let result = 1 - y * (1 - (y / 2) * (1 - (y / 3) * (1 - (y / 4) * (1 - y / 5))));
  for (let i = 0; i < 6; i++) result *= result;
  return <f32>result;
}

/** ln x, from the logarithm that the normal draws take of numbers below 1. */
function logarithm(x: f32): f32 {
  const root = f32x4.extract_lane(radius(f32x4.splat(min<f32>(max<f32>(x, 1e-7), 1000) / 1024)), 0);
  return <f32>(10 * Math.LN2) - 0.5 * root * root;
}

function ageing(cells: usize, magnitude: f32, programmed: f32, z1: f32, z2: f32): f32 {
  const rest = lookUp(cells + 16, magnitude);
  const decay = f32x4.extract_lane(lookUp(cells, magnitude), 3) + f32x4.extract_lane(rest, 0) * z1;
  const uncapped =
    f32x4.extract_lane(rest, 2) / decayed(-f32x4.extract_lane(rest, 3) * logarithm(programmed));
  const flicker = min<f32>(f32x4.extract_lane(rest, 1), uncapped);
  return decayed(abs(decay)) * max<f32>(0, 1 + flicker * z2);
}

/** max(0, value), without the checks for NaN. */
function floored(value: v128): v128 {
  return f32x4.mul(f32x4.splat(0.5), f32x4.add(value, f32x4.abs(value)));
}

// Scratch: up to six rows of draws, and then these, with one word for each column.
const DRAW_ROWS = 6;
let wanted: usize = 0;
let means: usize = 0;
let spreads: usize = 0;
let onVariances: usize = 0;
let offVariances: usize = 0;
/** All bits are set in the columns that have an output. The others stay zero in every table. */
let used: usize = 0;

function layOutScratch(outputs: i32, cells: usize, bytes: usize): void {
  wanted = scratch + DRAW_ROWS * bytes;
  means = wanted + bytes;
  spreads = means + bytes;
  onVariances = spreads + bytes;
  offVariances = onVariances + bytes;
  used = offVariances + bytes;
  memory.fill(scratch, 0, used + bytes - scratch);
  memory.fill(used, 0xff, 4 * outputs);
  for (let j = 0; j < outputs; j++) store<f32>(offVariances + 4 * j, load<f32>(cells, 8));
}

/** Looks up one input's weights in the cell table. Both of its rows draw from the result. */
function lookUpRow(source: usize, outputs: i32, cells: usize): void {
  let j: usize = 0;
  do {
    const isUsed = v128.load(used + j);
    const weights = v128.and(v128.load(source + j), isUsed);
    const sizes = f32x4.abs(weights);
    const steps = f32x4.mul(sizes, f32x4.splat(STEPS));
    const below = f32x4.trunc(steps);
    const share = f32x4.sub(steps, below);
    const rows = i32x4.add(
      i32x4.splat(cells),
      i32x4.mul(i32x4.trunc_sat_f32x4_s(below), i32x4.splat(ROW)),
    );
    const a = inline.always(
      between(i32x4.extract_lane(rows, 0), v128.shuffle<f32>(share, share, 0, 0, 0, 0)),
    );
    const b = inline.always(
      between(i32x4.extract_lane(rows, 1), v128.shuffle<f32>(share, share, 1, 1, 1, 1)),
    );
    const c = inline.always(
      between(i32x4.extract_lane(rows, 2), v128.shuffle<f32>(share, share, 2, 2, 2, 2)),
    );
    const d = inline.always(
      between(i32x4.extract_lane(rows, 3), v128.shuffle<f32>(share, share, 3, 3, 3, 3)),
    );
    // From four cells of four fields to each field of four cells.
    const lowAb = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const lowCd = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const highAb = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const highCd = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    v128.store(wanted + j, weights);
    v128.store(means + j, f32x4.add(sizes, v128.shuffle<f32>(lowAb, lowCd, 0, 1, 4, 5)));
    v128.store(spreads + j, v128.shuffle<f32>(lowAb, lowCd, 2, 3, 6, 7));
    v128.store(onVariances + j, v128.and(v128.shuffle<f32>(highAb, highCd, 0, 1, 4, 5), isUsed));
    j += 16;
  } while (j < <usize>(4 * outputs));
}

/** Turns the first row of draws into the cells that are on, and the second into those that are off. */
function drawCells(on: usize, off: usize, cells: usize, bytes: usize): void {
  const offMean = v128.load32_splat(cells);
  const offSpread = v128.load32_splat(cells, 4);
  let j: usize = 0;
  do {
    const onError = f32x4.mul(v128.load(spreads + j), v128.load(on + j));
    const offCell = f32x4.add(offMean, f32x4.mul(offSpread, v128.load(off + j)));
    const isUsed = v128.load(used + j);
    v128.store(
      on + j,
      v128.and(inline.always(floored(f32x4.add(v128.load(means + j), onError))), isUsed),
    );
    v128.store(off + j, v128.and(inline.always(floored(offCell)), isUsed));
    j += 16;
  } while (j < bytes);
}

/** Lets both cells of each pair decay and flicker, by the other four rows of draws. */
function ageCells(outputs: i32, cells: usize, bytes: usize): void {
  for (let j: usize = 0; j < <usize>(4 * outputs); j += 4) {
    const z = scratch + j;
    const size = abs(load<f32>(wanted + j));
    const on = load<f32>(z);
    const off = load<f32>(z + bytes);
    const onKept = ageing(cells, size, on, load<f32>(z + 2 * bytes), load<f32>(z + 3 * bytes));
    const offKept = ageing(cells, 0, off, load<f32>(z + 4 * bytes), load<f32>(z + 5 * bytes));
    store<f32>(z, on * onKept);
    store<f32>(z + bytes, off * offKept);
  }
}

function storeWeights(to: usize, on: usize, off: usize, bytes: usize): void {
  let j: usize = 0;
  do {
    const sign = v128.and(v128.load(wanted + j), i32x4.splat(0x80000000));
    v128.store(to + j, v128.xor(f32x4.sub(v128.load(on + j), v128.load(off + j)), sign));
    j += 16;
  } while (j < bytes);
}

function storeSums(to: usize, on: usize, off: usize, bytes: usize): void {
  let j: usize = 0;
  do {
    v128.store(to + j, f32x4.add(v128.load(on + j), v128.load(off + j)));
    j += 16;
  } while (j < bytes);
}

/** Writes a row of the adding and the subtracting columns, which a negative input's row swaps. */
function storePairs(row: usize, sign: i32, on: usize, off: usize, bytes: usize): void {
  const adding = row + sign * bytes;
  const subtracting = row + (1 - sign) * bytes;
  let j: usize = 0;
  do {
    const onCell = v128.load(on + j);
    const offCell = v128.load(off + j);
    const change = v128.and(v128.xor(onCell, offCell), i32x4.shr_s(v128.load(wanted + j), 31));
    v128.store(adding + j, v128.xor(onCell, change));
    v128.store(subtracting + j, v128.xor(offCell, change));
    j += 16;
  } while (j < bytes);
}

export function program(
  targets: usize,
  outputs: i32,
  cells: usize,
  drawsPerPair: i32,
  weights: usize,
  variances: usize,
  columns: usize,
  columnVariances: usize,
  key: i32,
): void {
  const bytes = <usize>(4 * width);
  const on = scratch;
  const off = scratch + bytes;
  layOutScratch(outputs, cells, bytes);
  for (let row = 0; row < inputs * rowsPerInput; row++) {
    const sign = row & (rowsPerInput - 1);
    if (sign === 0) lookUpRow(targets + 4 * (row / rowsPerInput) * outputs, outputs, cells);
    if (drawsPerPair < 2) memory.fill(off, 0, bytes);
    normalsFrom(scratch, drawsPerPair * width, mixOne(key + mixOne(row + 1)), 0);
    drawCells(on, off, cells, bytes);
    if (drawsPerPair > 2) ageCells(outputs, cells, bytes);
    const at = row * bytes;
    if (weights) storeWeights(weights + at, on, off, bytes);
    if (variances) storeSums(variances + at, onVariances, offVariances, bytes);
    if (columns) storePairs(columns + 2 * at, sign, on, off, bytes);
    if (columnVariances)
      storePairs(columnVariances + 2 * at, sign, onVariances, offVariances, bytes);
  }
}
