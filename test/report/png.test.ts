import { Resvg } from '@resvg/resvg-js';
import { PNG } from 'pngjs';
import { describe, expect, it } from 'vitest';
import { COMMON_CHARACTER, FONT_FAMILY, fontsFor, smallFonts, wholeFonts } from '../../src/report/drawing/fonts.ts';
import { startPen } from '../../src/report/drawing/pen.ts';
import { toPng } from '../../src/report/drawing/png.ts';

function svgOf(text: string): string {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  const lines = ['normal', 'bold'].map(
    (weight, i) => `<text y="${15 * (i + 1)}" font-size="11" font-weight="${weight}">${escaped}</text>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="1800" height="40"><rect width="1800" height="40" fill="#fed"/>${lines.join('')}</svg>`;
}

function inWholeFonts(svg: string): Buffer {
  const font = { loadSystemFonts: false, fontFiles: wholeFonts(), defaultFontFamily: FONT_FAMILY };
  return new Resvg(svg, { font, fitTo: { mode: 'zoom', value: 2 } }).render().asPng();
}

describe('a PNG', () => {
  const common = Array.from({ length: 2 ** 16 }, (_, code) => String.fromCharCode(code))
    .filter((character) => COMMON_CHARACTER.test(character))
    .join('');

  it.each([
    ['every common character, with ligatures and kerning', `${common} office AVA`, smallFonts()],
    ['other scripts', '5 µS, 2 Ω × −3, спектр', wholeFonts()],
  ])('shows %s as the whole fonts do', async (_, text, fonts) => {
    const svg = svgOf(text);
    const png = Buffer.from(await toPng(svg));
    const { width, height, data } = PNG.sync.read(png);
    expect(fontsFor(svg)).toEqual(fonts);
    expect([width, height]).toEqual([3600, 80]);
    expect(data.includes(0)).toBe(true);
    expect(data.equals(PNG.sync.read(inWholeFonts(svg)).data)).toBe(true);
  });
});

describe('the pen', () => {
  it('gives each chart its own drawing, and the error of one that cannot be drawn', async () => {
    const pen = startPen();
    const titled = (title: string) => ({ title, data: { values: [{}] }, mark: 'point' });
    try {
      pen.drawAhead([titled('Second'), titled('Unwanted')]);
      const [first, second, empty] = pen.draw([titled('First'), titled('Second'), {}]);
      await expect(empty).rejects.toThrow(/Invalid specification/);
      expect(await first).toEqual({ svg: expect.stringContaining('>First<') });
      const { svg, png } = await second;
      expect(svg).toContain('>Second<');
      expect(Buffer.from(png).equals(await toPng(svg))).toBe(true);
    } finally {
      await pen.close();
    }
  });
});
