import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { TopLevelSpec } from 'vega-lite';
import { packagePath } from '../../files/files.ts';

/** A thread that draws charts. It loads Vega while a sweep runs, and so is ready when the sweep is done. */
export interface Pen {
  /** Gives each chart as SVG. It can be called once, since the thread then ends. */
  draw(specs: TopLevelSpec[]): Promise<string>[];
  close(): Promise<unknown>;
}

export function startPen(): Pen {
  // A program's own options, such as --input-type, may not suit the thread.
  const thread = new Worker(packagePath('dist', 'report', 'drawing', 'pen-thread.js'), {
    execArgv: [],
  });
  // Replies come in the order of the charts. If the thread fails, the next one throws its error.
  const replies = on(thread, 'message');
  return {
    draw(specs) {
      thread.postMessage(specs);
      return specs.map(async () => (await replies.next()).value?.[0]);
    },
    close: () => thread.terminate(),
  };
}
