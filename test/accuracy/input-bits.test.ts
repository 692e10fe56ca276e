import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bitsOf } from '../../src/accuracy/profile/bits.ts';
import { sampleOf } from '../../src/accuracy/profile/output-sample.ts';
import { activityOf, codePower, planesOf } from '../../src/accuracy/profile/planes.ts';

// The profile's SIMD code against the same counts made one value at a time.

const SEEDED = { seed: 12, numRuns: 40 };
const sum = (values) => values.reduce((a, b) => a + b, 0);
const upTo = (count) => [...Array(count).keys()];
const bit = (code, plane) => (Math.abs(code) >> plane) & 1;

function mvmsOf(lists) {
  const starts = Int32Array.from(upTo(lists.length + 1), (m) => sum(lists.slice(0, m).map((list) => list.length)));
  const weights = Float32Array.from(lists, (_, m) => (2 * (m + 1)) / (lists.length * (lists.length + 1)));
  const meanWidth = sum(lists.map((list, m) => weights[m] * list.length));
  const widest = Math.max(...lists.map((list) => list.length));
  return { values: Float32Array.from(lists.flat()), starts, weights, widest, meanWidth };
}

const codesOf = (planes, lengths) =>
  fc.array(fc.integer({ min: 1 - 2 ** planes, max: 2 ** planes - 1 }), { ...lengths, size: 'max' });
const codingOf = (planes) => ({ step: 1, levels: 2 ** planes - 1, dither: 0 });

const classes = fc.integer({ min: 1, max: 15 }).chain((planes) =>
  fc.record({
    planes: fc.constant(planes),
    lists: fc.array(codesOf(planes, { minLength: 1, maxLength: 70 }), { minLength: 1, maxLength: 4 }),
  }),
);

const expectNear = (value, wanted, share = 1e-4) =>
  expect(Math.abs(value - wanted)).toBeLessThanOrEqual(share * Math.abs(wanted) + 1e-9);

describe('the bits of a class', () => {
  it('give the power of codes whose bits have other weights, and the share that is on', () => {
    const check = ({ planes, lists }) => {
      const mvms = mvmsOf(lists);
      const mean = (of) => sum(lists.map((list, m) => mvms.weights[m] * sum(list.map(of))));
      const weights = upTo(planes).map((plane) => 1.9 ** plane);
      const weighed = (code) => sum(weights.map((weight, plane) => weight * bit(code, plane)));
      const found = planesOf(mvms, codingOf(planes));
      expectNear(
        found.power,
        mean((code) => code ** 2),
      );
      expectNear(
        codePower(found, weights),
        mean((code) => weighed(code) ** 2),
      );
      const on = mean((code) => sum(upTo(planes).map((plane) => bit(code, plane))));
      expectNear(activityOf([{ mvms: 1, inputs: 1, shown: mvms }], 1, 2 ** planes - 1), on / mvms.meanWidth / planes);
    };
    fc.assert(fc.property(classes, check), SEEDED);
  });

  it('give the gain that the wires leave, and what read noise follows', () => {
    const perRow = 0.004;
    const gainAt = (rows) => (1 + perRow * rows) ** -2;
    const check = ({ planes, lists }) => {
      fc.pre(lists.flat().some((code) => code !== 0));
      const mvms = mvmsOf(lists);
      const mean = (of) => sum(lists.map((list, m) => mvms.weights[m] * of(list)));
      const overPlanes = (list, of) =>
        sum(upTo(planes).map((plane) => of(plane, sum(list.map((code) => bit(code, plane))))));
      const loaded = (list, code) => overPlanes(list, (plane, rows) => bit(code, plane) * 2 ** plane * gainAt(rows));
      const aligned = mean((list) => sum(list.map((code) => Math.abs(code) * loaded(list, code))));
      const { rows, rowSpread, reads, crowding } = bitsOf(mvms, codingOf(planes), perRow);
      const gain = (gainAt(rows - rowSpread) + gainAt(rows + rowSpread)) / 2;
      expectNear(gain, aligned / mean((list) => sum(list.map((code) => code ** 2))));
      expectNear(
        reads,
        mean((list) => overPlanes(list, (plane, on) => 4 ** plane * on)),
      );
      expectNear(
        crowding,
        mean((list) => overPlanes(list, (plane, on) => 4 ** plane * on ** 2)),
      );
    };
    fc.assert(fc.property(classes, check), SEEDED);
  });

  it('take on noise of the deviation that is asked for', () => {
    const silence = mvmsOf([new Array(20_000).fill(0)]);
    const { power } = planesOf(silence, { step: 1, levels: 511, dither: 50 });
    expect(Math.sqrt(power / 20_000) / 50).toBeCloseTo(1, 1);
  });
});

describe("a sample of an MVM's outputs", () => {
  /** Real parts, then imaginary. */
  function plainDft(values) {
    const points = values.length / 2;
    const part = (k, shift) =>
      sum(
        upTo(points).map((n) => {
          const angle = (-2 * Math.PI * n * k) / points - shift;
          return values[n] * Math.cos(angle) - values[points + n] * Math.sin(angle);
        }),
      );
    return [0, Math.PI / 2].flatMap((shift) => upTo(points).map((k) => part(k, shift)));
  }

  function peakedOf(codes, isFft) {
    const { length } = codes;
    const turns = upTo(length / 2).map((n) => (-4 * Math.PI * n) / length);
    const eachPlane = (planes) =>
      Float64Array.from(
        upTo(planes.length / length).flatMap((i) => plainDft(planes.slice(i * length, (i + 1) * length))),
      );
    return {
      inputs: mvmsOf([codes]),
      outputStarts: Int32Array.of(0, length),
      owners: new Int32Array(length),
      bins: new Int32Array(length),
      binSizes: Int32Array.of(length),
      roots: isFft ? Float32Array.from([...turns.map(Math.cos), ...turns.map(Math.sin)]) : undefined,
      transforms: [eachPlane],
    };
  }

  const lines = fc
    .tuple(fc.integer({ min: 1, max: 15 }), fc.constantFrom(4, 8, 32, 128))
    .chain(([planes, length]) =>
      fc.tuple(fc.constant(planes), codesOf(planes, { minLength: length, maxLength: length })),
    );

  it.each([
    ['an FFT', true],
    ['any other transform', false],
  ])('stands for them all, and starts with the one that reaches furthest, through %s', (_, isFft) => {
    const reachOf = (sums) =>
      Math.max(...sums.map((_, top) => Math.abs(sums.slice(0, top + 1).reduce((held, next) => held / 2 + next))));
    const check = ([planes, codes]) => {
      const byPlane = upTo(planes).map((plane) => plainDft(codes.map((code) => Math.sign(code) * bit(code, plane))));
      const outputs = codes.map((_, j) => byPlane.map((sums) => sums[j]));
      const { sums, shares } = sampleOf(peakedOf(codes, isFft), codingOf(planes));
      const kept = upTo(shares.length).map((i) => [...sums.slice(i * planes, (i + 1) * planes)]);
      expect(sum(shares)).toBe(codes.length);
      for (const own of kept) {
        expect(outputs.some((output) => output.every((value, plane) => Math.abs(value - own[plane]) < 1e-4))).toBe(
          true,
        );
      }
      expectNear(reachOf(kept[0]), Math.max(...outputs.map(reachOf)), 2e-3);
    };
    fc.assert(fc.property(lines, check), SEEDED);
  });
});
