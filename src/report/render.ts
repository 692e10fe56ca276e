import type { Files } from '../files/outputs.ts';
import { toSvg } from './drawing/bundled.ts';
import type { Pen } from './drawing/pen.ts';
import { toPng } from './drawing/png.ts';
import type { Chart } from './theme.ts';

const drawHere: Pen['draw'] = (specs) => specs.map(toSvg);

/** Each chart as SVG, PNG and Vega-Lite JSON, by file name. */
export async function chartFiles(charts: Chart[], draw: Pen['draw'] = drawHere): Promise<Files> {
  const drawings = draw(charts.map(({ spec }) => spec));
  const entries = charts.map(async ({ name, spec }, i) => {
    const [svg, png] = await Promise.all([drawings[i], toPng(drawings[i])]);
    return [
      [`${name}.svg`, svg],
      [`${name}.png`, png],
      [`${name}.vl.json`, `${JSON.stringify(spec)}\n`],
    ];
  });
  return Object.fromEntries((await Promise.all(entries)).flat());
}
