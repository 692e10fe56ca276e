import type { Flags } from './options.ts';

/** The flags of a command that can save its results in a folder. */
export interface SaveFlags extends Flags {
  out?: string;
  force?: boolean;
}

/** The files that were written, naming each chart in one of its three formats. */
export function wrote(paths: string[], format: 'png' | 'svg'): string {
  const others = ['png', 'svg', 'vl.json'].filter((ending) => ending !== format);
  const shown = paths.filter((path) => !others.some((ending) => path.endsWith(`.${ending}`)));
  return shown.length > 0 ? ['Wrote:', ...shown].join('\n  ') : '';
}
