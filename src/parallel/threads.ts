import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import type { Piscina } from 'piscina';
import { InputError } from '../base/errors.ts';
import { packagePath } from '../files/files.ts';
import type { Job, Reply, RunControl, WorkOrder } from './tasks.ts';

type OnResult<Result> = (result: Result, index: number) => void;

/** Threads that serve one job through several rounds of tasks, and so start only once. */
export interface Threads<Task, Result> {
  /** Tasks and results must be plain data, and results may come in any order. */
  run(tasks: Task[], onResult: OnResult<Result>): Promise<void>;
  close(): Promise<void>;
}

function thisThread<Task, Result>(
  job: Job<Task, Result>,
  abort?: AbortSignal,
): Threads<Task, Result> {
  return {
    async run(tasks, onResult) {
      for (const [index, task] of tasks.entries()) {
        // Lets signals and progress through.
        await setImmediate();
        abort?.throwIfAborted();
        onResult(await job.run(task), index);
      }
    },
    close: async () => {},
  };
}

const built = (module: string): string => pathToFileURL(packagePath('dist', module)).href;

/** The options of a pool whose threads run the default export of a built module. */
export function poolOptions(module: string): {
  filename: string;
  workerData: string;
  recordTiming: false;
} {
  return { filename: built('parallel/entry.cjs'), workerData: built(module), recordTiming: false };
}

async function startPool(
  minThreads: number,
  maxThreads: number,
): Promise<Piscina<WorkOrder, Reply>> {
  const { Piscina } = await import('piscina');
  return new Piscina({
    ...poolOptions('parallel/worker.js'),
    minThreads,
    maxThreads,
    idleTimeout: Number.POSITIVE_INFINITY,
  });
}

function workers<Task, Result>(
  job: Job<Task, Result>,
  count: number,
  abort?: AbortSignal,
): Threads<Task, Result> {
  const order = {
    url: built(job.module),
    name: (job.runnerFor ?? job.run).name,
    makesRunner: Boolean(job.runnerFor),
  };
  let pool: Piscina<WorkOrder, Reply> | undefined;
  let over = false;
  const close = async (): Promise<void> => {
    over = true;
    // A result that is already on its way reaches a closed pool as an error, which would end the
    // process.
    pool?.removeAllListeners('error').on('error', () => {});
    await pool?.destroy();
  };
  const run = async (tasks: Task[], onResult: OnResult<Result>): Promise<void> => {
    pool ??= await startPool(Math.min(count, tasks.length), count);
    let next = 0;
    const feed = async (from: Piscina<WorkOrder, Reply>): Promise<void> => {
      while (next < tasks.length && !over) {
        const index = next++;
        const reply = await from.run({ ...order, task: tasks[index] });
        if ('refusal' in reply) throw new InputError(reply.refusal);
        if (!over) onResult(reply.result as Result, index);
      }
    };
    abort?.addEventListener('abort', close);
    try {
      abort?.throwIfAborted();
      // Twice as many feeders as threads keep each thread busy while a result is being taken in.
      await Promise.all(new Array(2 * count).fill(pool).map(feed));
    } finally {
      abort?.removeEventListener('abort', close);
      abort?.throwIfAborted();
    }
  };
  return { run, close };
}

const threadCount = (jobs: number): number => Math.min(jobs, 2 * availableParallelism());

/** As `threadsFor`, but even one job runs on a worker. */
export function workerThreads<Task, Result>(
  job: Job<Task, Result>,
  { jobs = 1, abort }: RunControl,
): Threads<Task, Result> {
  return workers(job, threadCount(jobs), abort);
}

/** The caller must close them, however its work ends. */
export function threadsFor<Task, Result>(
  job: Job<Task, Result>,
  { jobs = 1, abort }: RunControl,
): Threads<Task, Result> {
  const count = threadCount(jobs);
  return count > 1 ? workers(job, count, abort) : thisThread(job, abort);
}
