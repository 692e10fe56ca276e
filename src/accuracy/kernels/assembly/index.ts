// AssemblyScript. ../plain.ts says what each kernel computes; addresses here are in bytes.
export { round, setBatch } from './batch';
export { addNoise, normals } from './noise';
export { setColumns, slice } from './slice';
export { weigh } from './weigh';
