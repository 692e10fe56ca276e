function mix(value: v128): v128 {
  let h = i32x4.mul(v128.xor(value, i32x4.shr_u(value, 16)), i32x4.splat(0x85ebca6b));
  h = i32x4.mul(v128.xor(h, i32x4.shr_u(h, 13)), i32x4.splat(0xc2b2ae35));
  return v128.xor(h, i32x4.shr_u(h, 16));
}

export function mixOne(value: i32): i32 {
  return i32x4.extract_lane(mix(i32x4.splat(value)), 0);
}

/** One step of Horner's rule. */
function horner(sum: v128, z: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, z), f32x4.splat(coefficient));
}

/** √(−2 ln u). With u = m · 2^e and m near 1, ln m = 2 atanh((m − 1) / (m + 1)). */
export function radius(u: v128): v128 {
  const one = f32x4.splat(1);
  const exponent = i32x4.shr_s(i32x4.sub(u, f32x4.splat(<f32>Math.SQRT1_2)), 23);
  const m = i32x4.sub(u, i32x4.shl(exponent, 23));
  const s = f32x4.div(f32x4.sub(m, one), f32x4.add(m, one));
  const z = f32x4.mul(s, s);
  const series = horner(horner(horner(f32x4.splat(-4.0 / 7), z, -4.0 / 5), z, -4.0 / 3), z, -4);
  const octaves = f32x4.mul(f32x4.convert_i32x4_s(exponent), f32x4.splat(<f32>(-2 * Math.LN2)));
  return f32x4.sqrt(f32x4.add(f32x4.mul(s, series), octaves));
}

/** sin(2π · turns) for turns within ±1/4, by its Taylor series. */
function sine(turns: v128): v128 {
  const a = f32x4.mul(turns, f32x4.splat(<f32>(2 * Math.PI)));
  const z = f32x4.mul(a, a);
  const high = horner(horner(f32x4.splat(1 / 362880.0), z, -1 / 5040.0), z, 1 / 120.0);
  return f32x4.mul(a, horner(horner(high, z, -1 / 6.0), z, 1));
}

// Normals are drawn in three passes. One loop would be a single long chain of results that wait on
// each other, with more constants than there are registers.

/** Draws of uniform() in ../../random.ts. */
function drawUniforms(out: usize, end: usize, key: i32, first: i32): void {
  let counter = i32x4.add(i32x4.splat(first + key), i32x4(0, 1, 2, 3));
  let at = out;
  do {
    const bits = inline.always(mix(v128.xor(inline.always(mix(counter)), i32x4.splat(key))));
    const whole = f32x4.convert_i32x4_s(i32x4.shr_u(bits, 9));
    v128.store(at, f32x4.mul(f32x4.add(whole, f32x4.splat(0.5)), f32x4.splat(1 / 8388608.0)));
    counter = i32x4.add(counter, i32x4.splat(4));
    at += 16;
  } while (at < end);
}

/** Of each eight uniform draws, the first four become radii. */
function toRadii(out: usize, end: usize): void {
  let at = out;
  do {
    v128.store(at, inline.always(radius(v128.load(at))));
    at += 32;
  } while (at < end);
}

/** Each four radii and the four turns after them become four cosine parts and four sine parts. */
function toNormals(out: usize, end: usize): void {
  const quarter = f32x4.splat(0.25);
  let at = out;
  do {
    const r = v128.load(at);
    // Measured back from half a turn, the angle folds onto the series' range.
    const back = f32x4.sub(f32x4.splat(0.5), v128.load(at, 16));
    const sign = v128.and(back, i32x4.splat(0x80000000));
    const past = f32x4.sub(v128.xor(back, sign), quarter);
    const folded = v128.or(f32x4.sub(quarter, f32x4.abs(past)), sign);
    v128.store(at, f32x4.mul(r, inline.always(sine(past))));
    v128.store(at, f32x4.mul(r, inline.always(sine(folded))), 16);
    at += 32;
  } while (at < end);
}

/** Writes `count` draws of the stream `key`, from number `first`. Both are multiples of 8. */
export function normalsFrom(out: usize, count: i32, key: i32, first: i32): void {
  const end = out + 4 * count;
  drawUniforms(out, end, key, first);
  toRadii(out, end);
  toNormals(out, end);
}

export function addNoise(
  out: usize,
  variance: usize,
  draws: usize,
  count: i32,
  key: i32,
  floor: f32,
): void {
  normalsFrom(draws, count, key, 0);
  let at: usize = 0;
  do {
    const deviation = f32x4.sqrt(f32x4.add(v128.load(variance + at), f32x4.splat(floor)));
    const noise = f32x4.mul(deviation, v128.load(draws + at));
    v128.store(out + at, f32x4.add(v128.load(out + at), noise));
    at += 16;
  } while (at < <usize>(4 * count));
}
