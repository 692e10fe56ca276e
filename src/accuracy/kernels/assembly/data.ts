export function peak(values: usize, count: i32): f32 {
  let most = f32x4.splat(0);
  for (let at = values, end = values + 4 * count; at < end; at += 16)
    most = f32x4.pmax(most, f32x4.abs(v128.load(at)));
  const low = max(f32x4.extract_lane(most, 0), f32x4.extract_lane(most, 1));
  return max(low, max(f32x4.extract_lane(most, 2), f32x4.extract_lane(most, 3)));
}

export function histogram(values: usize, count: i32, perUnit: f32, counts: usize): void {
  for (let at = values, end = values + 4 * count; at < end; at += 4) {
    const bin = counts + 4 * <i32>(abs(load<f32>(at)) * perUnit + 0.5);
    store<i32>(bin, load<i32>(bin) + 1);
  }
}

export function quantise(values: usize, count: i32, step: f32, levels: f32): void {
  const perStep = f32x4.splat(1 / step);
  for (let at = values, end = values + 4 * count; at < end; at += 16) {
    const value = v128.load(at);
    const steps = f32x4.floor(f32x4.add(f32x4.mul(f32x4.abs(value), perStep), f32x4.splat(0.5)));
    const size = f32x4.mul(f32x4.pmin(steps, f32x4.splat(levels)), f32x4.splat(step));
    v128.store(at, v128.or(size, v128.and(value, i32x4.splat(0x80000000))));
  }
}

export function multiply(
  values: usize,
  count: i32,
  factor: usize,
  factorCount: i32,
  inner: i32,
): void {
  const half = <usize>(2 * count);
  const factorHalf = <usize>(2 * factorCount);
  let n: usize = 0;
  let left = inner;
  for (let at = values; at < values + half; at += 4) {
    const re = load<f32>(at);
    const im = load<f32>(at + half);
    const c = load<f32>(factor + n);
    const s = load<f32>(factor + factorHalf + n);
    store<f32>(at, re * c - im * s);
    store<f32>(at + half, re * s + im * c);
    if (--left > 0) continue;
    left = inner;
    n = n + 4 === factorHalf ? 0 : n + 4;
  }
}

export function gather(
  data: usize,
  starts: usize,
  offsets: usize,
  count: i32,
  scale: f32,
  vectors: i32,
  rows: usize,
  stride: i32,
): void {
  for (let v = 0; v < vectors; v++) {
    const from = data + 4 * load<u32>(starts + 4 * v);
    const row = rows + 4 * v * stride;
    for (let i: usize = 0; i < <usize>(4 * count); i += 4)
      store<f32>(row + i, scale * load<f32>(from + 4 * load<u32>(offsets + i)));
  }
}

/** Writes values that lie `stride` words apart to the `count` listed places. */
function scatterLine(
  to: usize,
  places: usize,
  count: i32,
  scale: f32,
  from: usize,
  stride: i32,
): void {
  let at = from;
  for (let place = places; place < places + 4 * count; place += 4, at += 4 * stride)
    store<f32>(to + 4 * load<u32>(place), scale * load<f32>(at));
}

/** MVMs that start further apart than this many words share no line of the processor's cache. */
const NEAR: u32 = 16;

export function scatter(
  data: usize,
  starts: usize,
  offsets: usize,
  count: i32,
  scale: f32,
  vectors: i32,
  rows: usize,
  stride: i32,
): void {
  // The inner loop is the one whose writes lie closer together.
  if (vectors > 1 && load<u32>(starts, 4) - load<u32>(starts) < NEAR) {
    for (let i = 0; i < count; i++) {
      const to = data + 4 * load<u32>(offsets + 4 * i);
      scatterLine(to, starts, vectors, scale, rows + 4 * i, stride);
    }
  } else {
    for (let v = 0; v < vectors; v++) {
      const to = data + 4 * load<u32>(starts + 4 * v);
      scatterLine(to, offsets, count, scale, rows + 4 * v * stride, 1);
    }
  }
}
