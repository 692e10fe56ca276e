import { LIMITS } from '../files/limits.ts';
import { DAY, type Dimension, HOUR, PREFIXES } from './units.ts';

/** The powers of ten that have a prefix. */
const POWERS = { least: PREFIXES.a, most: PREFIXES.P };
const SHOWN_PREFIXES = new Map(
  Object.entries(PREFIXES).map(([prefix, power]) => [power, prefix.replace('u', 'µ')]),
);
/** Keeps a value that rounding left just under a power of ten with that power. */
const LOG_SLACK = 1e-9;

/** The symbol that takes a prefix, and the power of ten of that symbol in SI units. */
const SYMBOLS: Partial<Record<Dimension, [symbol: string, power: number]>> = {
  energy: ['J', 0],
  power: ['W', 0],
  time: ['s', 0],
  length: ['m', 0],
  conductance: ['S', 0],
  resistance: ['Ω', 0],
  voltage: ['V', 0],
  current: ['A', 0],
  capacitance: ['F', 0],
  frequency: ['Hz', 0],
  rate: ['S/s', 0],
  operations: ['OPS', 0],
  efficiency: ['OPS/W', 0],
  rateDensity: ['S/s/mm²', 6],
  capacitanceDensity: ['F/µm²', 12],
};

const PLAIN: Partial<Record<Dimension, string>> = {
  decibels: 'dB',
  angle: 'deg',
  temperature: 'K',
};

/** A unit for people: `size` of it make one SI unit's worth of `symbol`. */
export interface DisplayUnit {
  symbol: string;
  /** The unit in SI units: divide a value by this. */
  size: number;
}

/** A thousandth of a mm², under which µm² read better. */
const SMALL_AREA = 1e-9;
const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB'];

/** The engineering unit that suits a value of this size. */
export function displayUnit(value: number, dimension: Dimension): DisplayUnit {
  const size = Math.abs(value);
  if (dimension === 'area') {
    const isSmall = size > 0 && size < SMALL_AREA;
    return isSmall ? { symbol: 'µm²', size: 1e-12 } : { symbol: 'mm²', size: 1e-6 };
  }
  if (dimension === 'time' && size >= HOUR)
    return size >= DAY ? { symbol: 'day', size: DAY } : { symbol: 'h', size: HOUR };
  if (dimension === 'bytes') {
    const wanted = Math.floor(Math.log2(size) / 10);
    const step = Math.min(BYTE_UNITS.length - 1, Math.max(0, wanted));
    return { symbol: BYTE_UNITS[step], size: 2 ** (10 * step) };
  }
  const base = SYMBOLS[dimension];
  if (!base) return { symbol: PLAIN[dimension] ?? '', size: 1 };
  const [symbol, shift] = base;
  const wanted = size === 0 ? 0 : 3 * Math.floor((Math.log10(size) - shift + LOG_SLACK) / 3);
  const power = Math.min(dimension === 'time' ? 0 : POWERS.most, Math.max(POWERS.least, wanted));
  return { symbol: (SHOWN_PREFIXES.get(power) ?? '') + symbol, size: Number(`1e${power + shift}`) };
}

/** A number to `digits` significant figures; whole counts are shown in full. */
export function formatNumber(value: number, digits = 4): string {
  if (Number.isSafeInteger(value)) return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
  return String(Number(value.toPrecision(digits)));
}

/** A value in SI units as people read it: `77.6 nJ`. */
export function formatQuantity(value: number, dimension: Dimension, digits = 4): string {
  if (Number.isNaN(value)) return 'none';
  if (dimension === 'decibels') return `${value.toFixed(Math.max(1, digits - 2))} dB`;
  if (dimension === 'ratio') return formatNumber(value, digits);
  const unit = displayUnit(value, dimension);
  return `${Number((value / unit.size).toPrecision(digits))} ${unit.symbol}`;
}

/** The digits of a double that a change of unit leaves true. */
const SOUND_DIGITS = 14;

/** A value in its engineering unit, in ASCII and with every digit. */
export function inPlainUnit(value: number, dimension: Dimension): { value: number; unit: string } {
  const { symbol, size } = displayUnit(value, dimension);
  const unit = symbol.replace('µ', 'u').replace('Ω', 'ohm').replace('²', '2');
  return { value: Number((value / size).toPrecision(SOUND_DIGITS)), unit };
}

/** A value as a flag or a file takes it: `16.7uS`. */
export function writeQuantity(value: number, dimension: Dimension): string {
  const plain = inPlainUnit(value, dimension);
  return `${plain.value}${plain.unit}`;
}

/**
 * A user's text with control and direction characters shown as escapes, so that it cannot drive a
 * terminal.
 */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** The first few items, for a message. */
export function shortList<Item>(items: Item[], describe: (item: Item) => string): string {
  const shown = items.slice(0, LIMITS.namesShown).map(describe);
  return shown.join(', ') + (items.length > shown.length ? ', ...' : '');
}

/** One word of a POSIX shell command. */
export function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}
