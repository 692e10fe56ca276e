import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

// The binary goes into a module, so that the simulator needs no file at run time.
const folder = new URL('../src/accuracy/kernels/', import.meta.url);
const flags = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--outFile', 'kernels.wasm'];
let binary;
const { error, stderr } = await asc.main(['assembly/index.ts', '--baseDir', fileURLToPath(folder), ...flags], {
  writeFile: (_, contents) => {
    binary = contents;
  },
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
writeFileSync(
  new URL('wasm.generated.ts', folder),
  `export const WASM: string = '${Buffer.from(binary).toString('base64')}';\n`,
);
