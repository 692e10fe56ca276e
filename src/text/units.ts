import { InputError, quote } from '../base/errors.ts';

/** What each kind of quantity is called in a message, and how to write one. */
const DIMENSIONS = {
  ratio: ['a plain number', '0.25'],
  decibels: ['a level', '20 dB'],
  angle: ['an angle', '2 deg'],
  energy: ['an energy', '50 nJ'],
  power: ['a power', '300 mW'],
  time: ['a time', '130 ns or 1 day'],
  length: ['a length', '40 nm'],
  area: ['an area', '4 mm2'],
  conductance: ['a conductance', '16.7 uS'],
  resistance: ['a resistance', '1 ohm'],
  voltage: ['a voltage', '0.06 V'],
  current: ['a current', '30 uA'],
  capacitance: ['a capacitance', '150 fF'],
  frequency: ['a frequency', '1 GHz'],
  temperature: ['a temperature', '300 K'],
  bytes: ['a capacity', '16 KB'],
  rate: ['a sample rate', '10 GS/s'],
  operations: ['a rate of operations', '30 TOPS'],
  efficiency: ['an efficiency', '249 TOPS/W'],
  rateDensity: ['a throughput per area', '5 GS/s/mm2'],
  capacitanceDensity: ['a capacitance per area', '5.9 fF/um2'],
} as const;

export type Dimension = keyof typeof DIMENSIONS;

/**
 * A unit is `factor` × 10^`power` SI units. The power is kept apart so that 16.7 uS is exactly
 * 16.7e-6.
 */
export interface Unit {
  dimension: Dimension;
  power: number;
  factor: number;
}

export const PREFIXES = {
  a: -18,
  f: -15,
  p: -12,
  n: -9,
  u: -6,
  m: -3,
  '': 0,
  k: 3,
  M: 6,
  G: 9,
  T: 12,
  P: 15,
};

export const HOUR = 3600;
export const DAY = 24 * HOUR;
export const YEAR = 365.25 * DAY;

function unitTable(): Map<string, Unit> {
  const table = new Map<string, Unit>();
  const add = (dimension: Dimension, symbols: string, factor = 1, power = 0): void => {
    for (const symbol of symbols.split(' ')) table.set(symbol, { dimension, power, factor });
  };
  const prefixed = (dimension: Dimension, symbols: string, degree = 1, shift = 0): void => {
    for (const symbol of symbols.split(' ')) {
      for (const [prefix, power] of Object.entries(PREFIXES))
        add(dimension, prefix + symbol, 1, power * degree + shift);
    }
  };
  add('ratio', ' 1 bit bits');
  add('ratio', '%', 1, -2);
  add('decibels', 'dB');
  add('angle', 'deg °');
  add('temperature', 'K');
  prefixed('energy', 'J');
  prefixed('power', 'W');
  prefixed('time', 's');
  add('time', 'sec second seconds');
  add('time', 'min minute minutes', 60);
  add('time', 'h hr hour hours', HOUR);
  add('time', 'd day days', DAY);
  add('time', 'week weeks', 7 * DAY);
  add('time', 'y yr year years', YEAR);
  prefixed('length', 'm');
  prefixed('area', 'm2', 2);
  add('area', 'cm2', 1, -4);
  prefixed('conductance', 'S');
  prefixed('resistance', 'ohm ohms');
  prefixed('voltage', 'V');
  prefixed('current', 'A');
  prefixed('capacitance', 'F');
  prefixed('frequency', 'Hz');
  // On-chip memories are sized in powers of two, whichever way the prefix is written.
  add('bytes', 'B byte bytes');
  add('bytes', 'KB kB KiB', 2 ** 10);
  add('bytes', 'MB MiB', 2 ** 20);
  add('bytes', 'GB GiB', 2 ** 30);
  prefixed('rate', 'S/s Sa/s sps samples/s Samples/s');
  prefixed('operations', 'OPS');
  prefixed('efficiency', 'OPS/W');
  prefixed('rateDensity', 'S/s/mm2', 1, 6);
  prefixed('rateDensity', 'S/s/m2');
  prefixed('capacitanceDensity', 'F/um2', 1, 12);
  prefixed('capacitanceDensity', 'F/m2');
  return table;
}

const UNITS = unitTable();

const SMALL_NAMES = new Set([...UNITS.keys()].map((name) => name.toLowerCase()));

/**
 * Text with the typographic forms of digits, signs and spaces (², −, no-break space) made plain.
 */
export function plainText(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u200b-\u200d\u2060\ufeff]/g, '')
    .replace(/[−–]/g, '-')
    .trim();
}

export function describeDimension(dimension: Dimension): string {
  const [name, example] = DIMENSIONS[dimension];
  return `${name}, such as ${example}`;
}

/**
 * The unit that `symbol` names. A wrong case is forgiven only where it leaves one reading in
 * `expected`.
 */
