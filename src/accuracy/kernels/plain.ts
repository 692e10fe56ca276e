import { type Batch, type Columns, type Kernels, WEIGH, WIRES } from './kernels.ts';
import { codeOf, plainData } from './plain-data.ts';
import { normal, programPlainly } from './plain-program.ts';

function coefficient(x: number, levels: number, mode: number): number {
  const code = codeOf(x, levels);
  if (mode === WEIGH.value) return x;
  if (mode === WEIGH.residual) return x - Math.sign(x) * code;
  // Reading the binary digits in base 4 gives Σ 4^bit.
  return Number.parseInt(code.toString(2), 4);
}

function rowOf(input: number, x: number, rowsPerInput: number): number {
  return input * rowsPerInput + (rowsPerInput === 2 && x < 0 ? 1 : 0);
}

/**
 * The current, for one volt, through cells that bridge a supply line fed at the top and a sense
 * line read at the bottom. Walking down, the current gathered on the sense line is gather · v +
 * share · I, and the voltage lost on the supply line is lean · v + loss · I, where v is the voltage
 * across this row and I the total.
 */
export function ladder(
  cells: { position: number; conductance: number }[],
  rows: number,
  pitch: number,
): number {
  let gather = 0;
  let share = 0;
  let lean = 0;
  let loss = 0;
  let last = -1;
  for (const { position, conductance } of cells) {
    const r = (position - last) * pitch;
    const divider = 1 + 2 * r * gather;
    const tilt = r * (1 - 2 * share);
    lean = (lean - r * gather) / divider;
    loss += r * (1 - share) + lean * tilt;
    share += (gather / divider) * tilt;
    gather = gather / divider + conductance;
    last = position;
  }
  return gather / (gather * (loss + (rows - last) * pitch) + (lean + 1) * (1 - share));
}

/**
 * One column for one input bit: its ideal sum, what is read, and the gain that the wires leave for
 * small changes.
 */
function readColumn(
  heap: Float32Array,
  batch: Batch,
  columns: Columns,
  on: number[],
  column: number,
  draw: number,
): { sum: number; read: number; gain: number } {
  const { width, rowsPerInput, inputs } = batch;
  const cells = on.map((row) => ({
    position: (row - (row % rowsPerInput)) * columns.skip + (row % rowsPerInput),
    conductance: heap[columns.cells + row * 2 * width + column],
  }));
  const sum = cells.reduce((total, cell) => total + cell.conductance, 0);
  let read = sum;
  if (columns.wires === WIRES.lumped) read = sum / (1 + columns.resistance * sum);
  if (columns.wires === WIRES.ladder)
    read = ladder(cells, inputs * rowsPerInput * columns.skip, columns.resistance);
  const gain = sum > 0 ? (read / sum) ** 2 : 0;
  if (columns.variances) {
    const variance = on.reduce(
      (total, row) => total + heap[columns.variances + row * 2 * width + column],
      0,
    );
    read += gain * Math.sqrt(variance) * normal(columns.key, draw);
  }
  if (columns.step > 0)
    read = columns.step * Math.round(Math.min(columns.clip, Math.max(0, read)) / columns.step);
  return { sum, read, gain };
}

function sliceVector(
  heap: Float32Array,
  batch: Batch,
  columns: Columns,
  v: number,
  out: number,
  variance: number,
): void {
  const { inputs, levels, rowsPerInput, width } = batch;
  const x = [...heap.subarray(batch.x + v * inputs, batch.x + (v + 1) * inputs)];
  const signs = rowsPerInput === 2 ? [0] : [1, -1];
  const planes = Math.log2(levels + 1);
  for (let j = 0; j < width; j++) {
    let total = 0;
    let passed = 0;
    let offered = 0;
    signs.forEach((sign, cycle) => {
      for (let bit = 0; bit < planes; bit++) {
        const on = x.flatMap((value, i) =>
          (codeOf(value, levels) >> bit) & 1 && value * sign >= 0
            ? [rowOf(i, value, rowsPerInput)]
            : [],
        );
        const draw = ((v * 2 + cycle) * planes + bit) * 2 * width + 2 * (j & ~3) + (j & 3);
        const plus = readColumn(heap, batch, columns, on, j, draw);
        const minus = readColumn(heap, batch, columns, on, width + j, draw + 4);
        const weight = columns.bitWeights
          ? heap[columns.bitWeights + bit * width + j]
          : (sign || 1) * 2 ** bit;
        const most = columns.bitWeights ? columns.ceiling * 2 ** bit : Number.POSITIVE_INFINITY;
        total = Math.max(-most, Math.min(most, total + weight * (plus.read - minus.read)));
        offered += 4 ** bit * (plus.sum + minus.sum);
        passed += 4 ** bit * (plus.sum * plus.gain ** 2 + minus.sum * minus.gain ** 2);
      }
    });
    heap[out + v * width + j] += total;
    if (variance) heap[variance + v * width + j] *= offered > 0 ? passed / offered : 0;
  }
}

/**
 * The kernels in plain TypeScript: slow, and the definition that the SIMD ones are tested against.
 */
export function plainKernels(): Kernels {
  let heap = new Float32Array(0);
  return {
    heap(words) {
      if (heap.length >= words) return heap;
      const grown = new Float32Array(words);
      grown.set(heap);
      heap = grown;
      return heap;
    },
    ...plainData(() => heap),
    program: (batch, array, key) => programPlainly(heap, batch, array, key),
    weigh({ x, vectors, inputs, levels, rowsPerInput, width }, mode, table, out) {
      for (let v = 0; v < vectors; v++) {
        const sums = new Float64Array(width);
        heap.subarray(x + v * inputs, x + (v + 1) * inputs).forEach((value, i) => {
          const row = table + rowOf(i, value, rowsPerInput) * width;
          const by = coefficient(value, levels, mode);
          for (let j = 0; j < width; j++) sums[j] += by * heap[row + j];
        });
        heap.set(sums, out + v * width);
      }
    },
    slice(batch, columns, out, variance) {
      for (let v = 0; v < batch.vectors; v++) sliceVector(heap, batch, columns, v, out, variance);
    },
    addNoise(out, variance, _draws, count, key, floor = 0) {
      for (let i = 0; i < count; i++)
        heap[out + i] += Math.sqrt(heap[variance + i] + floor) * normal(key, i);
    },
  };
}
