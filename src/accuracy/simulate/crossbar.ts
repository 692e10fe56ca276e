import type { StageMachine } from '../../plan/machine.ts';
import {
  type Batch,
  type Columns,
  PANEL,
  type Places,
  type Programming,
  scratchWords,
  WEIGH,
  WIRES,
} from '../kernels/kernels.ts';
import { hash } from '../random.ts';
import { integratesExactly, type Readout, readoutOf } from '../sources/readout.ts';
import { lumpedResistance } from '../wires.ts';
import { BATCH, type Starts } from './arrays.ts';
import { cellTable } from './cell-table.ts';
import type { Conditions } from './conditions.ts';
import { type Room, take } from './heap.ts';
import { drawIntegrators } from './integrators.ts';
import { stickCells } from './stuck.ts';

/** Keep an array's other draws apart from its cells'. */
const STREAMS = { stuck: 0x57c, integrators: 0x1e6 };

/** One simulated array, programmed anew for each physical array of a stage. */
export interface Crossbar {
  /** The weights to program, laid out as [inputs][outputs] and within ±1. */
  weights: Float32Array;
  /** Draws every cell for them, and every integrator. */
  program(key: number): void;
  /**
   * Says which of a stage's data the next MVMs read, scaled to input steps, and write, from input
   * steps times full weights.
   */
  connect(from: Port, to: Port): void;
  /** Where each MVM of a batch starts, in the input and in the output. */
  starts: Starts;
  /** Runs the first `vectors` MVMs of the batch. */
  run(vectors: number, key: number): void;
}

interface Port {
  data: number;
  offsets: Int32Array;
  scale: number;
}

export interface CrossbarShape {
  inputs: number;
  outputs: number;
  /** The largest input code. */
  levels: number;
  /** Only every nth input of the physical array is in use. */
  skip: number;
  rowsPerInput: number;
}

/** What the sources that are on do to this array's outputs. */
export function readoutFor(
  { model, circuit }: StageMachine,
  shape: CrossbarShape,
  { errors }: Conditions,
): Readout {
  return readoutOf(
    { model, circuit, rows: rowsOf(shape), planes: Math.log2(shape.levels + 1) },
    errors,
  );
}

const rowsOf = ({ inputs, rowsPerInput, skip }: CrossbarShape): number =>
  inputs * rowsPerInput * skip;

function columnSettings(
  { circuit, model, gmax }: StageMachine,
  shape: CrossbarShape,
  { errors, wireModel }: Conditions,
  { wire, ceiling }: Readout,
): Omit<Columns, 'cells' | 'variances' | 'key' | 'bitWeights'> {
  const span = gmax - model.device.gmin;
  const adc = errors.has('adc') ? model.core.columnAdc : undefined;
  const fullCurrent = span * model.device.readVoltage;
  const step = adc ? adc.step * 2 ** (model.core.adcBits - circuit.adcBits) : 0;
  return {
    wires: wire > 0 ? WIRES[wireModel] : WIRES.none,
    resistance: span * (wireModel === 'ladder' ? wire : lumpedResistance(rowsOf(shape), wire)),
    ceiling: ceiling / span,
    skip: shape.skip,
    step: step / fullCurrent,
    clip: adc ? Math.min(adc.clip, step * (2 ** circuit.adcBits - 1)) / fullCurrent : 0,
  };
}

