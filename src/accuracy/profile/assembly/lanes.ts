// Arithmetic on four floats at once.

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function square(a: v128): v128 {
  return f32x4.mul(a, a);
}

export function cube(a: v128): v128 {
  return f32x4.mul(a, square(a));
}

/** Both give the bound for NaN. */
export function atLeast(bound: f32, a: v128): v128 {
  return f32x4.pmax(all(bound), a);
}

export function atMost(bound: f32, a: v128): v128 {
  return f32x4.pmin(all(bound), a);
}

export function isAbove(a: v128, bound: f32): v128 {
  return f32x4.gt(a, all(bound));
}

export function choose(test: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, test);
}

/** Zero where the test fails. */
export function only(test: v128, a: v128): v128 {
  return v128.and(test, a);
}

/** A `share` of the way from one to the other. */
export function between(from: v128, to: v128, share: v128): v128 {
  return add(from, mul(share, sub(to, from)));
}

/**
 * For whole numbers under 2^23, which then fill the last bits of a float. It is far quicker than
 * converting.
 */
export function wholePart(a: v128): v128 {
  const ballast = all(<f32>(1 << 23));
  return v128.xor(add(a, ballast), ballast);
}

export function total(a: v128): f32 {
  const pairs = add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function largest(a: v128): f32 {
  const pairs = f32x4.pmax(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

/** Floats in memory, to be taken one or four at a time. */
@unmanaged
export class Row {
  @inline @operator('[]') one(i: i32): f32 {
    return load<f32>(changetype<usize>(this) + 4 * i);
  }

  @inline @operator('[]=') setOne(i: i32, value: f32): void {
    store<f32>(changetype<usize>(this) + 4 * i, value);
  }

  @inline four(i: i32): v128 {
    return v128.load(changetype<usize>(this) + 4 * i);
  }

  @inline setFour(i: i32, values: v128): void {
    v128.store(changetype<usize>(this) + 4 * i, values);
  }

  @inline addFour(i: i32, values: v128): void {
    this.setFour(i, add(this.four(i), values));
  }

  /** The rest of the row, from `i`. */
  @inline from(i: i32): Row {
    return changetype<Row>(changetype<usize>(this) + 4 * i);
  }
}

/** Whole numbers in memory. */
@unmanaged
export class Wholes {
  @inline @operator('[]') one(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * i);
  }

  @inline @operator('[]=') setOne(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + 4 * i, value);
  }
}
