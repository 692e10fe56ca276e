import { setImmediate } from 'node:timers/promises';
import type { Threads } from './threads.ts';

/** Tasks that two threads take turns to claim, by counting in memory that they share. */
export interface Shared<Task> {
  tasks: Task[];
  claimed: Int32Array;
}

/** A thread that is there for other work, and can run some tasks until that is due. */
export interface Spare<Task, Result> {
  /** Gives the result of each task that it claimed, by its index. */
  share(shared: Shared<Task>): Promise<Map<number, Result>>;
  /** Says that it may get ready for its own work, once it has done what was shared so far. */
  prepare(): void;
}

function* claims({ tasks, claimed }: Shared<unknown>): Generator<number> {
  for (
    let index = Atomics.add(claimed, 0, 1);
    index < tasks.length;
    index = Atomics.add(claimed, 0, 1)
  )
    yield index;
}

/** The spare thread's part. It leaves a task that fails to the other thread, which reports why. */
export function runShare<Task, Result>(
  shared: Shared<Task>,
  run: (task: Task) => Result,
): Map<number, Result> {
  const results = new Map<number, Result>();
  try {
    for (const index of claims(shared)) results.set(index, run(shared.tasks[index]));
  } catch {}
  return results;
}

function shareWith<Task, Result>(
  spare: Spare<Task, Result>,
  tasks: Task[],
): { shared: Shared<Task>; theirs: Promise<Map<number, Result>> } {
  const claimed = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const shared = { tasks, claimed };
  return { shared, theirs: spare.share(shared).catch(() => new Map<number, Result>()) };
}

/** Tasks that may never be needed. */
export interface Offer<Result> {
  /** Takes back those that have not begun, and gives the others' results by their index. */
  withdraw(): Promise<Map<number, Result>>;
}

export function offerTo<Task, Result>(spare: Spare<Task, Result>, tasks: Task[]): Offer<Result> {
  const { shared, theirs } = shareWith(spare, tasks);
  return {
    async withdraw() {
      const begun = Atomics.exchange(shared.claimed, 0, tasks.length);
      return begun > 0 ? theirs : new Map();
    },
  };
}

/** Runs tasks on this thread, and on the spare one as far as that is free. */
export function withSpare<Task, Result>(
  run: (task: Task) => Result,
  spare: Spare<Task, Result>,
  abort?: AbortSignal,
): Threads<Task, Result> {
  return {
    async run(tasks, onResult) {
      const { shared, theirs } = shareWith(spare, tasks);
      const left = new Set(tasks.keys());
      for (const index of claims(shared)) {
        onResult(run(tasks[index]), index);
        left.delete(index);
        // Lets signals and progress through.
        await setImmediate();
        abort?.throwIfAborted();
      }
      for (const index of left) onResult((await theirs).get(index) ?? run(tasks[index]), index);
    },
    close: async () => {},
  };
}
