import { at, InputError } from '../spec/errors.ts';
import { readBytes } from '../spec/files.ts';
import { LIMITS } from '../spec/limits.ts';
import { readNpy } from './formats/npy.ts';
import { isWav, readWav } from './formats/wav.ts';
import { oneChannel, type ReadOptions, type Recording, signalOf } from './recording.ts';
import type { Signal } from './signal.ts';

export { decodeWav } from './formats/wav.ts';
export type { ReadOptions } from './recording.ts';

async function readRecording(path: string, options: ReadOptions): Promise<Recording> {
  const bytes = readBytes(path, LIMITS.signalFileBytes);
  return at(path, () => {
    if (isWav(bytes)) return readWav(bytes);
    if (bytes.toString('latin1', 0, 6) === '\x93NUMPY') return readNpy(bytes, options);
    throw new InputError('this is not a WAV or NPY file.');
  });
}

/** One channel or variable of a file. */
export async function loadSignal(path: string, options: ReadOptions = {}): Promise<Signal> {
  const recording = await readRecording(path, options);
  return at(path, () => oneChannel(recording, path, options));
}

/** Every channel of a file, such as the colour planes of a picture; or only `options.channel`, if given. */
export async function loadChannels(path: string, options: ReadOptions = {}): Promise<Signal[]> {
  if (options.channel !== undefined) return [await loadSignal(path, options)];
  const recording = await readRecording(path, options);
  return at(path, () =>
    Array.from({ length: recording.channels }, (_, i) => signalOf(recording, path, i + 1, options)),
  );
}
