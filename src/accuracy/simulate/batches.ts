import { hash } from '../random.ts';
import { BATCH, type Crossbar } from './crossbar.ts';

/** Where one array reads and writes within an MVM, and how values are scaled on the way. */
export interface Route {
  input: Float64Array;
  output: Float64Array;
  inputAt: Int32Array;
  outputAt: Int32Array;
  perStep: number;
  gain: number;
}

/** The MVMs that one array runs: in each frame, every nth of those that start at `from` and end at `to`. */
export interface Share {
  from: Int32Array;
  to: Int32Array;
  first: number;
  every: number;
  frames: number;
  inputStride: number;
  outputStride: number;
}

function gather(x: Float32Array, { input, inputAt, perStep }: Route, from: Int32Array, vectors: number): void {
  const inputs = x.length / BATCH;
  for (let v = 0; v < vectors; v++) {
    const start = from[v];
    const row = v * inputs;
    for (let i = 0; i < inputAt.length; i++) x[row + i] = input[start + inputAt[i]] * perStep;
  }
}

function scatter(out: Float32Array, { output, outputAt, gain }: Route, to: Int32Array, vectors: number): void {
  const width = out.length / BATCH;
  for (let j = 0; j < outputAt.length; j++) {
    const offset = outputAt[j];
    for (let v = 0; v < vectors; v++) output[to[v] + offset] = out[v * width + j] * gain;
  }
}

/** Runs a programmed array's MVMs, a batch at a time. */
export function runMvms(crossbar: Crossbar, route: Route, share: Share, key: number): void {
  const from = new Int32Array(BATCH);
  const to = new Int32Array(BATCH);
  let vectors = 0;
  let batches = 0;
  const flush = (): void => {
    gather(crossbar.x, route, from, vectors);
    crossbar.run(vectors, hash(key, batches++));
    scatter(crossbar.out, route, to, vectors);
    vectors = 0;
  };
  for (let frame = 0; frame < share.frames; frame++) {
    for (let m = share.first; m < share.from.length; m += share.every) {
      from[vectors] = frame * share.inputStride + share.from[m];
      to[vectors++] = frame * share.outputStride + share.to[m];
      if (vectors === BATCH) flush();
    }
  }
  if (vectors > 0) flush();
}
