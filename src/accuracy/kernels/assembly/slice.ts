import { codeOf, inputs, levels, rowOf, rowsPerInput, scratch, vectors, width, x } from './batch';
import { layOutGroups, sumGroup, sumPlane } from './groups';
import { ladder } from './ladder';
import { normalsFrom } from './noise';
import { sumRows } from './rows';

const LUMPED = 1;
const LADDER = 2;

// The fields of Columns in ../kernels.ts.
let cells: usize = 0;
let wires: i32 = 0;
let resistance: f32 = 0;
let skip: i32 = 0;
let variances: usize = 0;
let key: i32 = 0;
let step: f32 = 0;
let clip: f32 = 0;
let bitWeights: usize = 0;
let ceiling: f32 = 0;

export function setColumns(
  cellsAt: usize,
  model: i32,
  ohms: f32,
  every: i32,
  variancesAt: usize,
  stream: i32,
  lsb: f32,
  limit: f32,
): void {
  cells = cellsAt;
  wires = model;
  resistance = ohms;
  skip = every;
  variances = variancesAt;
  key = stream;
  step = lsb;
  clip = limit;
}

export function setIntegrators(weightsAt: usize, most: f32): void {
  bitWeights = weightsAt;
  ceiling = most;
}

// Scratch, in order. The first four are 2 × width words, one for each physical column.
let sums: usize = 0;
let passes: usize = 0;
let noise: usize = 0;
let draws: usize = 0;
let offered: usize = 0;
let passed: usize = 0;
let codes: usize = 0;
let list: usize = 0;
// What the integrators hold. A core that has them draws no noise for each column, so they take its
// place.
let held: usize = 0;

/** The share of each column's sum that the wires pass, if they lose any. */
function wirePasses(end: usize): void {
  const one = f32x4.splat(1);
  const r = f32x4.splat(resistance);
  const bytes = <usize>(8 * width);
  if (wires === LADDER) {
    for (let c: usize = 0; c < bytes; c += 16) {
      const sum = f32x4.pmax(v128.load(sums + c), f32x4.splat(1e-30));
      v128.store(passes + c, f32x4.div(ladder(list, end, cells + c, resistance, skip), sum));
    }
  } else if (wires === LUMPED) {
    let c: usize = 0;
    do {
      v128.store(passes + c, f32x4.div(one, f32x4.add(one, f32x4.mul(r, v128.load(sums + c)))));
      c += 16;
    } while (c < bytes);
  }
}

/** Four columns as they reach a column ADC. */
function sensed(column: usize, draw: usize): v128 {
  const pass = v128.load(passes + column);
  const read = f32x4.mul(v128.load(sums + column), pass);
  if (!variances) return read;
  const deviation = f32x4.mul(f32x4.mul(pass, pass), f32x4.sqrt(v128.load(noise + column)));
  return f32x4.add(read, f32x4.mul(deviation, v128.load(draws + draw)));
}

function converted(read: v128, most: v128, lsb: v128, perLsb: v128): v128 {
  const clipped = f32x4.pmin(f32x4.pmax(read, f32x4.splat(0)), most);
  return f32x4.mul(f32x4.nearest(f32x4.mul(clipped, perLsb)), lsb);
}

function addTo(at: usize, by: v128, value: v128): void {
  v128.store(at, f32x4.add(v128.load(at), f32x4.mul(by, value)));
}

function addConverted(out: usize, weight: f32): void {
  const half = <usize>(4 * width);
  const rounds = step !== 0;
  const most = f32x4.splat(clip);
  const lsb = f32x4.splat(step);
  const perLsb = f32x4.splat(1 / step);
  let c: usize = 0;
  do {
    let plus = inline.always(sensed(c, 2 * c));
    let minus = inline.always(sensed(half + c, 2 * c + 16));
    if (rounds) {
      plus = inline.always(converted(plus, most, lsb, perLsb));
      minus = inline.always(converted(minus, most, lsb, perLsb));
    }
    inline.always(addTo(out + c, f32x4.splat(weight), f32x4.sub(plus, minus)));
    c += 16;
  } while (c < half);
}

function fourth(value: v128): v128 {
  const square = f32x4.mul(value, value);
  return f32x4.mul(square, square);
}

/**
 * Adds the columns' difference with no ADC between, and notes how much read noise the wires pass.
 */
