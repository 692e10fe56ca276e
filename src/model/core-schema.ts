import * as z from 'zod';
import { strict } from '../text/document.ts';
import { CONVERTER_NAMES } from './component-schemas.ts';
import { quantity } from './parameter.ts';

// Each name has an entry in the registry of its kind, in src/core.
export const ENCODING_NAMES = [
  'bit-serial',
  'bit-repeated',
  'pulse-count',
  'pulse-width',
  'amplitude',
] as const;
export const SIGN_NAMES = ['rows', 'cycles', 'polarity', 'offset'] as const;
export const SENSING_NAMES = [
  'conveyor',
  'current',
  'follower',
  'voltage',
  'charge',
  'discharge',
] as const;
export const CONVERSION_NAMES = ['output', 'bit', 'column', 'column-once'] as const;

const bits = quantity('ratio', 'bits');
const count = quantity('ratio', 'count');
const fraction = quantity('ratio', 'fraction');
const duration = quantity('time', 'positive');
const voltage = quantity('voltage', 'positive');
const area = quantity('area', 'positive');

/** Every key after the first three may be left out, and then means what the paper's core does. */
export const coreShape = () => ({
  /** The words that enter and leave a stage, unless the design chooses others. */
  inputBits: bits,
  adcBits: bits,
  inputRange: z.enum(['fit', 'peak']),

  encoding: z.enum(ENCODING_NAMES).default('bit-serial'),
  /** `rows`, or `cycles` in a file with `columnAdc`. */
  signs: z.enum(SIGN_NAMES).optional(),
  sensing: z.enum(SENSING_NAMES).default('conveyor'),
  /** `output`, or `column` in a file with `columnAdc`. */
  conversion: z.enum(CONVERSION_NAMES).optional(),
  converter: z.enum(CONVERTER_NAMES).default('ramp'),
  cellsPerWeight: count.optional(),

  /**
   * With a process of its own, a core is priced there, and the node prices only what surrounds it.
   */
  process: quantity('length', 'positive').optional(),
  supply: voltage.optional(),
  clock: quantity('frequency', 'positive').optional(),
  /**
   * One step of the input with its settling, the part of it in which cells conduct, and one
   * conversion.
   */
  readTime: duration.optional(),
  pulse: duration.optional(),
  conversionTime: duration.optional(),
  outputsPerConverter: count.optional(),

  /** The most that works at once. More takes several reads, whose results are added digitally. */
  mvm: strict({
    inputs: count.optional(),
    outputs: count.optional(),
    inputBits: count.optional(),
    weightBits: count.optional(),
    adcBits: count.optional(),
  }).optional(),
  /** The weights of one macro, which is built whole. Without this, arrays are cut to fit. */
  array: strict({ inputs: count, outputs: count }).optional(),
  /** The core's own cell, in place of the design's device. */
  cell: strict({
    gmin: quantity('conductance').optional(),
    gmax: quantity('conductance', 'positive').optional(),
    readVoltage: voltage.optional(),
    capacitance: quantity('capacitance').optional(),
    lineVoltage: voltage.optional(),
    transistors: count.optional(),
    area: area.optional(),
  }).optional(),
  /**
   * The data of a bare macro's MVM: the mean input and the mean size of a weight, over their full
   * scales.
   */
  benchmark: strict({ activity: fraction.optional(), meanWeight: fraction.optional() }).optional(),
  /** One MVM of a macro whose inside is not described. */
  measured: strict({ energy: quantity('energy', 'positive'), time: duration, area }).optional(),

  /** The fixed range of current over which every column is converted. */
  columnAdc: strict({
    step: quantity('current', 'positive'),
    clip: quantity('current', 'positive'),
    unclipped: fraction,
    gmax: quantity('conductance', 'positive'),
  }).optional(),
});
