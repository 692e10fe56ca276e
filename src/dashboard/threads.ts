import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError } from '../base/errors.ts';
import type { Reply, RunControl } from '../parallel/tasks.ts';
import { poolOptions } from '../parallel/threads.ts';
import type { Input, Perform, Result, TaskName } from './tasks.ts';
import type { Order } from './worker.ts';

/** Long tasks have a thread each, so that none waits for another. Edits share the one that browsing keeps warm. */
const THREAD_OF: Record<TaskName, string> = {
  estimate: 'quick',
  whatIf: 'quick',
  check: 'quick',
  compare: 'compare',
  sweep: 'sweep',
  simulate: 'simulate',
  write: 'quick',
  report: 'report',
};

/** Milliseconds that a cancelled quick task has to end by itself, since a new thread takes longer to start. */
const GRACE = 500;

export interface Threads {
  perform: Perform;
  close(): Promise<void>;
}

/** Does tasks on worker threads. Cancelling a task ends its thread. */
export function startThreads(): Threads {
  const pools = new Map<string, Piscina<Order, Reply>>();

  function poolOf(thread: string): Piscina<Order, Reply> {
    const known = pools.get(thread);
    if (known) return known;
    const pool = new Piscina<Order, Reply>({
      ...poolOptions('bundle/dashboard.js'),
      minThreads: 1,
      maxThreads: 1,
    });
    // A thread that fails also rejects its task, and that is what the user is shown.
    pool.on('error', () => pools.delete(thread));
    pools.set(thread, pool);
    return pool;
  }

  async function perform<Name extends TaskName>(
    name: Name,
    input: Input<Name>,
    { abort, onProgress }: RunControl,
  ): Promise<Result<Name>> {
    const thread = THREAD_OF[name];
    const { port1, port2: port } = new MessageChannel();
    port1.on('message', (progress) => onProgress?.(progress));
    const stopper = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const stop = (): void => {
      timer = setTimeout(() => stopper.abort(), thread === 'quick' ? GRACE : 0);
    };
    abort?.addEventListener('abort', stop);
    try {
      const reply = await poolOf(thread).run(
        { name, input, port },
        { transferList: [port], signal: stopper.signal },
      );
      if ('refusal' in reply) throw new InputError(reply.refusal);
      return reply.result as Result<Name>;
    } finally {
      abort?.removeEventListener('abort', stop);
      clearTimeout(timer);
      port1.close();
    }
  }

  // These two are needed as soon as there is a front.
  for (const thread of ['quick', 'compare']) poolOf(thread);
  return {
    perform,
    async close() {
      await Promise.all([...pools.values()].map((pool) => pool.destroy()));
    },
  };
}
