import { createRequire } from 'node:module';
import { packagePath } from '../../files/files.ts';

export const FONT_FAMILY = 'DejaVu Sans Condensed';

const FILES = ['DejaVuSansCondensed.ttf', 'DejaVuSansCondensed-Bold.ttf'];

/** The characters of afft's own labels, and of most users'. */
export const COMMON_CHARACTER = /[ -~\u00a0-\u00ffΣΩμπσ–—‘’“”…←↑→↓−√≤≥]/;

const ALL_COMMON = new RegExp(`^${COMMON_CHARACTER.source}*$`);

export function wholeFonts(): string[] {
  const { resolve } = createRequire(import.meta.url);
  return FILES.map((file) => resolve(`dejavu-fonts-ttf/ttf/${file}`));
}

/** The same with only the common characters, as the build makes them. */
export const smallFonts = (): string[] => FILES.map((file) => packagePath('dist', 'fonts', file));

/** The smallest font files that will do, since resvg reads one anew for each glyph. */
export const fontsFor = (svg: string): string[] =>
  ALL_COMMON.test(svg) ? smallFonts() : wholeFonts();
