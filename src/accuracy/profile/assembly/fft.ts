import { LANES } from '../layout';
import { add, all, mul, Row, sub } from './lanes';

// A line is the real parts of its points and then their imaginary parts. Each is a vector, so four
// lines are worked at once. Factors and roots are laid out alike, but as single floats.

export function multiplyBy(line: Row, points: i32, factors: Row): void {
  const im = line.from(LANES * points);
  for (let n = 0, at = 0; n < points; n++, at += LANES) {
    const c = all(factors[n]);
    const s = all(factors[points + n]);
    const x = line.four(at);
    const y = im.four(at);
    line.setFour(at, sub(mul(x, c), mul(y, s)));
    im.setFour(at, add(mul(x, s), mul(y, c)));
  }
}

function swap(row: Row, a: i32, b: i32): void {
  const first = row.four(LANES * a);
  row.setFour(LANES * a, row.four(LANES * b));
  row.setFour(LANES * b, first);
}

function reverseBits(re: Row, im: Row, points: i32): void {
  for (let n = 1, reversed = 0; n < points; n++) {
    // Adding one flips the bits up to the lowest that is off. Here those are the highest.
    reversed ^= points - (points >> (ctz(n) + 1));
    if (n > reversed) continue;
    swap(re, n, reversed);
    swap(im, n, reversed);
  }
}

/** The DFT in place, with these roots of unity. `points` is a power of two. */
export function fft(re: Row, points: i32, roots: Row): void {
  const end = LANES * points;
  const im = re.from(end);
  reverseBits(re, im, points);
  for (let gap = LANES, skip = points >> 1; gap < end; gap *= 2, skip >>= 1) {
    for (let first = 0, root = 0; first < gap; first += LANES, root += skip) {
      const c = all(roots[root]);
      const s = all(roots[points + root]);
      for (let at = first; at < end; at += 2 * gap) {
        const x = sub(mul(re.four(at + gap), c), mul(im.four(at + gap), s));
        const y = add(mul(re.four(at + gap), s), mul(im.four(at + gap), c));
        const a = re.four(at);
        const b = im.four(at);
        re.setFour(at, add(a, x));
        im.setFour(at, add(b, y));
        re.setFour(at + gap, sub(a, x));
        im.setFour(at + gap, sub(b, y));
      }
    }
  }
}
