import type { Run } from '../explore/run.ts';
import { runSummary } from '../explore/summary.ts';
import type { Files } from '../spec/outputs.ts';
import { html, trusted } from './page/html.ts';
import { chartFiles } from './render.ts';
import { chart } from './theme.ts';

/** The report and its charts, by path within a run folder. */
export async function reportFiles(run: Run): Promise<Files> {
  const pareto = chart('charts/pareto-energy-sqnr', {
    data: {
      values: run.front.map(({ group, metrics }) => ({ group, energy: metrics.energy * 1e9, sqnr: metrics.sqnr })),
    },
    mark: 'point',
    encoding: {
      x: { field: 'sqnr', type: 'quantitative', title: 'Predicted SQNR (dB)', scale: { zero: false } },
      y: { field: 'energy', type: 'quantitative', title: 'Energy per transform (nJ)', scale: { type: 'log' } },
      color: { field: 'group', title: null },
    },
  });
  const files = await chartFiles([pareto]);
  const page = html`<!doctype html><meta charset="utf-8"><title>afft report</title>
<pre>${runSummary(run).join('\n\n')}</pre>${trusted(String(files[`${pareto.name}.svg`]))}`;
  return { 'report.html': page.markup, ...files };
}
