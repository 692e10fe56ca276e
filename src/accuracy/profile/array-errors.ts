import type { StageKind } from '../predict/stage-kind.ts';
import type { PairMoments } from '../predict/weights.ts';
import { floorOf, type Readout } from '../sources/readout.ts';
import { lumpedResistance } from '../wires.ts';
import type { StageSignal } from './analysis.ts';
import { nearestDrop } from './bits.ts';
import { ALIKE, type ByBin, largeOutputs } from './large-outputs.ts';
import { integrated } from './readout-errors.ts';

/**
 * All that a stage's arrays do to a signal depends on, as plain numbers. Circuits that agree on it
 * share the result.
 */
export interface Drive {
  /** The drivers' codes for the exact signal. */
  range: number;
  levels: number;
  pair: PairMoments;
  /** Siemens from a zero weight to a full one. */
  span: number;
  copies: number;
  readout: Readout;
}

/** What the arrays and their integrators do to one class of MVMs, if its inputs are exact. */
export interface ClassErrors {
  gain: number;
  /**
   * The error at the outputs for a unit of noise on the inputs. Noise is in the low bits, which the
   * wires cut most.
   */
  passed: number;
  /** Error power at one output, and the part of it that is drawn for each cell or read. */
  noise: number;
  random: number;
  byBin: ByBin;
}

export interface ArrayErrors {
  ofClass(group: number, variant: number): ClassErrors;
  /** The step of the plain variant's codes. */
  plainStep: number;
  /**
   * At one output, in input steps: the power of the noise that stays when the inputs go, and the
   * most that it holds.
   */
  floor: number;
  limit: number;
  /** The gain of the cells themselves, which drift changes. All else has it divided out. */
  cellGain: number;
}

function cellGainOf({ weights }: StageKind, { pair, span }: Drive): number {
  const intended = weights.reduce((sum, { magnitude, share }) => sum + share * magnitude ** 2, 0);
  return Math.sqrt(pair.signal / intended) / span;
}

/**
 * Coarse codes are only roughly known after the first stage, so they all share the range that suits
 * so many levels.
 */
const TYPICAL_LEVELS = 127;
const OWN_FROM_LEVELS = 511;

/** Up to this drop, with every row on, large outputs fare about as their class does. */
const MILD_DROP = 0.05;

export function arrayErrors(signal: StageSignal, kind: StageKind, drive: Drive): ArrayErrors {
  const { classes, rowPower } = signal.census;
  const { range, levels, pair, readout, copies } = drive;
  const isOwn = signal.isFirst || levels >= OWN_FROM_LEVELS;
  const fullScale = isOwn
    ? (range * (levels + 1)) / levels
    : signal.input.ranging.range(TYPICAL_LEVELS);
  const codesAt = signal.codes(fullScale, levels);
  const resistance = lumpedResistance(kind.rows, readout.wire);
  const perRow = (resistance * pair.load) / 2;
  const drop = nearestDrop(perRow, kind.inputs);
  const perSiemens = Math.sqrt(rowPower / pair.signal);
  const ceiling = readout.ceiling * perSiemens;
  const limit = (ceiling * (levels + 1)) / 2;
  const bitGains = new Float64Array(readout.bitGains);
  const column = { bitGains, perRow, perSum: resistance / perSiemens / 2, ceiling, limit };
  // A plane's sum is at most the inputs times their root mean square weight, and the planes before
  // it add as much again.
  const isMild =
    perRow * kind.inputs < MILD_DROP && 2 * kind.inputs * Math.sqrt(rowPower) < ceiling;
  const capacitorVariance = readout.capacitorSpread ** 2 / copies;
  const slopeAt = (rows: number): number => 1 / (1 + perRow * rows);

  const ofClass = (group: number, variant: number): ClassErrors => {
    const { mvms, outputs, inputPower, outputPower, isQuiet } = classes[group];
    const codes = codesAt(group, variant);
    const { rows, rowSpread, noiseRows, reads, crowding } = codes.bits(drop);
    const power = outputPower / outputs;
    const high = slopeAt(rows - rowSpread) ** 2;
    const low = slopeAt(rows + rowSpread) ** 2;
    const gain = (high + low) / 2;
    const cells = (pair.error / pair.signal) * (inputPower / mvms);
    const read = (pair.read / pair.signal) * reads * codes.step ** 2;
    // The rows that are on load each column a little differently.
    const jitter =
      (resistance * slopeAt(rows)) ** 2 *
      (pair.loadSquare - pair.load ** 2) *
      crowding *
      codes.step ** 2;
    const random = gain * gain * rowPower * (cells + read);
    const uneven = ((high - low) / 2) ** 2;
    const passed = gain * Math.max(0, 2 * slopeAt(noiseRows) ** 2 - gain);
    const rest = random + gain * gain * rowPower * jitter;
    if (isQuiet) return { gain, passed, noise: uneven * power + rest, random, byBin: ALIKE };

    const after = integrated(codes.planes(), column, capacitorVariance);
    const byBin = isMild ? ALIKE : largeOutputs(codes.outputs(), column);
    const unexplained = Math.max(0, uneven * after.gain ** 2 + after.uneven - byBin.explained);
    return {
      gain: gain * after.gain,
      passed: passed * after.gain ** 2,
      noise: rest * after.gain ** 2 + power * (unexplained + after.unequal),
      random: random * after.gain ** 2,
      byBin,
    };
  };

  return {
    ofClass,
    plainStep: fullScale / (levels + 1),
    floor: floorOf(readout, copies) * perSiemens ** 2,
    limit,
    cellGain: cellGainOf(kind, drive),
  };
}
