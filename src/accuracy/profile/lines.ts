import { LANES, MOST_PLANES } from './layout.ts';
import type { LoneMvm } from './lone-mvm.ts';
import type { PeakedMvms } from './shown.ts';
import { once, type Store, take, takeZeros, WORD, write, writeRow } from './wasm.ts';

/** One MVM's planes in the store, four to a line: first as its inputs, and then as its outputs. */
export interface Lines {
  at: number;
  count: number;
  /** Floats from one line to the next. */
  stride: number;
  /** The address of the rows that each plane turns on. */
  rows: number;
}

const writeFloats = once<Float32Array>(writeRow);
const writeWholes = once<Int32Array>(write);

/** The place of a plane's first value, in floats. The next is a vector further. */
export const planeOf = ({ at, stride }: Lines, plane: number): number =>
  at / WORD + Math.floor(plane / LANES) * stride + (plane % LANES);

function readPlane(floats: Float32Array, first: number, into: Float64Array): void {
  for (let i = 0; i < into.length; i++) into[i] = floats[first + LANES * i];
}

function writePlane(floats: Float32Array, first: number, values: Float64Array): void {
  for (let i = 0; i < values.length; i++) floats[first + LANES * i] = values[i];
}

/** Takes the lines through a transform that the store's code lacks. */
function transformOutside(store: Store, lines: Lines, inputs: number, transform: LoneMvm): void {
  const planes = LANES * lines.count;
  const given = new Float64Array(planes * inputs);
  for (let plane = 0; plane < planes; plane++) {
    readPlane(
      store.floats,
      planeOf(lines, plane),
      given.subarray(plane * inputs, (plane + 1) * inputs),
    );
  }
  const sums = transform(given);
  const outputs = sums.length / planes;
  for (let plane = 0; plane < planes; plane++) {
    writePlane(
      store.floats,
      planeOf(lines, plane),
      sums.subarray(plane * outputs, (plane + 1) * outputs),
    );
  }
}

/** The addresses of a class's roots, folded factors and bins, or 0. */
type Addresses = Record<'roots' | 'foldedIn' | 'foldedOut' | 'bins', number>;

export function addressesOf(
  store: Store,
  { roots, foldedIn, foldedOut, bins }: PeakedMvms,
): Addresses {
  const optional = (floats: Float32Array | undefined): number =>
    floats ? writeFloats(store, floats) : 0;
  return {
    roots: optional(roots),
    foldedIn: optional(foldedIn),
    foldedOut: optional(foldedOut),
    bins: writeWholes(store, bins),
  };
}

/** What each plane of MVM `m` gives each output. */
export function linesOf(
  store: Store,
  coded: number,
  planes: number,
  mvms: PeakedMvms,
  m: number,
  from: Addresses,
): Lines {
  const { code } = store;
  const { outputStarts } = mvms;
  const { starts } = mvms.inputs;
  const inputs = starts[m + 1] - starts[m];
  const outputs = outputStarts[m + 1] - outputStarts[m];
  const stride = LANES * Math.max(inputs, outputs);
  const at = take(store, stride * Math.ceil(planes / LANES));
  const rows = takeZeros(store, MOST_PLANES);
  const lines = { at, stride, rows, count: code.toPlanes(coded, m, at, stride, rows) };
  const end = at + WORD * stride * lines.count;
  for (let line = at; line < end; line += WORD * stride) {
    if (from.foldedIn) code.multiplyBy(line, inputs / 2, from.foldedIn + WORD * starts[m]);
    if (from.roots) code.fft(line, inputs / 2, from.roots);
  }
  if (!from.roots && lines.count > 0) transformOutside(store, lines, inputs, mvms.transforms[m]);
  for (let line = at; line < end && from.foldedOut; line += WORD * stride) {
    code.multiplyBy(line, outputs / 2, from.foldedOut + WORD * outputStarts[m]);
  }
  return lines;
}
