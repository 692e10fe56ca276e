import type { Files } from '../files/outputs.ts';
import { toSvg } from './drawing/bundled.ts';
import type { Pen } from './drawing/pen.ts';
import { loadResvg, toPng } from './drawing/png.ts';
import type { Chart } from './theme.ts';

const drawHere: Pen['draw'] = (specs) => specs.map(async (spec) => ({ svg: await toSvg(spec) }));

/** Each chart as SVG, PNG and Vega-Lite JSON, by file name. */
export async function chartFiles(charts: Chart[], draw: Pen['draw'] = drawHere): Promise<Files> {
  const drawings = draw(charts.map(({ spec }) => spec));
  const entries = charts.map(async ({ name, spec }, i) => {
    // resvg loads while the first chart is being drawn.
    const [{ svg, png }] = await Promise.all([drawings[i], loadResvg()]);
    return [
      [`${name}.svg`, svg],
      [`${name}.png`, png ?? (await toPng(svg))],
      [`${name}.vl.json`, `${JSON.stringify(spec)}\n`],
    ];
  });
  return Object.fromEntries((await Promise.all(entries)).flat());
}
