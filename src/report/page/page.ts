import { createHash } from 'node:crypto';
import { counted, signalLabel } from '../../estimate/describe.ts';
import type { Run } from '../../explore/runs/run.ts';
import type { Files } from '../../files/outputs.ts';
import { formatNumber } from '../../text/format.ts';
import { mapChartNames } from '../charts/winner-map.ts';
import { plain } from '../plain.ts';
import type { Key, Row } from '../rows.ts';
import { answerSection } from './answer.ts';
import { assumptionsSection } from './assumptions.ts';
import { designSection } from './design.ts';
import { digitalSection } from './digital.ts';
import { chartName } from './figures.ts';
import { type Content, type Html, html, trusted } from './html.ts';
import { namedSection } from './named.ts';
import { pack } from './pack.ts';
import { powerSection } from './power.ts';
import { scripts } from './scripts.ts';
import { STYLE } from './style.ts';
import { fold } from './tables.ts';
import type { View } from './views.ts';

/** The page aims to stay under this many bytes, so that it can be mailed. */
const MOST_BYTES = 4_950_000;

function header({ version, shard }: Run, title: string): Html {
  const part = shard && html`<p>Shard ${shard.index} of ${shard.count}: not the whole study.</p>`;
  return html`<header><p class="kicker">Analog in-memory FFT · modelled by afft ${plain(version)}</p><h1>${title}</h1>${part}</header>`;
}

function thinning({ front, others, evaluated, sampleRate }: Run): string {
  const rest = evaluated - front.length;
  const kept =
    front.length > 0
      ? `The whole front is here: ${counted(front.length, 'design')}.`
      : 'There is no front.';
  if (others.length === rest) return `${kept} No design was left out.`;
  const kind = front.length > 0 ? 'other' : 'infeasible';
  return `${kept} The ${formatNumber(rest)} ${kind} designs were thinned to an even random sample of ${formatNumber(others.length)}, each kept with a chance of ${formatNumber(100 * sampleRate, 2)}%.`;
}

function exploreSection(run: Run, views: View[], withBreakdowns: boolean): Html {
  const choice = html`<label>Show <select id="view">${views.map(({ label }) => html`<option>${label}</option>`)}</select></label>`;
  return html`<section id="explore"><h2>The trade-offs</h2>
<p>${thinning(run)} ${!withBreakdowns && 'To keep this file small, only named and simulated designs keep their breakdowns; run.json has them all.'}
${run.front.length > 1 && "A design can be on the front through an objective that a chart does not show; steps join the best on that chart's two axes."}</p>
<noscript><p class="notice">These charts need JavaScript. The run folder holds them as SVG and PNG, in charts/.</p></noscript>
<div class="toolbar">${views.length > 1 && choice}<span class="quiet">Hover for a design, click for its breakdowns, drag to filter.</span>
<button type="button" id="clear" disabled>Clear filter</button></div>
<div class="explorer"><div id="pareto"></div><aside id="detail" aria-live="polite"></aside>
<div id="linked"><div id="knobs"><h3>The knobs that vary along the front</h3><p class="quiet" id="lines"></p><div class="scroll"><div id="parallel"></div></div></div>
<div id="front"></div></div></div></section>`;
}

/** The page's scripts, and the policy that lets only them run. */
function guardedScripts(): { code: string[]; policy: string } {
  const code = scripts();
  const hashes = code.map(
    (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`,
  );
  // Vega compiles its expressions to functions, and its tooltips bring their own style sheet.
  const policy = `default-src 'none'; script-src ${hashes.join(' ')} 'unsafe-eval'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'`;
  return { code, policy };
}

/** The whole page. What needs no chart is done while the `drawings` are being made. */
export async function reportPage(
  run: Run,
  key: Key,
  rows: Row[],
  views: View[],
  drawings: Promise<Files>,
): Promise<string> {
  const { code, policy } = guardedScripts();
  const packedFor = pack({ key, objectives: run.objectives, views }, rows);
  const files = await drawings;
  const figure = (name: string): Content => {
    const svg = files[`charts/${name}.svg`] as string | undefined;
    return svg && html`<figure class="scroll">${trusted(svg)}</figure>`;
  };
  const comparisons = views.map((view, i) => {
    const drawn = figure(chartName('comparison', views, view));
    return drawn && views.length > 1 ? fold(view.label, drawn, i === 0) : drawn;
  });
  const costs = views.flatMap((view) => figure(chartName('accuracy-cost', views, view)) ?? []);
  const accuracy = figure('accuracy');
  const maps = mapChartNames(run.maps ?? []).map(figure);
  const title = plain(run.study.name ?? 'Design study');
  const page = (data: string, withBreakdowns: boolean): string =>
    html`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${trusted(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title><link rel="icon" href="data:,"><style>${trusted(STYLE)}</style></head>
<body>${header(run, title)}<main>
${answerSection(run)}
${designSection(run, figure)}
${namedSection(run)}
${maps.length > 0 && html`<section id="maps"><h2>Who wins, by size and accuracy</h2>${maps}</section>`}
${costs.length > 0 && html`<section id="accuracy-cost"><h2>What accuracy costs</h2>${costs}</section>`}
${exploreSection(run, views, withBreakdowns)}
${digitalSection(run, comparisons)}
${powerSection(run, figure)}
${
  accuracy &&
  html`<section id="accuracy"><h2>How far the prediction holds</h2>
<p>The sweep and its constraint use the SQNR predicted on ${plain(signalLabel(run.predictedOn))}. These designs were also simulated, by Monte Carlo.</p>${accuracy}</section>`
}
${assumptionsSection(run)}
</main><footer>Every analog figure is modelled, not measured. <code>afft report</code> remakes this page from the run folder.</footer>
<script type="text/plain" id="data">${trusted(data)}</script>
${code.map((text) => html`<script>${trusted(text)}</script>\n`)}</body></html>
`.markup;
  const room = MOST_BYTES - Buffer.byteLength(page('', false));
  const { text, withBreakdowns } = packedFor(room);
  return page(text, withBreakdowns);
}
