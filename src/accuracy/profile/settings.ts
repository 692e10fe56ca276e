import { keepLast, remember } from '../../base/memo.ts';
import { byContents } from '../../base/shapes.ts';
import type { Model } from '../../model/model.ts';
import type { Circuit } from '../../plan/machine.ts';
import type { Errors } from '../errors.ts';
import { gmaxChoices, searchGmax } from '../predict/best-gmax.ts';
import type { StageKind } from '../predict/stage-kind.ts';
import { createPairs } from '../predict/weights.ts';
import { levelsOf } from '../simulate/quantise.ts';
import { readoutOf, readVariance } from '../sources/readout.ts';
import type { StageSignal } from './analysis.ts';
import type { Drive } from './array-errors.ts';
import { type Driven, drivenOf, exactRange, type Ranging } from './passage.ts';
import { sharedTrail } from './trail.ts';

/** A stage in its place: its signal and its arrays. No other of one model has its number. */
export interface Place {
  number: number;
  signal: StageSignal;
  kind: StageKind;
}

/**
 * All of a circuit that its arrays' errors depend on, but for the Gmax. Many circuits agree on it.
 */
interface Setting
  extends Pick<Drive, 'range' | 'levels' | 'readout'>,
    Pick<Circuit, 'age' | 'copies'> {
  place: number;
}

/** One stage's arrays with one setting. */
interface Arrays {
  at(gmax: number): Driven;
  bestGmax(): number;
}

/** The same with one circuit, and what the setting leaves out of that. */
export interface Wired {
  arrays: Arrays;
  levels: number;
  ranging: Ranging;
  unitMismatch: number;
}

/** The codes that a stage's drivers apply, as the simulator sets them. */
function inputScale(
  { source }: StageKind,
  circuit: Circuit,
  errors: Errors,
): { levels: number; ranging: Ranging } {
  const isFed = source === 'codes' && errors.has('adc') && circuit.fedBits <= circuit.inputBits;
  if (isFed) return { levels: levelsOf(circuit.fedBits), ranging: 'fed' };
  return { levels: levelsOf(circuit.inputBits), ranging: circuit.inputRange };
}

/** Which outputs share a comparator changes no mean. */
const ALONE_WITH_NO_DAC = { unitMismatch: 0, outputsPerComparator: 1, outputsPerDac: 1 };

/** Bounds what a sweep over very many circuits keeps. */
const MOST_SETTINGS = 2 ** 11;

export function createWiring(
  model: Model,
  errors: Errors,
): (place: Place, circuit: Circuit) => Wired {
  const pairOf = createPairs(model.device, errors);
  const choices = gmaxChoices(model.device);
  const { alone } = sharedTrail();
  const places: Place[] = [];

  const arraysWith = byContents(MOST_SETTINGS, (setting: Setting): Arrays => {
    const { place, range, levels, readout, copies } = setting;
    const { signal, kind } = places[place];
    const drive = (gmax: number): Drive => {
      const cells = pairOf(kind.weights, gmax, setting);
      const pair = { ...cells, read: readVariance(cells, readout, copies) };
      return { range, levels, pair, span: gmax - model.device.gmin, copies, readout };
    };
    const driven = new Map<number, Driven>();
    const at = (gmax: number): Driven =>
      remember(driven, gmax, () => drivenOf(signal, kind, drive(gmax), alone));
    let best: number | undefined;
    return {
      at,
      bestGmax() {
        best ??= searchGmax(choices, (gmax) => at(gmax).growth, 'several');
        return best;
      },
    };
  });

  // A circuit's noise is asked for just after its Gmax.
  return keepLast((place: Place, circuit: Circuit) => {
    const { number, signal, kind } = place;
    const { age, copies } = circuit;
    const { levels, ranging } = inputScale(kind, circuit, errors);
    const range = exactRange(signal.input, levels, ranging);
    const readout = readoutOf(
      { model, circuit, rows: kind.rows, planes: Math.log2(levels + 1) },
      errors,
    );
    const { converter } = readout;
    // The DAC is counted apart, so that converters which differ only there share all the rest.
    readout.converter = converter && { ...ALONE_WITH_NO_DAC, offset: converter.offset };
    places[number] = place;
    const arrays = arraysWith({ place: number, range, levels, readout, age, copies });
    return { arrays, levels, ranging, unitMismatch: converter?.unitMismatch ?? 0 };
  });
}
