import { Row, Wholes } from './lanes';

// What ../records.ts writes, field for field. The interfaces that it takes say what each means.

@unmanaged
export class Histogram {
  counts: Row;
  sizes: Row;
  spreads: Row;
}

@unmanaged
export class Fit {
  histogram: Histogram;
  largeCounts: Row;
  deviations: Row;
  large: i32;
  levels: f32;
  range: f32;
}

@unmanaged
export class Quantiser {
  histogram: Histogram;
  clippable: Row;
  fit: Fit;
  large: i32;
  ranging: i32;
  rounds: i32;
  levels: f32;
  range: f32;
}

@unmanaged
export class Mixing {
  counts: Row;
  powers: Row;
  width: i32;
}

@unmanaged
export class Pack {
  group: i32;
  bin: i32;
  target: i32;
  counts: v128;
  powers: v128;
  sizes: v128;
}

@unmanaged
export class Flows {
  turn: Mixing | null;
  inflow: Mixing;
  mvms: Row;
  classOutputs: Row;
  classPowers: Row;
  partials: Row;
  outputs: Row;
  outputPowers: Row;
  packs: usize;
  packCount: i32;
  reach: f32;
  digitalPower: f32;
  turned: f32;
}

@unmanaged
export class ClassErrors {
  wired: Row;
  held: Row;
  noises: Row;
  gain: f32;
  passed: f32;
  noise: f32;
  random: f32;
}

@unmanaged
export class ArrayErrors {
  /** [classes][variants]: the addresses of those that have been asked for. */
  known: usize;
  plainStep: f32;
  floor: f32;
  limit: f32;
  cellGain: f32;
}

@unmanaged
export class Passage {
  flows: Flows;
  drivers: Quantiser;
  array: ArrayErrors;
  adc: Quantiser;
}

@unmanaged
export class Mvms {
  values: Row;
  starts: Wholes;
  weights: Row;
  count: i32;
}

@unmanaged
export class Coding {
  mvms: Mvms;
  /** Room for the signed codes of one MVM, and a vector more. */
  codes: Row;
  levels: i32;
  step: f32;
  dither: f32;
}
