#!/usr/bin/env node
import { loadBundle, optimiseLater } from '../files/bundles.ts';

type Program = typeof import('./program.ts');

const args = process.argv.slice(2);
const use = args[0] === 'estimate' ? 'estimate' : 'all';

/** These make the dashboard print, and not take the screen. */
const PRINTING = ['--json', '--help', '-h', '--version', '-V'];

/** Ink's layout engine loads only as an ES module, so the dashboard has a bundle of that kind. */
async function loadDashboard(): Promise<Program> {
  const { hasTerminal, showOpening } = await import('../dashboard/opening.ts');
  if (hasTerminal() && !args.some((arg) => PRINTING.includes(arg))) showOpening();
  return import(new URL('../bundle/program.js', import.meta.url).href);
}

async function start(): Promise<void> {
  const { main } =
    args[0] === 'dashboard' ? await loadDashboard() : loadBundle<Program>('program', use).exports;
  await main(args, optimiseLater);
  // All is done and written by then, and freeing memory piece by piece would only take time.
  process.once('beforeExit', () => process.exit());
}

start();