function addAnalog(out: usize, weight: f32, bit: i32): void {
  const half = <usize>(4 * width);
  const power = f32x4.splat(weight * weight);
  const weights = bitWeights ? bitWeights + bit * half : 0;
  const most = f32x4.splat(ceiling * weight);
  const least = f32x4.neg(most);
  let c: usize = 0;
  do {
    const plus = v128.load(sums + c);
    const minus = v128.load(sums + half + c);
    const plusPass = v128.load(passes + c);
    const minusPass = v128.load(passes + half + c);
    const difference = f32x4.sub(f32x4.mul(plus, plusPass), f32x4.mul(minus, minusPass));
    if (weights) {
      const sum = f32x4.add(v128.load(out + c), f32x4.mul(v128.load(weights + c), difference));
      v128.store(out + c, f32x4.pmin(f32x4.pmax(sum, least), most));
    } else inline.always(addTo(out + c, f32x4.splat(weight), difference));
    inline.always(addTo(offered + c, power, f32x4.add(plus, minus)));
    inline.always(
      addTo(
        passed + c,
        power,
        f32x4.add(f32x4.mul(plus, fourth(plusPass)), f32x4.mul(minus, fourth(minusPass))),
      ),
    );
    c += 16;
  } while (c < half);
}

/**
 * Notes each input's row offset and code. Where signs take separate cycles, a negative code goes in
 * the high half.
 */
function readCodes(vector: usize): void {
  for (let i = 0; i < inputs; i++) {
    const value = load<f32>(vector + 4 * i);
    store<u32>(codes + 8 * i, inline.always(rowOf(i, value)) * 8 * width);
    store<u32>(
      codes + 8 * i,
      inline.always(codeOf(value)) << (16 * (rowsPerInput & <i32>(value < 0))),
      4,
    );
  }
}

/** Lists the rows whose codes have this bit, and returns the list's end. */
function listRows(bit: i32): usize {
  let end = list;
  for (let entry = codes, last = codes + 8 * inputs; entry < last; entry += 8) {
    store<u32>(end, load<u32>(entry));
    end += ((load<u32>(entry, 4) >> bit) & 1) << 2;
  }
  return end;
}

function layOutScratch(bytes: usize): void {
  passes = scratch + bytes;
  noise = passes + bytes;
  held = noise;
  draws = noise + bytes;
  offered = draws + bytes;
  passed = offered + bytes / 2;
  codes = offered + bytes;
  list = codes + 8 * inputs;
  for (let c: usize = 0; c < bytes; c += 16) v128.store(passes + c, f32x4.splat(1));
}

export function slice(out: usize, variance: usize): void {
  const bytes = <usize>(8 * width);
  const planes = 32 - clz(levels);
  layOutScratch(bytes);
  const grouped = layOutGroups(list + 4 * inputs, bytes);
  for (let v = 0; v < vectors; v++) {
    const to = out + 4 * v * width;
    readCodes(x + 4 * v * inputs);
    if (variance) memory.fill(offered, 0, bytes);
    if (bitWeights) memory.fill(held, 0, bytes / 2);
    for (let cycle = 0; cycle < 3 - rowsPerInput; cycle++) {
      for (let bit = 0; bit < planes; bit++) {
        const plane = 16 * cycle + bit;
        const end = grouped === 1 || wires === LADDER || variances ? listRows(plane) : list;
        if (grouped === 1) {
          if (end === list) continue;
          sums = scratch;
          sumRows(list, end, cells, bytes, sums);
        } else {
          const inGroup = bit % grouped;
          const count = min(grouped, planes - bit + inGroup);
          if (inGroup === 0) sumGroup(codes, plane, count, cells, bytes);
          sums = sumPlane(inGroup, count, bytes, scratch);
          if (!sums) continue;
        }
        wirePasses(end);
        if (variances) {
          sumRows(list, end, variances, bytes, noise);
          normalsFrom(draws, 2 * width, key, ((v * 2 + cycle) * planes + bit) * 2 * width);
        }
        const weight = <f32>((1 - 2 * cycle) << bit);
        if (bitWeights) addAnalog(held, weight, bit);
        else if (variance) addAnalog(to, weight, bit);
        else addConverted(to, weight);
      }
    }
    for (let c: usize = 0; bitWeights && c < bytes / 2; c += 16)
      v128.store(to + c, f32x4.add(v128.load(to + c), v128.load(held + c)));
    for (let c: usize = 0; variance && c < bytes / 2; c += 16) {
      const at = variance + 4 * v * width + c;
      const gain = f32x4.div(
        v128.load(passed + c),
        f32x4.pmax(v128.load(offered + c), f32x4.splat(1e-30)),
      );
      v128.store(at, f32x4.mul(v128.load(at), gain));
    }
  }
}
