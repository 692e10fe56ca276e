import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { loadBundle, optimiseLater } from '../dist/files/bundles.js';
import { packagePath } from '../dist/files/files.js';
import { makeReady, trialTask } from '../dist/workloads/runner/runs.js';
import { settingsOf } from '../dist/workloads/runner/settings.js';
import { setUp } from '../dist/workloads/runner/setup.js';

// V8 compiles a function when it is first called. So the commonest commands run once, and what they compiled is saved.
const out = mkdtempSync(join(tmpdir(), 'afft-build-'));
const SMALL = ['--size', '16', '--signal', 'tones', '--frames', '4'];
const COMMANDS = [
  ['explore', ...SMALL, '--lanes', '1,4', '--adc-bits', '7,8', '--input-bits', '8', '--out', out],
  ['simulate', '--size', '16', '--frames', '4'],
];

try {
  const estimate = loadBundle('program', 'estimate');
  await estimate.exports.main(['estimate', packagePath('examples', 'paper-4096.yaml')]);
  estimate.saveCompiled();

  const program = loadBundle('program');
  for (const args of COMMANDS) await program.exports.main(args);
  program.saveCompiled();

  // Bytecode is taken only under the flags that it was saved with, and these two are loaded later.
  optimiseLater();
  const trials = loadBundle('trials');
  const settings = settingsOf({ frames: 4 });
  const ready = makeReady(await setUp({ size: 64, factors: '8x8' }, settings), new Map());
  trials.exports.runTrial(trialTask(ready, settings, 0));
  trials.saveCompiled();

  const drawing = loadBundle('drawing');
  const charts = join(out, 'charts');
  for (const name of readdirSync(charts).filter((file) => file.endsWith('.vl.json')))
    await drawing.exports.toSvg(JSON.parse(readFileSync(join(charts, name), 'utf8')));
  drawing.saveCompiled();
} finally {
  rmSync(out, { recursive: true });
}
