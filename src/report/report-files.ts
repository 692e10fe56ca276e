import type { Run } from '../explore/runs/run.ts';
import type { Files } from '../files/outputs.ts';
import { accuracyChart } from './charts/accuracy.ts';
import { winnerMapCharts } from './charts/winner-map.ts';
import { diagramFiles } from './diagrams/files.ts';
import type { Pen } from './drawing/pen.ts';
import { withFileNames } from './file-names.ts';
import { figuresOf, powerCharts } from './page/figures.ts';
import { reportPage } from './page/page.ts';
import { type View, viewsOf } from './page/views.ts';
import { chartFiles } from './render.ts';
import type { Key, Row } from './rows.ts';
import { tabulate } from './tabulate.ts';
import type { Chart } from './theme.ts';

function chartsOf(run: Run, key: Key, rows: Row[], views: View[]): Chart[] {
  return [
    ...figuresOf(run, key, views, rows),
    ...powerCharts(run),
    accuracyChart(run) ?? [],
    winnerMapCharts(run.maps ?? []),
  ].flat();
}

/** The charts that show no design off the fronts, and so can be drawn before the run has its `others`. */
export function frontCharts(stored: Run): Chart[] {
  if (stored.front.length === 0) return [];
  const run = withFileNames(stored);
  const { key, rows } = tabulate(run);
  const views = viewsOf(run, key, rows).map((view) => ({ ...view, plots: [] }));
  return chartsOf(run, key, rows, views);
}

/** The report and its charts, by path within a run folder. They depend on the run alone. */
export async function reportFiles(stored: Run, pen?: Pen): Promise<Files> {
  const run = withFileNames(stored);
  const { key, rows } = tabulate(run);
  const views = viewsOf(run, key, rows);
  const charts = chartsOf(run, key, rows, views);
  const drawn = chartFiles(
    charts.map(({ name, spec }) => ({ name: `charts/${name}`, spec })),
    pen?.draw,
  );
  const diagrams = diagramFiles(run);
  const files = drawn.then((each) => ({ ...each, ...diagrams }));
  return { 'report.html': await reportPage(run, key, rows, views, files), ...(await files) };
}
