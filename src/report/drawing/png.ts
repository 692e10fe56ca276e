import { encodePng } from './encode-png.ts';
import { FONT_FAMILY, fontsFor } from './fonts.ts';

const ZOOM = 2;

/**
 * resvg crops to a copy of the whole picture unless given an empty box, and fresh memory is slow.
 */
const NO_CROP = { left: 0, top: 0, right: 0, bottom: 0 };

/** Loaded on first use, since most commands draw nothing. */
export const loadResvg = (): Promise<typeof import('@resvg/resvg-js')> => import('@resvg/resvg-js');

/**
 * Of a chart with its own ground. In a shipped font, so that text shows on a machine that has none.
 * It is drawn off this thread.
 */
export async function toPng(svg: string): Promise<Uint8Array> {
  const { renderAsync } = await loadResvg();
  const font = { loadSystemFonts: false, fontFiles: fontsFor(svg), defaultFontFamily: FONT_FAMILY };
  const fitTo = { mode: 'zoom', value: ZOOM } as const;
  const image = await renderAsync(svg, { font, fitTo, crop: NO_CROP });
  return encodePng(image.pixels, image.width, image.height);
}
