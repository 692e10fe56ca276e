import { createRequire } from 'node:module';
import type { TopLevelSpec } from 'vega-lite';
import type { Chart } from './theme.ts';

// Vega and resvg are imported on first use, since they take longer to load than most commands take to run.

/** Ems for a character of Helvetica or its likes, rounded up. */
function ems(character: string): number {
  if (/[ ijlft.,:;()'/]/.test(character)) return 0.34;
  if (/[mwMW%@]/.test(character) || character > '\u2e7f') return 1;
  return /[a-z\d]/.test(character) ? 0.58 : 0.76;
}

type TextItem = { fontSize?: number; fontWeight?: string };

/** With no canvas, Vega takes every character as 0.8 em, which leaves wide blank margins. */
function textWidth({ fontSize = 11, fontWeight }: TextItem, text: unknown): number {
  return (
    [...String(text ?? '')].reduce((total, character) => total + ems(character), 0) *
    fontSize *
    (fontWeight === 'bold' ? 1.12 : 1)
  );
}

export async function toSvg(spec: TopLevelSpec): Promise<string> {
  const [vega, { compile }] = await Promise.all([import('vega'), import('vega-lite')]);
  (vega as unknown as { textMetrics: { width: typeof textWidth } }).textMetrics.width = textWidth;
  const view = new vega.View(vega.parse(compile(spec).spec), { renderer: 'none' });
  try {
    return await view.toSVG();
  } finally {
    view.finalize();
  }
}

/** At twice the SVG's size, in a shipped font, so that text shows on a machine that has none. */
async function toPng(svg: string): Promise<Uint8Array> {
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
