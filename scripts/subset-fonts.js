import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import subsetFont from 'subset-font';
import { COMMON_CHARACTER, smallFonts, wholeFonts } from '../dist/report/drawing/fonts.js';

const characters = Array.from({ length: 2 ** 16 }, (_, code) => String.fromCharCode(code));
const common = characters.filter((character) => COMMON_CHARACTER.test(character)).join('');
const [whole, small] = [wholeFonts(), smallFonts()];
const folder = dirname(small[0]);

mkdirSync(folder, { recursive: true });
// The licence allows changed fonts under this name, if its notices go with them.
copyFileSync(join(dirname(whole[0]), '../LICENSE'), join(folder, 'LICENSE'));
for (const [i, path] of whole.entries())
  writeFileSync(small[i], await subsetFont(readFileSync(path), common, { noHinting: true }));
