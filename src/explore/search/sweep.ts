import { runTasks } from '../../parallel/tasks.ts';
import { FORMAT_VERSION } from '../../text/document.ts';
import type { AnswerControl } from '../answer/answer.ts';
import { type Checkpoint, saveCheckpoint } from '../runs/folder.ts';
import type { Space } from '../study/space.ts';
import {
  checkUnchanged,
  fingerprintOf,
  partsOfShard,
  type Shard,
  tallier,
  tallierFor,
} from './parts.ts';
import { emptyTally, joinTally, type Tally } from './tally.ts';

/** Milliseconds between checkpoints, at the least. */
const SAVE_EVERY = 500;
/** A large front takes a while to write, so this many times as long passes before the next. */
const WORK_PER_SAVE = 50;

export function freshCheckpoint(space: Space, shard: Shard): Checkpoint {
  const { study, constraints } = space.sweep;
  const parts = partsOfShard(space, shard).length;
  return {
    formatVersion: FORMAT_VERSION,
    fingerprint: fingerprintOf(space),
    study,
    shard,
    parts,
    done: [],
    tally: emptyTally(constraints.length),
    seconds: 0,
  };
}

/**
 * Evaluates the parts that `progress` lacks, adding them to it, and saves it in `folder` as it
 * goes.
 */
export async function completeSweep(
  space: Space,
  progress: Checkpoint,
  folder: string | undefined,
  control: AnswerControl,
): Promise<void> {
  const done = new Set(progress.done);
  const parts = partsOfShard(space, progress.shard).filter((part) => !done.has(part.number));
  const started = performance.now() - 1000 * progress.seconds;
  let nextSave = 0;
  const save = (): void => {
    const now = performance.now();
    progress.seconds = (now - started) / 1000;
    if (folder !== undefined) saveCheckpoint(folder, progress);
    nextSave = now + Math.max(SAVE_EVERY, WORK_PER_SAVE * (performance.now() - now));
  };
  const onPart = (tally: Tally, index: number): void => {
    joinTally(progress.tally, tally);
    progress.done.push(parts[index].number);
    if (performance.now() > nextSave) save();
    if (progress.done.length < progress.parts) control.forecast?.watch(progress.tally);
    control.onProgress?.({ phase: 'sweeping', done: progress.done.length, total: progress.parts });
  };
  save();
  try {
    const job = { module: 'explore/search/parts.js', run: tallier(space), runnerFor: tallierFor };
    await runTasks(job, parts, onPart, control);
  } finally {
    save();
  }
  // Comparing and simulating the front read the model files again.
  checkUnchanged(space, progress.fingerprint);
}
