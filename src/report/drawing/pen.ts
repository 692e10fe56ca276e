import { on } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { TopLevelSpec } from 'vega-lite';
import { packagePath } from '../../files/files.ts';
import type { Shared, Spare } from '../../parallel/spare.ts';
import type { TrialTask } from '../../workloads/runner/trial.ts';
import type { TrialResult } from '../../workloads/runner/workload.ts';

export interface Drawing {
  svg: string;
  /** Present if the chart was drawn ahead. */
  png?: Uint8Array;
}

/**
 * The thread that draws a run's charts. Until then, it helps to simulate the run's designs.
 */
export interface Pen extends Spare<TrialTask, TrialResult> {
  /** Starts on charts that `draw` will likely be asked for. */
  drawAhead(specs: TopLevelSpec[]): void;
  /** It can be called once, since the thread then ends. */
  draw(specs: TopLevelSpec[]): Promise<Drawing>[];
  close(): Promise<unknown>;
}

export type Order =
  { trials: Shared<TrialTask> } | 'load' | { ahead: TopLevelSpec[] } | { specs: TopLevelSpec[] };

/** Touching fresh memory costs this short-lived thread more than collecting often. */
const SMALL_NURSERY = { maxYoungGenerationSizeMb: 6 };

export function startPen(): Pen {
  // A program's own options, such as --input-type, may not suit the thread.
  const thread = new Worker(packagePath('dist', 'bundle', 'pen-thread.cjs'), {
    execArgv: [],
    resourceLimits: SMALL_NURSERY,
  });
  const send = (order: Order): void => thread.postMessage(order);
  // Replies come in the order of the requests. If the thread fails, each throws its error.
  const replies = on(thread, 'message');
  let last: Promise<IteratorResult<unknown[]>> | undefined;
  const reply = async <Reply>(): Promise<Reply> => {
    last = last ? last.then(() => replies.next()) : replies.next();
    return (await last).value[0];
  };
  return {
    share(trials) {
      send({ trials });
      return reply();
    },
    prepare: () => send('load'),
    drawAhead: (ahead) => send({ ahead }),
    draw(specs) {
      send({ specs });
      return specs.map(() => reply());
    },
    close: () => thread.terminate(),
  };
}
