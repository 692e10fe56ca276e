import { createRequire } from 'node:module';
import type { TopLevelSpec } from 'vega-lite';
import type { Chart } from './theme.ts';

// Vega and resvg are imported on first use, since they take longer to load than most commands take to run.

export async function toSvg(spec: TopLevelSpec): Promise<string> {
  const [vega, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  const view = new vega.View(vega.parse(compile(spec).spec), { renderer: 'none' });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

/** At twice the SVG's size, in a shipped font, so that text shows on a machine that has none. */
export async function toPng(svg: string): Promise<Uint8Array> {
  const { Resvg } = await import('@resvg/resvg-js');
  const { resolve } = createRequire(import.meta.url);
  const fontFiles = ['', '-Bold'].map((weight) => resolve(`dejavu-fonts-ttf/ttf/DejaVuSansCondensed${weight}.ttf`));
  const font = { loadSystemFonts: false, fontFiles, defaultFontFamily: 'DejaVu Sans Condensed' };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: 2 } }).render().asPng();
}

/** Each chart as SVG, PNG and Vega-Lite JSON, by file name. */
export async function chartFiles(charts: Chart[]): Promise<Record<string, string | Uint8Array>> {
  const files: Record<string, string | Uint8Array> = {};
  for (const { name, spec } of charts) {
    const svg = await toSvg(spec);
    files[`${name}.svg`] = svg;
    files[`${name}.png`] = await toPng(svg);
    files[`${name}.vl.json`] = `${JSON.stringify(spec)}\n`;
  }
  return files;
}
