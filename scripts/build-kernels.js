import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

/** Warning 112 is about passing vectors to JavaScript, which no module does. */
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--disableWarning', '112'];

/** The simulator has its own memory, and the predictor is given one. */
const MODULES = { kernels: [], profile: ['--importMemory'] };

for (const [name, flags] of Object.entries(MODULES)) {
  const folder = new URL(`../src/accuracy/${name}/`, import.meta.url);
  const files = ['assembly/index.ts', '--baseDir', fileURLToPath(folder), '--outFile', `${name}.wasm`];
  let binary;
  const { error, stderr } = await asc.main([...files, ...FLAGS, ...flags], {
    writeFile: (_, contents) => {
      binary = contents;
    },
  });
  if (error) {
    console.error(stderr.toString());
    process.exit(1);
  }
  // The binary goes into a module, so that no file is needed at run time.
  writeFileSync(
    new URL('wasm.generated.ts', folder),
    `export const WASM: string = '${Buffer.from(binary).toString('base64')}';\n`,
  );
}
