import { once } from 'node:events';
import { parentPort } from 'node:worker_threads';
import type { TopLevelSpec } from 'vega-lite';
import { toSvg } from './bundled.ts';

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

if (parentPort) {
  await toSvg(WARM_UP);
  // The process loads its locale data once, so the report's tables need not wait for it.
  new Intl.Collator('en');
  new Intl.NumberFormat('en-US');
  const [specs] = await once(parentPort, 'message');
  for (const spec of specs) parentPort.postMessage(await toSvg(spec));
}
