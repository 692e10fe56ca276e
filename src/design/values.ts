import { LRUCache } from 'lru-cache';
import { InputError, oneOf, quote } from '../base/errors.ts';
import { remember } from '../base/memo.ts';
import { checkLimit, LIMITS } from '../files/limits.ts';
import { CONVERTER_NAMES } from '../model/component-schemas.ts';
import { ADDED_NAME } from '../model/formula-file.ts';
import { type ModelKind, modelReference } from '../model/model-files.ts';
import { writeQuantity } from '../text/format.ts';
import {
  type Dimension,
  findUnit,
  parseQuantity,
  parseSwitch,
  parseWhole,
  plainText,
  splitQuantity,
} from '../text/units.ts';

/** How a kind of value is read from what people type, and written back. */
export interface Syntax<Value> {
  /** Every value, where they are few. */
  choices?: readonly string[];
  /** Its flag takes no value. */
  isSwitch?: boolean;
  parse(input: unknown): Value;
  /** The form that `parse` reads back. */
  write(value: Value): string | number | boolean;
}

const same = <T>(value: T): T => value;

export const onOrOff: Syntax<boolean> = {
  choices: ['false', 'true'],
  isSwitch: true,
  parse: parseSwitch,
  write: same,
};

export function choice<const T extends string>(what: string, values: readonly T[]): Syntax<T> {
  return { choices: values, parse: (input) => oneOf(input, values, what), write: same };
}

/**
 * A shipped converter, or a name that a user's file may define. Only the model can tell whether one
 * does.
 */
export const converter: Syntax<string> = {
  choices: CONVERTER_NAMES,
  parse(input) {
    const name = String(input).trim();
    const isShipped = CONVERTER_NAMES.some((shipped) => shipped === name.toLowerCase());
    return isShipped || !ADDED_NAME.test(name) ? oneOf(name, CONVERTER_NAMES, 'adc') : name;
  },
  write: same,
};

export function whole(min: number, max: number): Syntax<number> {
  return { parse: (input) => parseWhole(input, min, max), write: same };
}

/** Written values that a quantity keeps. */
const MOST_KEPT = 1000;

export function quantityUpTo(dimension: Dimension, max: number): Syntax<number> {
  // A run writes thousands of designs, which share a few values.
  const written = new LRUCache<number, string>({ maxSize: MOST_KEPT, sizeCalculation: () => 1 });
  const write = (value: number): string =>
    remember<number, string>(written, value, () => writeQuantity(value, dimension));
  const parse = (input: unknown): number => {
    const value = parseQuantity(input, dimension);
    if (value < 0 || value > max)
      throw new InputError(`${quote(input)} must be from 0 to ${write(max)}.`);
    return value;
  };
  return { parse, write };
}

/** Samples a second, which people also write in hertz. */
export const inputRate: Syntax<number> = {
  parse(input) {
    const isHertz =
      findUnit(splitQuantity(input)?.symbol ?? '', ['rate'])?.dimension === 'frequency';
    const rate = parseQuantity(input, isHertz ? 'frequency' : 'rate');
    if (!(rate > 0)) throw new InputError(`${quote(input)} must be above zero, such as 16kS/s.`);
    return rate;
  },
  write: (rate) => writeQuantity(rate, 'rate'),
};

/** A shipped model's name, or a path. */
export function modelFile(kind: ModelKind): Syntax<string> {
  return { parse: (input) => modelReference(kind, input), write: same };
}

/** `syntax`, or a word that stands for `meaning`. */
export function orWord<Value, const Meaning>(
  syntax: Syntax<Value>,
  word: string,
  meaning: Meaning,
): Syntax<Value | Meaning> {
  return {
    parse: (input) => (String(input).trim().toLowerCase() === word ? meaning : syntax.parse(input)),
    write: (value) => (value === meaning ? word : syntax.write(value as Value)),
  };
}

/** One value for all the stages, or one for each: `7/9`. */
export function byStage<Value>({ choices, parse, write }: Syntax<Value>): Syntax<Value[]> {
  return {
    choices,
    parse: (input) => String(input).split('/').map(parse),
    write: (values) =>
      new Set(values).size === 1 ? write(values[0]) : values.map(write).join('/'),
  };
}

function sides(input: unknown, min: number): number[] {
  return plainText(String(input))
    .split(/\s*[x×*]\s*/i)
    .map((side) => parseWhole(side, min, LIMITS.transformSize));
}

export const transformSize: Syntax<number[]> = {
  parse(input) {
    const size = sides(input, 2);
    if (size.length > 2) {
      throw new InputError(
        `${quote(input)} has ${size.length} axes. Give one (4096) or two (1024x1024); radices go in "factors".`,
      );
    }
    checkLimit(size[0] * (size[1] ?? 1), LIMITS.transformSize, 'points', 'Choose a smaller size.');
    return size;
  },
  write: (size) => (size.length === 1 ? size[0] : size.join('x')),
};

export const matrixSize: Syntax<number[]> = {
  parse(input) {
    const matrix = sides(input, 1);
    if (matrix.length !== 2)
      throw new InputError(`${quote(input)} is not inputs by outputs, such as 1024x1024.`);
    return matrix;
  },
  write: (matrix) => matrix.join('x'),
};

/** A list of radices for each axis: `32x32/16x64`. */
export const radices: Syntax<number[][]> = {
  parse: (input) =>
    String(input)
      .split('/')
      .map((axis) => sides(axis, 2)),
  write: (axes) => axes.map((axis) => axis.join('x')).join('/'),
};
