// AssemblyScript, since a sweep passes millions of stages. Addresses here are in bytes.
// It has no `import type`, so biome.json does not ask for that here.
export { ditherFrom, scaleFrom } from './arrays';
export { countBits, countPairs, weighBits } from './bits';
export { fft, multiplyBy } from './fft';
export { reachesOf, sortOutputs, toPlanes } from './outputs';
export { pass } from './propagate';
export { rounding } from './quantiser';

/** Where the callers' memory starts. */
export const heap = __heap_base;
