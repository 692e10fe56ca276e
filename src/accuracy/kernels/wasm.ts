import { withAddressSpace } from '../wasm-start.ts';
import type { Batch, Kernels } from './kernels.ts';
import { WASM } from './wasm.generated.ts';

type Exports = Record<
  Exclude<keyof Kernels, 'heap'> | 'setBatch' | 'setColumns' | 'setIntegrators',
  (...args: number[]) => number
> & {
  memory: WebAssembly.Memory;
};

const PAGE = 65_536;
const WORD = 4;

let shared: Kernels | undefined;

/** The SIMD kernels of assembly/, one instance for each thread. They take addresses in bytes. */
export function wasmKernels(): Kernels {
  if (shared) return shared;
  const module = new WebAssembly.Module(Buffer.from(WASM, 'base64'));
  const wasm = withAddressSpace(() => new WebAssembly.Instance(module))
    .exports as unknown as Exports;
  const setBatch = (b: Batch): number =>
    wasm.setBatch(
      b.x * WORD,
      b.vectors,
      b.inputs,
      b.levels,
      b.rowsPerInput,
      b.width,
      b.scratch * WORD,
    );
  const move =
    (name: 'gather' | 'scatter'): Kernels['gather'] =>
    (p, vectors, rows, stride) =>
      wasm[name](
        p.data * WORD,
        p.starts * WORD,
        p.offsets * WORD,
        p.count,
        p.scale,
        vectors,
        rows * WORD,
        stride,
      );
  shared = {
    heap(words) {
      const missing = words * WORD - wasm.memory.buffer.byteLength;
      if (missing > 0) wasm.memory.grow(Math.ceil(missing / PAGE));
      return new Float32Array(wasm.memory.buffer);
    },
    program(batch, a, key) {
      setBatch(batch);
      const tables = [a.weights, a.variances, a.columns, a.columnVariances].map(
        (table) => table * WORD,
      );
      wasm.program(a.targets * WORD, a.outputs, a.cells * WORD, a.drawsPerPair, ...tables, key);
    },
    peak: ({ at, count }) => wasm.peak(at * WORD, count),
    histogram: ({ at, count }, perUnit, counts) =>
      wasm.histogram(at * WORD, count, perUnit, counts * WORD),
    quantise: ({ at, count }, step, levels) => wasm.quantise(at * WORD, count, step, levels),
    multiply: ({ at, count }, factor, inner) =>
      wasm.multiply(at * WORD, count, factor.at * WORD, factor.count, inner),
    gather: move('gather'),
    scatter: move('scatter'),
    weigh(batch, mode, table, out) {
      setBatch(batch);
      wasm.weigh(mode, table * WORD, out * WORD);
    },
    slice(batch, c, out, variance) {
      setBatch(batch);
      wasm.setColumns(
        c.cells * WORD,
        c.wires,
        c.resistance,
        c.skip,
        c.variances * WORD,
        c.key,
        c.step,
        c.clip,
      );
      wasm.setIntegrators(c.bitWeights * WORD, c.ceiling);
      wasm.slice(out * WORD, variance * WORD);
    },
    addNoise: (out, variance, draws, count, key, floor = 0) =>
      wasm.addNoise(out * WORD, variance * WORD, draws * WORD, count, key, floor),
    convert(p, vectors, { table, planes, step, rounds }) {
      const places = [p.data * WORD, p.starts * WORD, p.offsets * WORD, p.count];
      wasm.convert(...places, vectors, table * WORD, planes, step, Number(rounds));
    },
  };
  return shared;
}
