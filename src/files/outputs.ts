import { createHash } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../base/errors.ts';
import { onFile, writeAtomic } from './files.ts';

export type Files = Record<string, string | Uint8Array>;

/** Lists what afft wrote in a folder, so that it can tell its own files from the user's. */
const MANIFEST = '.afft-files';

const PIECE_BYTES = 2 ** 20;

export function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The manifest's lines: a digest and a name for each version of each file that afft wrote. */
function listed(folder: string): Set<string> {
  const path = join(folder, MANIFEST);
  return new Set(
    existsSync(path) ? onFile(path, () => readFileSync(path, 'utf8')).split('\n') : [],
  );
}

function holdsData(path: string): boolean {
  return existsSync(path) && statSync(path).size > 0;
}

/** Reads a piece at a time, since a table of every design can be larger than memory. */
function digestOfFile(path: string): string {
  const hash = createHash('sha256');
  const piece = Buffer.allocUnsafe(PIECE_BYTES);
  const file = openSync(path, 'r');
  try {
    for (let size = readSync(file, piece); size > 0; size = readSync(file, piece))
      hash.update(piece.subarray(0, size));
  } finally {
    closeSync(file);
  }
  return hash.digest('hex');
}

function lineFor(folder: string, name: string, path = join(folder, name)): string {
  return `${onFile(path, () => digestOfFile(path))} ${name}`;
}

/** Removes the files that afft wrote in `folder` and that have not been edited since. */
export function removeOutputs(folder: string): void {
  for (const line of listed(folder)) {
    const name = line.slice(line.indexOf(' ') + 1);
    const inside = name !== '' && !name.split(/[/\\]/).includes('..');
    if (inside && existsSync(join(folder, name)) && lineFor(folder, name) === line)
      rmSync(join(folder, name));
  }
}

function refuseForeign(folder: string, names: string[], ours: Set<string>): void {
  const foreign = names.find(
    (name) => holdsData(join(folder, name)) && !ours.has(lineFor(folder, name)),
  );
  if (foreign === undefined) return;
  throw new InputError(
    `${join(folder, foreign)} is not afft's, or has been edited. Move it, choose another folder, or add --force to replace it.`,
  );
}

/** Fails now, and not after long work, if files of these names could not be written in `folder`. */
export function checkOutputs(folder: string, names: string[], force = false): void {
  let nearest = folder;
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  // The final "/." fails on a file that stands where a folder should.
  onFile(folder, () => accessSync(`${nearest}/.`, constants.W_OK));
  if (!force) refuseForeign(folder, names, listed(folder));
}

/**
 * Adds files to the manifest before they are written, so that a crash between two of them leaves
 * both known.
 */
function enlist(folder: string, names: string[], lines: string[], force: boolean): void {
  const ours = new Set([...listed(folder), ...lines]);
  if (!force) refuseForeign(folder, names, ours);
  writeAtomic(join(folder, MANIFEST), [...ours].filter(Boolean).join('\n'));
}

/**
 * Writes `files` into `folder`, and returns their paths. Unless `force` is set, it writes nothing
 * if that would replace a file that afft did not write, or that has been edited since.
 */
export function writeOutputs(folder: string, files: Files, force = false): string[] {
  const names = Object.keys(files);
  // Text is encoded once, for both its digest and its file.
  const contents = Object.values(files).map((file) =>
    typeof file === 'string' ? Buffer.from(file) : file,
  );
  const lines = names.map((name, i) => `${digest(contents[i])} ${name}`);
  enlist(folder, names, lines, force);
  for (const [i, name] of names.entries()) writeAtomic(join(folder, name), contents[i]);
  return names.map((name) => join(folder, name));
}

/** As `writeOutputs`, for one file that was written piece by piece at `draft`. */
export function adoptOutput(folder: string, name: string, draft: string, force = false): void {
  const path = join(folder, name);
  enlist(folder, [name], [lineFor(folder, name, draft)], force);
  onFile(path, () => renameSync(draft, path));
}
