import type { Machine } from '../../plan/plan.ts';
import { type Batch, type Columns, PANEL, WEIGH, WIRES } from '../kernels/kernels.ts';
import { wasmKernels } from '../kernels/wasm.ts';
import { hash } from '../random.ts';
import { lumpedResistance } from '../wires.ts';
import { cellTable } from './cell-table.ts';
import type { Conditions } from './conditions.ts';
import { type Tables, writeCells } from './program.ts';

/** MVMs in one call to the kernels. */
export const BATCH = 64;

/** One simulated array, programmed anew for each physical array of a stage. */
export interface Crossbar {
  /** [BATCH][inputs], in input steps. */
  x: Float32Array;
  /** [BATCH][padded outputs], in input steps times full weights. */
  out: Float32Array;
  /** Draws every cell for `weights`, laid out as [inputs][outputs] and within ±1. */
  program(weights: Float32Array, key: number): void;
  /** Multiplies the first `vectors` rows of `x` into `out`. */
  run(vectors: number, key: number): void;
}

export interface CrossbarShape {
  inputs: number;
  outputs: number;
  /** The largest input code. */
  levels: number;
  /** Only every nth input of the physical array is in use. */
  skip: number;
  gmax: number;
}

function columnSettings(
  { plan, circuit, model }: Machine,
  shape: CrossbarShape,
  { errors, wireModel }: Conditions,
): Omit<Columns, 'cells' | 'variances' | 'key'> {
  const span = shape.gmax - model.device.gmin;
  const rows = shape.inputs * plan.rowsPerInput * shape.skip;
  const adc = errors.has('adc') ? model.core.columnAdc : undefined;
  const fullCurrent = span * model.device.readVoltage;
  const step = adc ? adc.step * 2 ** (model.core.adcBits - circuit.adcBits) : 0;
  return {
    wires: errors.has('ir-drop') && circuit.wire > 0 ? WIRES[wireModel] : WIRES.none,
    resistance: span * (wireModel === 'ladder' ? circuit.wire : lumpedResistance(rows, circuit.wire)),
    skip: shape.skip,
    step: step / fullCurrent,
    clip: adc ? Math.min(adc.clip, step * (2 ** circuit.adcBits - 1)) / fullCurrent : 0,
  };
}

export function createCrossbar(machine: Machine, shape: CrossbarShape, conditions: Conditions): Crossbar {
  const kernels = conditions.kernels ?? wasmKernels();
  const { inputs, outputs, levels } = shape;
  const { rowsPerInput } = machine.plan;
  const cells = cellTable(machine.model.device, shape.gmax, machine.circuit.age, conditions.errors);
  const settings = columnSettings(machine, shape, conditions);
  const convertsColumns = settings.step > 0;
  // Where nothing nonlinear comes between the bits, their sum is one plain product.
  const sliced = convertsColumns || settings.wires !== WIRES.none;
  const width = PANEL * Math.ceil(outputs / PANEL);
  const size = inputs * rowsPerInput * width;

  // Address 0 means "none" to the kernels.
  let words = PANEL;
  const take = (count: number): number => {
    const start = words;
    words += PANEL * Math.ceil(count / PANEL);
    return start;
  };
  const tables: Tables = {
    weights: !sliced || !conditions.errors.has('input') ? take(size) : 0,
    variances: cells.noisy && !convertsColumns ? take(size) : 0,
    columns: sliced ? take(2 * size) : 0,
    columnVariances: cells.noisy && convertsColumns ? take(2 * size) : 0,
    draws: take(12 * width),
  };
  const [x, out, variance, scratch] = [BATCH * inputs, BATCH * width, BATCH * width, 3 * inputs + 10 * width].map(take);
  const heap = kernels.heap(words).fill(0, 0, words);

  return {
    x: heap.subarray(x, x + BATCH * inputs),
    out: heap.subarray(out, out + BATCH * width),
    program: (weights, key) =>
      writeCells({ kernels, heap, tables, cells, inputs, outputs, width, rowsPerInput }, weights, key),
    run(vectors, key) {
      const batch: Batch = { x, vectors, inputs, levels, rowsPerInput, width, scratch };
      if (conditions.errors.has('input')) kernels.round(x, vectors * inputs, levels);
      if (tables.weights) kernels.weigh(batch, sliced ? WEIGH.residual : WEIGH.value, tables.weights, out);
      else heap.fill(0, out, out + vectors * width);
      // Independent Gaussians add, so one draw for each conversion stands for one for each cell and bit.
      if (tables.variances) kernels.weigh(batch, WEIGH.noise, tables.variances, variance);
      if (sliced) {
        const columns = { ...settings, cells: tables.columns, variances: tables.columnVariances, key: hash(key, 1) };
        kernels.slice(batch, columns, out, tables.variances ? variance : 0);
      }
      if (tables.variances) kernels.addNoise(out, variance, vectors * width, key);
    },
  };
}
