import { remember } from '../../base/memo.ts';
import type { StageHardware } from '../../cost/converters/converter.ts';
import type { Circuit } from '../../plan/machine.ts';
import type { Errors } from '../errors.ts';
import {
  capacitorSlopes,
  dacVariance,
  floorOf,
  type Readout,
  readoutOf,
  readVariance,
} from '../sources/readout.ts';
import { lumpedResistance } from '../wires.ts';
import { type Codes, codePowers, codesOf, fittedRange, GAUSSIAN } from './codes.ts';
import { rotated } from './rotated.ts';
import { saturated } from './saturation.ts';
import type { StageKind } from './stage-kind.ts';
import type { PairMoments } from './weights.ts';

function growthOf(codes: Codes): number {
  const { total, signal } = codePowers(codes);
  return total / signal;
}

function adcCodes(bits: number): Codes {
  return codesOf(GAUSSIAN, bits, fittedRange(bits));
}

/**
 * The codes that a stage's drivers apply, and the part of their error that the ADC before them has
 * already counted.
 */
function inputCodes(
  given: StageKind['source'],
  circuit: Circuit,
  errors: Errors,
): { codes: Codes; counted: number } {
  const { fedBits, inputBits } = circuit;
  const source = errors.has('adc') ? given : 'signal';
  if (source === 'codes' && fedBits <= inputBits)
    return { codes: adcCodes(fedBits), counted: growthOf(adcCodes(fedBits)) };
  const values = source === 'rotated' ? rotated(fedBits) : GAUSSIAN;
  const peak = source === 'codes' ? fittedRange(fedBits) : values.peak;
  const range = circuit.inputRange === 'fit' ? fittedRange(inputBits, values) : peak;
  return { codes: codesOf(values, inputBits, range), counted: 1 };
}

/** What one circuit makes of arrays of some height, with inputs from some source. */
interface WhiteDrive {
  codes: Codes;
  readout: Readout;
  copies: number;
  /**
   * The growth that the ADCs add, less that of the drivers' codes where it is not to be counted.
   */
  converters: number;
}

/** The DAC's error, over the power of the outputs. */
function dacRatio(bits: number, { converter }: Readout): number {
  if (!converter) return 0;
  const { step, withBit } = adcCodes(bits);
  const meanCode = withBit.reduce((sum, row, i) => sum + 2 ** i * row[i], 0);
  return dacVariance(converter.unitMismatch, bits, meanCode, 1 / step ** 2) * step ** 2;
}

function driveOf(
  hardware: StageHardware,
  rows: number,
  source: StageKind['source'],
  errors: Errors,
): WhiteDrive {
  const { model, circuit } = hardware;
  const { codes, counted } = inputCodes(source, circuit, errors);
  const readout = readoutOf({ model, circuit, rows, planes: codes.withInput.length }, errors);
  const uncounted = errors.has('input') ? counted : growthOf(codes);
  const adc = errors.has('adc') ? growthOf(adcCodes(circuit.adcBits)) : 1;
  const dac = 1 + dacRatio(circuit.adcBits, readout);
  return { codes, readout, copies: circuit.copies, converters: (adc * dac) / uncounted };
}

/**
 * 1 + the noise-to-signal ratio of one stage, for white Gaussian input. Each source adds noise in
 * proportion to all that reaches it, earlier noise included, so these factors multiply.
 */
export function stageNoise(
  hardware: StageHardware,
  errors: Errors,
): (kind: StageKind, pair: PairMoments) => number {
  const drives = {
    codes: new Map<number, WhiteDrive>(),
    rotated: new Map<number, WhiteDrive>(),
    signal: new Map<number, WhiteDrive>(),
  };
  return (kind, pair) => {
    const { rows, source } = kind;
    const drive = remember(drives[source], rows, () => driveOf(hardware, rows, source, errors));
    return arrayGrowth(kind, drive, pair) * drive.converters;
  };
}

/** The error power that unequal capacitors give, for each unit of their variance. */
function capacitorPower(codes: Codes, gains: number[]): number {
  const own: number[] = [];
  const twin: number[] = [];
  for (let bit = 0; bit < gains.length; bit++) {
    const slopes = capacitorSlopes(gains.length - 1 - bit);
    own.push(gains[bit] * slopes[0]);
    twin.push(gains[bit] * slopes[1]);
  }
  return codePowers(codes, own).total + codePowers(codes, twin).total;
}

/**
 * The same for the drivers' codes, the array and the integrators together, since they act on each
 * bit of the codes.
 */
function arrayGrowth(
  kind: StageKind,
  { codes, readout, copies }: WhiteDrive,
  pair: PairMoments,
): number {
  const planes = codes.withBit.length;
  // IR drop gives each input bit its own gain, since each has its own share of the rows on.
  const resistance = lumpedResistance(kind.rows, readout.wire);
  const slopes: number[] = [];
  const linear: number[] = [];
  for (let i = 0; i < planes; i++) {
    slopes.push(1 / (1 + (resistance * kind.inputs * codes.withBit[i][i] * pair.load) / 2));
    linear.push(slopes[i] * slopes[i] * readout.bitGains[i]);
  }
  const columnPower = kind.inputs * pair.signal;
  const { gains, noise: clipping } = saturated(
    codes,
    linear,
    readout.ceiling / Math.sqrt(columnPower),
  );
  const { total, signal } = codePowers(codes, gains);
  const perRead = readVariance(pair, readout, copies);
  let read = 0;
  let jitter = 0;
  for (let i = 0; i < planes; i++) {
    const on = codes.withBit[i][i];
    const power = on * (codes.step * (1 << i) * gains[i]) ** 2;
    read += (power * perRead) / pair.signal;
    // That gain also varies from one MVM to the next, with the rows that happen to be on.
    jitter += power * (resistance * slopes[i]) ** 2 * kind.inputs * on * (1 - on) * pair.loadSquare;
  }
  const floor = (floorOf(readout, copies) * codes.step ** 2) / columnPower;
  const capacitors =
    readout.capacitorSpread > 0 ? capacitorPower(codes, gains) * readout.capacitorSpread ** 2 : 0;
  const noise = read + jitter + clipping + floor + capacitors / copies;
  return (total / signal) * (1 + pair.error / pair.signal + noise / total);
}
