// AssemblyScript. ../plain.ts says what each kernel computes; addresses here are in bytes.
// Hot loops test at their ends, since only then does V8 keep their constants in registers.
export { setBatch } from './batch';
export { convert } from './convert';
export { gather, histogram, multiply, peak, quantise, scatter } from './data';
export { addNoise } from './noise';
export { program } from './program';
export { setColumns, setIntegrators, slice } from './slice';
export { weigh } from './weigh';
