import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const load = createRequire(import.meta.url);
// An import would also load all that the module puts off until it is used.
const { existsSync, readFileSync, writeFileSync }: typeof import('node:fs') = load('node:fs');

/** A script of scripts/bundle-commands.js, once it has run. */
export interface Bundle<Exports> {
  exports: Exports;
  /** Stores all that V8 has compiled of it so far, for later runs. */
  saveCompiled(): void;
}

/**
 * Node 20 has no cheap optimiser, and in a run of seconds its thorough one takes a quarter of the
 * processor. With this it waits until a function is much hotter. Later versions lack the flag.
 * Bytecode that was saved without it, Node's own too, is refused from then on.
 */
export function optimiseLater(): void {
  if (!process.versions.node.startsWith('20.')) return;
  // Little outlives a minor collection, so waking other threads for one costs more than it saves.
  load('node:v8').setFlagsFromString('--interrupt-budget=800000 --no-parallel-scavenge');
}

/**
 * Runs a bundle with the bytecode that the build saved, since compiling takes longer than most
 * commands do. V8 sets aside what another version of it wrote, and compiles as usual. An estimate
 * is so short that it has its own, smaller store.
 */
export function loadBundle<Exports>(
  name: 'program' | 'drawing' | 'trials',
  use: 'estimate' | 'all' = 'all',
): Bundle<Exports> {
  const url = new URL(`../../dist/bundle/${name}.cjs`, import.meta.url);
  const filename = fileURLToPath(url);
  const compiled = `${filename}.${use}.bytecode`;
  // The build writes ASCII, which is quickest to read as Latin-1.
  const script = new Script(readFileSync(url, 'latin1'), {
    filename,
    cachedData: existsSync(compiled) ? readFileSync(compiled) : undefined,
  });
  const module = { exports: {} as Exports };
  script.runInThisContext()(module, createRequire(url), url.href);
  return {
    exports: module.exports,
    saveCompiled: () => writeFileSync(compiled, script.createCachedData()),
  };
}