/** Takes its memory from `room`, and is valid until the heap next grows. */
export function createCrossbar(
  room: Room,
  stage: StageMachine,
  shape: CrossbarShape,
  conditions: Conditions,
): Crossbar {
  const { kernels, next: first } = room;
  const { inputs, outputs, levels, rowsPerInput } = shape;
  const readout = readoutFor(stage, shape, conditions);
  const cells = cellTable(
    stage.model.device,
    stage.gmax,
    stage.circuit.age,
    conditions.errors,
    readout.cellNoise,
  );
  const settings = columnSettings(stage, shape, conditions, readout);
  const floor = readout.floor / (stage.gmax - stage.model.device.gmin) ** 2;
  const isExact = integratesExactly(readout);
  const convertsColumns = settings.step > 0;
  // Where nothing nonlinear comes between the bits, their sum is one plain product.
  const sliced = convertsColumns || settings.wires !== WIRES.none || !isExact;
  const width = PANEL * Math.ceil(outputs / PANEL);
  const size = inputs * rowsPerInput * width;

  const place = (count: number): number => take(room, count).at;
  const tables: Programming = {
    targets: place(inputs * outputs),
    outputs,
    cells: place(cells.values.length),
    drawsPerPair: cells.drawsPerPair,
    weights: !sliced || !conditions.errors.has('input') ? place(size) : 0,
    variances: cells.noisy && !convertsColumns ? place(size) : 0,
    columns: sliced || cells.stuck.length > 0 ? place(2 * size) : 0,
    columnVariances: cells.noisy && convertsColumns ? place(2 * size) : 0,
  };
  const x = place(BATCH * inputs);
  const out = place(BATCH * width);
  const variance = place(BATCH * width);
  const draws = place(BATCH * width);
  const scratch = place(scratchWords(inputs, width));
  const bitWeights = isExact ? 0 : place(readout.bitGains.length * width);
  const placesFor = (count: number): Places => ({
    data: 0,
    starts: place(BATCH),
    offsets: place(count),
    count,
    scale: 1,
  });
  const source = placesFor(inputs);
  const sink = placesFor(outputs);
  const heap = kernels.heap(0).fill(0, first, room.next);
  heap.set(cells.values, tables.cells);
  const batchOf = (vectors: number): Batch => ({
    x,
    vectors,
    inputs,
    levels,
    rowsPerInput,
    width,
    scratch,
  });
  const columns: Columns = {
    ...settings,
    cells: tables.columns,
    variances: tables.columnVariances,
    bitWeights,
    key: 0,
  };
  const wholes = new Int32Array(heap.buffer);
  const attach = (places: Places, { data, offsets, scale }: Port): void => {
    wholes.set(offsets, places.offsets);
    Object.assign(places, { data, scale, count: offsets.length });
  };

  return {
    weights: heap.subarray(tables.targets, tables.targets + inputs * outputs),
    program(key) {
      kernels.program(batchOf(0), tables, key);
      const layout = { rows: inputs * rowsPerInput, rowsPerInput, width };
      if (cells.stuck.length > 0)
        stickCells(heap, tables, layout, cells.stuck, hash(key, STREAMS.stuck));
      if (bitWeights)
        drawIntegrators(heap.subarray(bitWeights), width, readout, hash(key, STREAMS.integrators));
    },
    connect(from, to) {
      attach(source, from);
      attach(sink, to);
      // A last, smaller tile leaves its spare inputs off.
      if (source.count < inputs) heap.fill(0, x, x + BATCH * inputs);
    },
    starts: {
      from: wholes.subarray(source.starts, source.starts + BATCH),
      to: wholes.subarray(sink.starts, sink.starts + BATCH),
    },
    run(vectors, key) {
      const batch = batchOf(vectors);
      kernels.gather(source, vectors, x, inputs);
      if (conditions.errors.has('input'))
        kernels.quantise({ at: x, count: vectors * inputs }, 1, levels);
      if (tables.weights)
        kernels.weigh(batch, sliced ? WEIGH.residual : WEIGH.value, tables.weights, out);
      else heap.fill(0, out, out + vectors * width);
      // Independent Gaussians add, so one draw for each conversion stands for one for each cell and
      // bit.
      if (tables.variances) kernels.weigh(batch, WEIGH.noise, tables.variances, variance);
      if (sliced) {
        columns.key = hash(key, 1);
        kernels.slice(batch, columns, out, tables.variances ? variance : 0);
      }
      if (tables.variances) kernels.addNoise(out, variance, draws, vectors * width, key, floor);
      kernels.scatter(sink, vectors, out, width);
    },
  };
}
