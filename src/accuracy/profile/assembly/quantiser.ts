import { DITHERS_PER_STEP, SIZES_PER_STEP, TABLED_DITHERS, TABLED_SIZES } from '../layout';
import {
  add,
  all,
  atLeast,
  between,
  choose,
  cube,
  div,
  isAbove,
  mul,
  only,
  Row,
  square,
  sub,
  wholePart,
} from './lanes';

// A quantiser does more than add step²/12. It clips the largest values, and turns the smallest into
// zero together with the noise on them, unless that noise is near half a step and carries them
// through.

/** [sizes][dithers][gain, noise], which ../rounding-table.ts fills. */
export const rounding = memory.data(8 * TABLED_SIZES * TABLED_DITHERS, 16);

/** Just short of the last row and column, so that each place has a next. */
const LAST_ROW = <f32>TABLED_SIZES - 1.0001;
const LAST_COLUMN = <f32>TABLED_DITHERS - 1.0001;

/** The gain and noise at one entry and at the next, part of the way down to the row below. */
function entries(at: i32, down: f32): v128 {
  const table = changetype<Row>(rounding);
  return between(table.four(at), table.four(at + 2 * TABLED_DITHERS), all(down));
}

/**
 * The slower part of `clip`. Its terms are those that stay, since floats would lose them in a
 * difference.
 */
function cut(values: Values, size: v128, variance: v128, top: f32, isCut: v128): void {
  const reach = f32x4.sqrt(mul(all(3), add(variance, values.noise)));
  const below = atLeast(0, add(all(0.5), div(sub(all(top), size), add(reach, reach))));
  const above = atLeast(0, sub(all(1), below));
  // What is left of the values: its mean, and how it goes with their distance from their own mean.
  const mean = sub(all(top), mul(reach, square(below)));
  const slope = mul(square(below), add(all(1), add(above, above)));
  const power = add(square(size), variance);
  const kept = div(add(mul(size, mean), mul(slope, variance)), power);
  // The errors: noise that passes, the bend at the top, and a line that misses the origin.
  const passed = mul(mul(values.noise, cube(below)), add(all(1), mul(all(3), above)));
  const bent = mul(mul(all(4), variance), cube(mul(below, above)));
  const offset = mul(div(variance, power), square(sub(mean, mul(slope, size))));
  values.gain = choose(isCut, mul(values.gain, kept), values.gain);
  values.noise = choose(isCut, add(passed, add(bent, offset)), values.noise);
}

/** Four sets of values, each of about one size. Each step changes them in place. */
@unmanaged
export class Values {
  /** The share of the exact value that is left, and the power of the rest in one value. */
  gain: v128;
  noise: v128;

  /**
   * For values whose exact root mean square is `size`. Past the table's ends it adds an even
   * step²/12.
   */
  @inline round(size: v128, step: f32): void {
    const gain = this.gain;
    const even = add(this.noise, all((step * step) / 12));
    const row = mul(mul(f32x4.abs(gain), size), all(<f32>SIZES_PER_STEP / step));
    const column = mul(f32x4.sqrt(atLeast(0, this.noise)), all(<f32>DITHERS_PER_STEP / step));
    const isTabled = v128.and(f32x4.lt(row, all(LAST_ROW)), f32x4.lt(column, all(LAST_COLUMN)));
    if (v128.any_true(isTabled)) this.lookUp(only(isTabled, row), only(isTabled, column));
    this.gain = choose(isTabled, mul(gain, this.gain), gain);
    this.noise = choose(isTabled, mul(all(step * step), this.noise), even);
  }

  /**
   * Cuts them to the full scale. They lie evenly within a share `spread` of their size, and as far
   * again as their noise reaches. Those that are cut lose their noise.
   */
  @inline clip(exact: v128, spread: v128, top: f32): void {
    const size = mul(this.gain, exact);
    const variance = mul(square(mul(size, spread)), all(1.0 / 3));
    const room = sub(all(top), size);
    const reaches = f32x4.lt(mul(room, f32x4.abs(room)), mul(all(3), add(variance, this.noise)));
    const isCut = v128.and(isAbove(size, 0), reaches);
    if (v128.any_true(isCut)) cut(this, size, variance, top, isCut);
  }

  /** Writes the table's gain and noise at these places, from the four entries around each. */
  @inline private lookUp(row: v128, column: v128): void {
    const down = sub(row, f32x4.floor(row));
    const across = sub(column, f32x4.floor(column));
    const entry = add(mul(f32x4.floor(row), all(<f32>TABLED_DITHERS)), f32x4.floor(column));
    const at = i32x4.shl(wholePart(entry), 1);
    const a = entries(i32x4.extract_lane(at, 0), f32x4.extract_lane(down, 0));
    const b = entries(i32x4.extract_lane(at, 1), f32x4.extract_lane(down, 1));
    const c = entries(i32x4.extract_lane(at, 2), f32x4.extract_lane(down, 2));
    const d = entries(i32x4.extract_lane(at, 3), f32x4.extract_lane(down, 3));
    const ab = between(
      v128.shuffle<f32>(a, b, 0, 4, 1, 5),
      v128.shuffle<f32>(a, b, 2, 6, 3, 7),
      v128.shuffle<f32>(across, across, 0, 1, 0, 1),
    );
    const cd = between(
      v128.shuffle<f32>(c, d, 0, 4, 1, 5),
      v128.shuffle<f32>(c, d, 2, 6, 3, 7),
      v128.shuffle<f32>(across, across, 2, 3, 2, 3),
    );
    this.gain = v128.shuffle<f32>(ab, cd, 0, 1, 4, 5);
    this.noise = v128.shuffle<f32>(ab, cd, 2, 3, 6, 7);
  }
}
