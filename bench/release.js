import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, path, repeat, run, show } from './tools.js';

const FIRST_SOURCES = 'input,programming,drift,read-noise,ir-drop,adc';

/** Whole commands that both releases take. The bundled study has since gained input bits, so they are named. */
const COMMANDS = [
  { name: 'estimate', rounds: 21, args: () => ['estimate', path('../examples/paper-4096.yaml')] },
  {
    name: 'explore, 64 points',
    rounds: 11,
    args: (out) => ['explore', '--size', '64', '--lanes', '1,8', '--input-bits', '8', '--out', out],
  },
  { name: 'explore, 4096 points', rounds: 11, args: (out) => ['explore', '--input-bits', '8', '--out', out, '--json'] },
  {
    name: 'explore, the bundled study',
    rounds: 5,
    args: (out) => ['explore', '--input-bits', '6,8,10', '--out', out, '--json'],
  },
  {
    name: 'ten trials, one core',
    rounds: 5,
    pinned: true,
    args: () => ['simulate', '--size', '4096', '--trials', '10', '--errors', FIRST_SOURCES],
  },
];

function timed(checkout, { args, pinned = false }) {
  const folder = mkdtempSync(join(tmpdir(), 'afft-bench-'));
  const words = [process.execPath, join(checkout, 'dist/cli/main.js'), ...args(folder)];
  const started = performance.now();
  const printed = run(words, { pinned });
  const seconds = (performance.now() - started) / 1000;
  rmSync(folder, { recursive: true });
  return { seconds, sweep: words.includes('--json') ? JSON.parse(printed).sweepSeconds : undefined };
}

/** The two take turns, so that a slow spell of the machine falls on both. */
export function againstRelease() {
  const checkouts = [path('..'), ...(process.env.RELEASE ? [process.env.RELEASE] : [])];
  const rows = COMMANDS.flatMap((command) => {
    const rounds = repeat(command.rounds, () => checkouts.map((checkout) => timed(checkout, command)));
    const row = (name, key) => {
      const [now, then] = checkouts.map((_, i) => median(rounds.map((round) => round[i][key])));
      return [name, show(now), show(then), show(then && then / now)];
    };
    return [row(command.name, 'seconds'), ...(rounds[0][0].sweep ? [row('  its sweep', 'sweep')] : [])];
  });
  return [['Whole command, seconds', 'Now', 'First release', 'Times faster'], ...rows];
}
