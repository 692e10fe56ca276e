import { on } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import type { TopLevelSpec } from 'vega-lite';
import { loadBundle } from '../../files/bundles.ts';
import { runShare } from '../../parallel/spare.ts';
import { loadDrawing, toSvg } from './bundled.ts';
import type { Drawing, Order } from './pen.ts';
import { loadResvg, toPng } from './png.ts';

type Trials = typeof import('../../workloads/runner/trial.ts');

/** By the whole text of a chart, so that one that has changed since is drawn anew. */
const drawnAhead = new Map<string, Promise<Drawing>>();

async function drawAhead(spec: TopLevelSpec): Promise<void> {
  const key = JSON.stringify(spec);
  const svg = await toSvg(spec);
  drawnAhead.set(
    key,
    toPng(svg).then((png) => ({ svg, png })),
  );
}

async function draw(spec: TopLevelSpec): Promise<Drawing> {
  return drawnAhead.get(JSON.stringify(spec)) ?? { svg: await toSvg(spec) };
}

async function serve(port: MessagePort): Promise<void> {
  const { runTrial } = loadBundle<Trials>('trials').exports;
  // The process loads its locale data once, so the report's tables need not wait for it.
  new Intl.Collator('en');
  new Intl.NumberFormat('en-US');
  for await (const [order] of on(port, 'message') as AsyncIterable<[Order]>) {
    if (order === 'load') await Promise.all([loadDrawing(), loadResvg()]);
    else if ('trials' in order) port.postMessage(runShare(order.trials, runTrial));
    else if ('ahead' in order) for (const spec of order.ahead) await drawAhead(spec);
    else {
      for (const spec of order.specs) port.postMessage(await draw(spec));
      return;
    }
  }
}

if (parentPort) serve(parentPort);
