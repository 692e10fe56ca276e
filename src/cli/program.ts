import { Command, CommanderError } from 'commander';
import { InputError } from '../base/errors.ts';
import { packageInfo } from '../files/version.ts';
import { printable } from '../text/format.ts';
import { collect } from './options.ts';

/** Only the command that is asked for is loaded, so none pays for another's libraries. */
const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  explore: () => import('./explore.ts'),
  estimate: () => import('./estimate.ts'),
  macro: () => import('./macro.ts'),
  simulate: () => import('./simulate.ts'),
  compare: () => import('./compare.ts'),
  sensitivity: () => import('./sensitivity.ts'),
  dashboard: () => import('./dashboard.ts'),
  report: () => import('./report.ts'),
  validate: () => import('./validate.ts'),
  calibrate: () => import('./calibrate.ts'),
  merge: () => import('./merge.ts'),
  models: () => import('./models.ts'),
};

const lines = (text: string): string => text.split('\n').map(printable).join('\n');

/** Refuses an empty path to write to, which is what an unset shell variable gives. */
function checkPaths(flags: Record<string, unknown>): void {
  const empty = ['out', 'spectrum'].find((name) => flags[name] === '');
  if (empty)
    throw new InputError(`--${empty}: the path is empty. Give one, or leave the flag out.`);
}

/** Most flags keep only their last value, which someone who repeats one may not expect. */
function warnOfRepeats(command: Command): Command {
  for (const option of command.options.filter(
    ({ required, parseArg }) => required && parseArg !== collect,
  )) {
    let count = 0;
    command.on(`option:${option.name()}`, () => {
      if (++count === 2)
        console.error(
          `warning: ${option.long} is given more than once, and only the last counts. Lists take commas, and conditions "and".`,
        );
    });
  }
  return command;
}

async function run(args: string[], onLoaded?: () => void): Promise<void> {
  const { version, description } = packageInfo();
  const program = new Command('afft')
    .description(description)
    .version(version)
    .configureOutput({ outputError: (text, write) => write(lines(text.replace(/^error/, 'afft'))) })
    .addHelpText(
      'after',
      '\nExample:\n  afft explore --size 4096 --node 40nm,22nm --where "sqnr >= 22 dB and area < 4 mm2"',
    )
    .hook('preAction', (_, command) => checkPaths(command.opts()))
    .exitOverride();
  const loaders = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const load of loaders)
    program.addCommand(warnOfRepeats((await load()).command).copyInheritedSettings(program));
  onLoaded?.();
  await program.parseAsync(args.length > 0 ? args : ['--help'], { from: 'user' });
}

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  if (error instanceof InputError) {
    console.error(`afft: ${lines(error.message)}`);
    return 2;
  }
  if (process.env.AFFT_DEBUG) console.error(error);
  else
    console.error(
      `afft: unexpected failure: ${lines(String(error))}\nThis is a fault in afft. Set AFFT_DEBUG=1 to see where it arose.`,
    );
  return 70;
}

/** Runs one command line, and sets the exit code. It calls `onLoaded` once it has the command's code. */
export async function main(args: string[], onLoaded?: () => void): Promise<void> {
  // A reader such as `head` may close the pipe early.
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? 0 : exitCodeOf(error)),
  );
  try {
    await run(args, onLoaded);
  } catch (error) {
    process.exitCode = exitCodeOf(error);
  }
}
