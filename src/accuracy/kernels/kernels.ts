/** Table rows are padded to a multiple of this many columns: four SIMD vectors. */
export const PANEL = 16;

/**
 * What `weigh` multiplies each row by: the input, what rounding it to a code loses, or Σ 4^bit over
 * its code's bits.
 */
export const WEIGH = { value: 0, residual: 1, noise: 2 } as const;

export const WIRES = { none: 0, lumped: 1, ladder: 2 } as const;

/**
 * A batch of MVMs on one array. Addresses are indices into the heap; conductances are in units of a
 * full weight.
 */
export interface Batch {
  /** [vectors][inputs], in input steps. */
  x: number;
  vectors: number;
  inputs: number;
  /** The largest input code. */
  levels: number;
  /**
   * With 2, row 2i is for positive input i and row 2i + 1 for negative. With 1, signs take separate
   * cycles.
   */
  rowsPerInput: number;
  /** Outputs, padded. */
  width: number;
  /** Room for `scratchWords`. */
  scratch: number;
}

/** What the kernels need for their own work on one batch. */
export const scratchWords = (inputs: number, width: number): number =>
  11 * inputs + 26 * width + 16;

/** An array read one input bit at a time. */
export interface Columns {
  /** [rows][2 × width]: the adding columns, then the subtracting ones. */
  cells: number;
  wires: number;
  /** The lumped resistance, or that of one cell pitch for the ladder. */
  resistance: number;
  /** Only every nth input of the physical array is in use. */
  skip: number;
  /**
   * The read variance of each cell, laid out as `cells`, for a core that converts every column;
   * else 0.
   */
  variances: number;
  key: number;
  /** The step and the limit of that core's ADC; both 0 if it is off. */
  step: number;
  clip: number;
  /**
   * [planes][width]: what each input bit counts for in each integrator; or 0, for exactly 2^bit
   * with no ceiling.
   */
  bitWeights: number;
  /** After each bit, an integrator's sum is kept within this times 2^bit. */
  ceiling: number;
}

/** The converters of one array's outputs. */
export interface Converters {
  /**
   * [outputs][1 + planes], in steps: the comparator's offset, then the weight of each bit of the
   * DAC from the lowest.
   */
  table: number;
  planes: number;
  step: number;
  /** If not, the part of a value between two levels is kept, and only the mismatch is left. */
  rounds: boolean;
}

/**
 * A run of values in the heap. It starts on a multiple of 4, and is followed by zeros up to the
 * next.
 */
export interface Span {
  at: number;
  count: number;
}

/**
 * The places of a batch's values in a stage's data: `data` + starts[vector] + offsets[i]. The lists
 * are whole numbers in the heap.
 */
export interface Places {
  data: number;
  starts: number;
  offsets: number;
  count: number;
  /** Multiplies each value on its way. */
  scale: number;
}

/**
 * A cell table has a row for each of this many steps of weight magnitude, and one past a full
 * weight.
 */
export const CELL_STEPS = 128;

/**
 * The columns of a cell table: the fields of a Cell in full weights, with the mean less the weight
 * itself.
 */
export const CELL = {
  offset: 0,
  spread: 1,
  readVariance: 2,
  decay: 3,
  decaySpread: 4,
  flickerCap: 5,
  flickerScale: 6,
  flickerExponent: 7,
  words: 8,
} as const;

/** An array to program. A table that a run does not need has address 0. */
export interface Programming {
  /** [inputs][outputs], within ±1. */
  targets: number;
  outputs: number;
  cells: number;
  /**
   * Normal draws for each pair of cells: 1, 2 if the zero cell errs too, or 6 if cells decay or
   * flicker.
   */
  drawsPerPair: number;
  /** [rows][width]: the signed weight of each pair of cells, and the variance of reading it. */
  weights: number;
  variances: number;
  /** [rows][2 × width]: the same for each physical cell. */
  columns: number;
  columnVariances: number;
}

/** The simulator's inner loops. plain.ts defines them; wasm.ts does the same with SIMD. */
export interface Kernels {
  /**
   * The heap, grown to at least `words` with its contents kept. Earlier views may no longer be
   * valid.
   */
  heap(words: number): Float32Array;
  /** The largest magnitude. */
  peak(values: Span): number;
  /** Counts each magnitude, times `perUnit` and rounded, in the whole numbers at `counts`. */
  histogram(values: Span, perUnit: number, counts: number): void;
  /** Turns each value into the nearest multiple of `step` within ±`levels` steps. */
  quantise(values: Span, step: number, levels: number): void;
  /**
   * Multiplies complex values, laid out as [outer][the factor's length][inner], in place. Both hold
   * real parts, then imaginary.
   */
  multiply(values: Span, factor: Span, inner: number): void;
  /**
   * Copies `vectors` rows from a stage's data to `rows`, where they lie `stride` apart; and back.
   */
  gather(places: Places, vectors: number, rows: number, stride: number): void;
  scatter(places: Places, vectors: number, rows: number, stride: number): void;
  /**
   * Draws every physical cell. A signed weight is a one-sided pair: one cell holds its magnitude
   * and the other zero.
   */
  program(batch: Batch, array: Programming, key: number): void;
  /** out[vector] = Σ coefficient · table[row]. */
  weigh(batch: Batch, mode: number, table: number, out: number): void;
  /**
   * Adds Σ 2^bit · (adding column − subtracting column) to `out`, through the wires and any column
   * ADC. Unless `variance` is 0, scales it by the power gain that the wires leave for small
   * signals.
   */
  slice(batch: Batch, columns: Columns, out: number, variance: number): void;
  /**
   * Adds to `out` one normal draw of each `variance` + `floor`, with room for them at `draws`.
   * `count` is a multiple of 8.
   */
  addNoise(
    out: number,
    variance: number,
    draws: number,
    count: number,
    key: number,
    floor?: number,
  ): void;
  /**
   * Converts a batch's outputs in place: the sign first, then a binary search of the DAC's levels.
   */
  convert(places: Places, vectors: number, converters: Converters): void;
}
