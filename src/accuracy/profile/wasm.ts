import { remember } from '../../base/memo.ts';
import { withAddressSpace } from '../wasm-start.ts';
import { roundingTable } from './rounding-table.ts';
import { DITHER_FROM, SCALE_FROM } from './variants.ts';
import { WASM } from './wasm.generated.ts';

// The code of assembly/ and its memory, one for each thread. Addresses are in bytes.

type Routine =
  | 'pass'
  | 'countBits'
  | 'countPairs'
  | 'weighBits'
  | 'toPlanes'
  | 'multiplyBy'
  | 'fft'
  | 'reachesOf'
  | 'sortOutputs';

type Exports = Record<Routine, (...values: number[]) => number> &
  Record<'heap' | 'rounding' | 'scaleFrom' | 'ditherFrom', WebAssembly.Global>;

export interface Store {
  code: Exports;
  memory: WebAssembly.Memory;
  /** These change if the memory grows. */
  floats: Float32Array;
  words: Int32Array;
  /** The first free byte. */
  next: number;
  /** The addresses of the data that have been written. */
  written: WeakMap<object, number>;
  /** Answers `pass` with the address of a class's errors. */
  errorsOf(group: number, variant: number): number;
}

export const WORD = 4;
const VECTOR = 16;
const PAGE = 2 ** 16;

/**
 * Growing slows every typed array in the process, and unused pages cost nothing. So only huge
 * arrays need more than this.
 */
export const USUAL_BYTES = 2 ** 26;

function createStore(): Store {
  const memory = withAddressSpace(() => new WebAssembly.Memory({ initial: USUAL_BYTES / PAGE }));
  const errorsOf: Store['errorsOf'] = (group, variant) => store.errorsOf(group, variant);
  const module = new WebAssembly.Module(Buffer.from(WASM, 'base64'));
  const instance = new WebAssembly.Instance(module, { env: { memory }, arrays: { errorsOf } });
  const code = instance.exports as unknown as Exports;
  const floats = new Float32Array(memory.buffer);
  floats.set(roundingTable(), code.rounding.value / WORD);
  floats.set(SCALE_FROM, code.scaleFrom.value / WORD);
  floats.set(DITHER_FROM, code.ditherFrom.value / WORD);
  const words = new Int32Array(memory.buffer);
  const store: Store = {
    code,
    memory,
    floats,
    words,
    next: code.heap.value,
    written: new WeakMap(),
    errorsOf,
  };
  return store;
}

let shared: Store | undefined;

export function sharedStore(): Store {
  shared ??= createStore();
  return shared;
}

/**
 * The address of so many words, which hold whatever was there. A vector may be read past their end.
 */
export function take(store: Store, count: number): number {
  const at = VECTOR * Math.ceil(store.next / VECTOR);
  store.next = at + WORD * count;
  const missing = store.next + VECTOR - WORD * store.words.length;
  if (missing > 0) {
    store.memory.grow(Math.ceil(missing / PAGE));
    store.floats = new Float32Array(store.memory.buffer);
    store.words = new Int32Array(store.memory.buffer);
  }
  return at;
}

export function takeZeros(store: Store, count: number): number {
  const at = take(store, count);
  store.words.fill(0, at / WORD, at / WORD + count);
  return at;
}

/** Writes a record: its addresses and whole numbers, then its floats. Either alone makes a list. */
export function write(
  store: Store,
  wholes: ArrayLike<number>,
  floats: ArrayLike<number> = [],
): number {
  const at = take(store, wholes.length + floats.length);
  const first = at / WORD;
  for (let i = 0; i < wholes.length; i++) store.words[first + i] = wholes[i];
  store.floats.set(floats, first + wholes.length);
  return at;
}

/** Writes floats, with zeros up to `length`. */
export function writeRow(
  store: Store,
  values: ArrayLike<number>,
  length: number = values.length,
): number {
  const at = length > values.length ? takeZeros(store, length) : take(store, length);
  store.floats.set(values, at / WORD);
  return at;
}

export type Writer<Data> = (store: Store, data: Data) => number;

/** What is written once, however often its address is asked for. */
export function once<Data extends object>(writer: Writer<Data>): Writer<Data> {
  return (store, data) => remember(store.written, data, () => writer(store, data));
}
