import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FIRST_SOURCES } from '../dist/accuracy/errors.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const gallery = join(root, 'reports');
const isChart = (name) => /\.(svg|vl\.json)$/.test(name);

const ACCURACY_COST =
  '--size 4096 --max-stages 3 --lanes 64,256 --calibration nominal,cautious --adc ramp,sar --adc-bits 4..12 --input-bits 4..12 --copies 1,2,4,8,16,32,64,128 --where sqnr>=15dB --objectives energy,sqnr';

/** Each command, which of its charts to keep, and what to add to their names. */
const COMMANDS = [
  ['estimate examples/paper-4096.yaml', /./],
  ['explore', /^(?!pareto-energy-area|design|timing)/],
  ['explore --size 16,64,256,1024,4096,16384 --max-stages 4 --adc-bits 4..10 --input-bits 4..9 --verify 0', /^map/],
  [`explore ${ACCURACY_COST} --verify 0`, /^accuracy-cost/],
  [`explore ${ACCURACY_COST} --errors ${FIRST_SOURCES.join()} --verify 0`, /^accuracy-cost/, '-six-errors'],
  ['validate', /./],
  ['compare --size 64..4096', /^(?!power-rate)/],
  ['compare --size 512 --transform rfft --signal stft --rate 16kS/s', /^power-rate/],
  ['sensitivity', /./],
  ['simulate --budget', /^budget/],
];

const scratch = mkdtempSync(join(tmpdir(), 'afft-gallery-'));
try {
  const charts = COMMANDS.flatMap(([command, kept, suffix = ''], i) => {
    console.log(`afft ${command}`);
    const out = join(scratch, String(i));
    const args = [join(root, 'dist/cli/main.js'), ...command.split(' '), '--out', out];
    execFileSync(process.execPath, args, { cwd: root, stdio: 'pipe' });
    const names = readdirSync(out, { recursive: true }).filter((name) => isChart(name) && kept.test(basename(name)));
    return names.map((name) => [join(out, name), basename(name).replace('.', `${suffix}.`)]);
  });
  // The old charts go only once every new one is made.
  for (const name of readdirSync(gallery).filter(isChart)) rmSync(join(gallery, name));
  for (const [path, name] of charts) copyFileSync(path, join(gallery, name));
  console.log(`${charts.length} files in reports/`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
