// The fields of Batch in ../kernels.ts.
export let x: usize = 0;
export let vectors: i32 = 0;
export let inputs: i32 = 0;
export let levels: i32 = 0;
export let rowsPerInput: i32 = 0;
export let width: i32 = 0;
export let scratch: usize = 0;

export function setBatch(
  xAt: usize,
  count: i32,
  inputCount: i32,
  largest: i32,
  rows: i32,
  padded: i32,
  scratchAt: usize,
): void {
  x = xAt;
  vectors = count;
  inputs = inputCount;
  levels = largest;
  rowsPerInput = rows;
  width = padded;
  scratch = scratchAt;
}

export function codeOf(value: f32): i32 {
  return <i32>min<f32>(<f32>levels, abs<f32>(value) + 0.5);
}

export function rowOf(input: i32, value: f32): i32 {
  return input * rowsPerInput + ((rowsPerInput - 1) & <i32>(value < 0));
}