export function findUnit(symbol: string, expected?: readonly Dimension[]): Unit | undefined {
  // In capitals, the micro sign becomes a Greek Mu, which only looks like an M.
  const plain = plainText(symbol)
    .replace(/μ/g, 'u')
    .replace(/\u039c/g, 'U')
    .replace(/[Ωω]/g, 'ohm')
    .replace(/[\s^]/g, '');
  const exact = UNITS.get(plain);
  if (exact || !SMALL_NAMES.has(plain.toLowerCase())) return exact;
  const alike = [...UNITS].filter(
    ([name, unit]) =>
      name.toLowerCase() === plain.toLowerCase() && (expected?.includes(unit.dimension) ?? true),
  );
  // "mOhm" and "MOhm" differ only in the case of the prefix.
  const sure =
    alike.length > 1
      ? alike.filter(([name]) => name[0] === plain[0] && plain !== plain.toUpperCase())
      : alike;
  return new Set(sure.map(([, u]) => `${u.dimension} ${u.power} ${u.factor}`)).size === 1
    ? sure[0][1]
    : undefined;
}

/**
 * What to say of a unit such as `k?`, whose Ω or μ a code page could not hold. Windows may also
 * write Ω as O.
 */
export function lostSign(symbol: string): { problem: string; meant: string } | undefined {
  const ohms = /^([kKMG]?)[?O]$/.exec(symbol);
  const micro = /^\?([A-Za-z].*)$/.exec(symbol);
  const lost = (sign: string): string =>
    `the ${sign} of ${quote(symbol)} seems to have been lost in saving`;
  if (ohms) return { problem: lost('Ω sign'), meant: `${ohms[1].replace('K', 'k')}ohm` };
  return micro ? { problem: lost('µ sign'), meant: `u${micro[1]}` } : undefined;
}

/** `value` of `unit` in SI units. */
export function toSI(value: number, unit: Unit): number {
  const [mantissa, exponent] = value.toExponential().split('e');
  return Number(`${mantissa}e${Number(exponent) + unit.power}`) * unit.factor;
}

const NUMBER = /^([-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[-+]?\d+)?)\s*(.*)$/is;

/** Splits "16,7 µS" into its number and the text of its unit. */
export function splitQuantity(input: unknown): { value: number; symbol: string } | undefined {
  if (typeof input !== 'string' && typeof input !== 'number') return undefined;
  const match = NUMBER.exec(plainText(String(input)));
  if (!match) return undefined;
  const [, digits, symbol] = match;
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    throw new InputError(
      `${quote(input)} is ambiguous: its comma may mark thousands or decimals. Write ${digits.replace(',', '')} or ${digits.replace(',', '.')}.`,
    );
  }
  const value = Number(digits.replace(',', '.'));
  return Number.isFinite(value) ? { value, symbol } : undefined;
}

/** A quantity such as `16.7uS` in SI units. Only zero and plain numbers may leave out the unit. */
export function parseQuantity(input: unknown, dimension: Dimension): number {
  const expected = `Expected ${describeDimension(dimension)}.`;
  const parts = splitQuantity(input);
  if (!parts || /^[\d.,]/.test(parts.symbol))
    throw new InputError(`${quote(input)} is not a number. ${expected}`);
  if (parts.value === 0 && parts.symbol === '') return 0;
  const unit = findUnit(parts.symbol, [dimension]);
  const lost = unit ? undefined : lostSign(parts.symbol);
  if (lost && findUnit(lost.meant, [dimension])?.dimension === dimension) {
    throw new InputError(`${lost.problem}. Write ${parts.value} ${lost.meant}.`);
  }
  if (!unit) throw new InputError(`${quote(input)} has an unknown or ambiguous unit. ${expected}`);
  if (unit.dimension !== dimension) {
    const found = parts.symbol === '' ? 'has no unit' : `is ${DIMENSIONS[unit.dimension][0]}`;
    throw new InputError(`${quote(input)} ${found}. ${expected}`);
  }
  const value = toSI(parts.value, unit);
  if (!Number.isFinite(value)) throw new InputError(`${quote(input)} is too large. ${expected}`);
  return value;
}

/** A single point is left out, since YAML has by then read 1.000 as one. */
const THOUSANDS = /^[1-9]\d{0,2}(([ _,'’]\d{3})+|(\.\d{3}){2,})$/;

/** A whole number from `min` to `max`. */
export function parseWhole(input: unknown, min: number, max: number): number {
  const text = plainText(String(input));
  const digits = THOUSANDS.test(text) ? text.replace(/\D/g, '') : text;
  const parts = typeof input === 'object' ? undefined : splitQuantity(digits);
  const value = parts && /^(bits?)?$/.test(parts.symbol) ? parts.value : Number.NaN;
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new InputError(
      `${quote(input)} is not a whole number from ${min} to ${max.toLocaleString('en-US')}.`,
    );
  }
  return value;
}

export function parseSwitch(input: unknown): boolean {
  const text = String(input).trim().toLowerCase();
  if (['true', 'yes', 'on'].includes(text)) return true;
  if (['false', 'no', 'off'].includes(text)) return false;
  throw new InputError(`${quote(input)} is not true or false.`);
}
