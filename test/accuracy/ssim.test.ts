import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ssim } from '../../src/accuracy/ssim.ts';

// Expected values are from SciPy: convolve2d in mode "valid" with the whole 2D window, and separate variances.
it.each([
  [40, 57, 0.980235990554],
  [11, 11, 0.981238661168],
  [6, 30, 0.983001001732],
  [1, 64, 0.728964332798],
  [2, 2, 0.997380835713],
])('matches SciPy on a picture of %i by %i', (height, width, expected) => {
  const x = Array.from({ length: height * width }, (_, i) => 128 + 100 * Math.sin(i * 0.13));
  const y = x.map((value, i) => 0.9 * value + ((i * i * 7) % 41));
  expect(ssim(x, y, width, 255)).toBeCloseTo(expected, 10);
});

it('is 1 for a picture and itself, symmetric, and at most 1', () => {
  const side = fc.integer({ min: 1, max: 14 });
  const pixels = fc.array(fc.integer({ min: 0, max: 255 }), { minLength: 196, maxLength: 196 });
  fc.assert(
    fc.property(side, side, pixels, pixels, (height, width, a, b) => {
      const [x, y] = [a.slice(0, height * width), b.slice(0, height * width)];
      expect(ssim(x, x, width, 255)).toBeCloseTo(1, 9);
      expect(ssim(x, y, width, 255)).toBeCloseTo(ssim(y, x, width, 255), 9);
      expect(ssim(x, y, width, 255)).toBeLessThanOrEqual(1 + 1e-9);
    }),
  );
});
