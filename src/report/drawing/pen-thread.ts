import { on } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import type { TopLevelSpec } from 'vega-lite';
import { loadBundle } from '../../files/bundles.ts';
import { runShare } from '../../parallel/spare.ts';
import { toSvg } from './bundled.ts';
import type { Order } from './pen.ts';

type Trials = typeof import('../../workloads/runner/trial.ts');

/** Drawing this first has much of Vega running fast before the real charts come. */
const WARM_UP: TopLevelSpec = {
  title: 'Warm-up',
  data: { values: [1, 10].map((x) => ({ x, kind: String(x) })) },
  encoding: {
    x: { field: 'x', type: 'quantitative', scale: { type: 'log' } },
    color: { field: 'kind' },
  },
  layer: [{ mark: 'point' }, { mark: 'line' }, { mark: 'text' }],
};

async function serve(port: MessagePort): Promise<void> {
  const { runTrial } = loadBundle<Trials>('trials').exports;
  // The process loads its locale data once, so the report's tables need not wait for it.
  new Intl.Collator('en');
  new Intl.NumberFormat('en-US');
  for await (const [order] of on(port, 'message') as AsyncIterable<[Order]>) {
    if (order === 'warm up') await toSvg(WARM_UP);
    else if ('trials' in order) port.postMessage(runShare(order.trials, runTrial));
    else {
      for (const spec of order.specs) port.postMessage(await toSvg(spec));
      return;
    }
  }
}

if (parentPort) await serve(parentPort);
