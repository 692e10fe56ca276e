import fc from 'fast-check';
import { expect, it } from 'vitest';
import { encodeNpy, encodePng, encodeWav } from '../../src/signals/write.ts';
import { flac, load, loadAll, mat, npy, pack, wav } from './build.ts';

const forAll = (...parts) => fc.assert(fc.asyncProperty(...parts));
const list = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const whole = (bits) => fc.integer({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });
const real = fc.double({ min: -1e100, max: 1e100, noNaN: true }).map((value) => value + 0);
const side = fc.integer({ min: 2, max: 6 });
const grid = (item) =>
  fc
    .tuple(side, side)
    .chain(([r, c]) => fc.record({ shape: fc.constant([r, c]), re: list(item, r * c), im: list(item, r * c) }));
const plain = ({ shape, re, im }) => ({ shape, re: [...re], im: im && [...im] });
const columnMajor = (values, [rows, columns]) =>
  values.map((_, i) => values[(i % rows) * columns + Math.floor(i / rows)]);

it('reads back the NPY files that it writes', () =>
  forAll(grid(real), fc.boolean(), async (array, complex) => {
    const wanted = { ...array, im: complex ? array.im : undefined };
    expect(encodeNpy(wanted).length % 8).toBe(0);
    expect(plain(await load('a.npy', encodeNpy(wanted)))).toEqual(wanted);
  }));

it('reads NPY in any type, byte order and layout', () =>
  forAll(
    grid(whole(8)),
    fc.constantFrom('i1', 'i2', 'i4', 'i8', 'f4', 'f8'),
    fc.boolean(),
    fc.boolean(),
    async ({ shape, re }, type, little, fortran) => {
      const data = pack(type, fortran ? columnMajor(re, shape) : re, little);
      expect(plain(await load('a.npy', npy((little ? '<' : '>') + type, shape, data, fortran)))).toEqual({ shape, re });
    },
  ));

it('reads MAT in either byte order, compressed or not, at any depth', () =>
  forAll(grid(real), fc.record({ little: fc.boolean(), compressed: fc.boolean() }), async (array, options) => {
    const { shape, re, im } = array;
    const x = { shape, re: columnMajor(re, shape), im: columnMajor(im, shape) };
    const file = mat(
      { note: { text: 'hello' }, s: { fields: { k: { re: [1] }, c: { cells: [{ text: 'a' }, x] } } } },
      options,
    );
    expect(plain(await load('a.mat', file))).toEqual(array);
    expect(plain(await load('a.mat', file, { variable: 's.c{2}' }))).toEqual(array);
  }));

it('reads WAV of any width, byte order and channel count', () =>
  forAll(
    grid(whole(16)),
    fc.constantFrom('i2', 'i3', 'i4', 'f4', 'f8'),
    fc.boolean(),
    async ({ shape, re }, type, little) => {
      const channels = await loadAll('a.wav', wav({ type, values: re, channels: shape[1], little }));
      const scale = type[0] === 'f' ? 1 : 2 ** (8 * Number(type[1]) - 1);
      expect(re.map((_, i) => channels[i % shape[1]].re[Math.floor(i / shape[1])] * scale)).toEqual(re);
    },
  ));

it('reads back the WAV files that it writes, clipped to full scale', () =>
  forAll(fc.array(whole(17), { minLength: 1 }), async (values) => {
    const signal = await load(
      'a.wav',
      encodeWav(
        values.map((v) => v / 32_768),
        22_050,
      ),
    );
    expect(signal.sampleRate).toBe(22_050);
    expect([...signal.re].map((v) => v * 32_768)).toEqual(values.map((v) => Math.max(-32_768, Math.min(32_767, v))));
  }));

it('reads FLAC of any depth, predictor and stereo coding', () => {
  const audio = fc.constantFrom(8, 12, 16, 24).chain((depth) => fc.tuple(fc.constant(depth), grid(whole(depth))));
  const coding = fc.constantFrom('verbatim', 'fixed', 'linear');
  const property = fc.asyncProperty(
    audio,
    fc.constantFrom(1, 8, 9, 10),
    coding,
    async ([depth, { re, im }], layout, coding) => {
      const channels = await loadAll('a.flac', flac({ left: re, right: im, depth, layout, coding }));
      expect(channels.map((channel) => [...channel.re].map((v) => v * 2 ** (depth - 1)))).toEqual([re, im]);
    },
  );
  return fc.assert(property, { numRuns: 200 });
});

it('reads raw IQ', () =>
  forAll(
    grid(whole(8)),
    fc.constantFrom(['cs8', 'i1', 128], ['cs16', 'i2', 32_768], ['cf32', 'f4', 1]),
    async ({ re, im }, [format, type, scale]) => {
      const signal = await load(
        'a.bin',
        pack(
          type,
          re.flatMap((v, i) => [v, im[i]]),
        ),
        { format },
      );
      expect([signal.re, signal.im].map((part) => [...part].map((v) => v * scale))).toEqual([re, im]);
    },
  ));

it('reads CSV grids and pairs to the last digit', () =>
  forAll(grid(real), fc.constantFrom(',', ';', '\t'), async ({ shape, re, im }, delimiter) => {
    const text = (rows) => rows.map((row) => row.map((v) => v.toExponential(17)).join(delimiter)).join('\n');
    const local = (rows) => (delimiter === ';' ? text(rows).replaceAll('.', ',') : text(rows));
    const rows = Array.from({ length: shape[0] }, (_, r) => re.slice(r * shape[1], (r + 1) * shape[1]));
    expect(plain(await load('a.csv', local(rows)))).toEqual({ shape, re });
    const pairs = `I${delimiter}Q\n${local(re.map((v, i) => [v, im[i]]))}`;
    expect(plain(await load('a.csv', pairs))).toEqual({ shape: [re.length], re, im });
  }));

it('reads back the PNG files that it writes', () =>
  forAll(grid(fc.nat(255)), fc.boolean(), async ({ shape, re, im }, colour) => {
    const planes = colour ? [re, im, re.toReversed()] : [re];
    const channels = await loadAll('a.png', encodePng({ height: shape[0], width: shape[1], planes }));
    expect(channels.map(plain)).toEqual(planes.map((plane) => ({ shape, re: plane })));
  }));
