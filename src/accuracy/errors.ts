import { oneOf } from '../base/errors.ts';

/** The sources that the paper simulates. */
export const FIRST_SOURCES = [
  'input',
  'programming',
  'drift',
  'read-noise',
  'ir-drop',
  'adc',
] as const;

/** Each has an entry in `SOURCES`. Those that act on one cell do so in this order. */
export const ERROR_SOURCES = [
  ...FIRST_SOURCES,
  'thermal',
  'saturation',
  'settling',
  'mismatch',
  'stuck',
] as const;

export type ErrorSource = (typeof ERROR_SOURCES)[number];

/** The error sources that are switched on. */
export type Errors = ReadonlySet<ErrorSource>;

export const ALL_ERRORS: Errors = new Set(ERROR_SOURCES);

/** Reads `all`, `none`, or a list of sources. */
export function parseErrors(input: string | readonly string[]): Errors {
  const words = (typeof input === 'string' ? input.split(',') : input).map((word) =>
    oneOf(word, ['all', 'none', ...ERROR_SOURCES], 'error source'),
  );
  return new Set(ERROR_SOURCES.filter((source) => words.includes(source) || words.includes('all')));
}

export const switchedOff = (errors: Errors): ErrorSource[] =>
  ERROR_SOURCES.filter((source) => !errors.has(source));
