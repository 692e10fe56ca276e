import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from './errors.ts';
import { onFile, writeAtomic } from './files.ts';

export type Files = Record<string, string | Uint8Array>;

/** Lists what afft wrote in a folder, so that it can tell its own files from the user's. */
export const MANIFEST = '.afft-files';

export function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/**
 * Writes `files` into `folder`, and returns their paths. Unless `force` is set, it writes nothing if that would
 * replace a file that afft did not write, or that has been edited since.
 */
export function writeOutputs(folder: string, files: Files, force = false): string[] {
  const manifest = join(folder, MANIFEST);
  const ours = new Set(existsSync(manifest) ? onFile(manifest, () => readFileSync(manifest, 'utf8')).split('\n') : []);
  const entries = Object.entries(files).map(([name, content]) => ({ name, content, path: join(folder, name) }));
  for (const { name, content } of entries) ours.add(`${digest(content)} ${name}`);
  const foreign = entries.find(
    ({ name, path }) => existsSync(path) && !ours.has(`${digest(onFile(path, () => readFileSync(path)))} ${name}`),
  );
  if (foreign && !force) {
    throw new InputError(
      `${foreign.path} is not afft's, or has been edited. Move it, choose another folder, or add --force to replace it.`,
    );
  }
  // The list goes first, so that a crash between two files leaves both known.
  writeAtomic(manifest, [...ours].filter(Boolean).join('\n'));
  for (const { path, content } of entries) writeAtomic(path, content);
  return entries.map(({ path }) => path);
}
