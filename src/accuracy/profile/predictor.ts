import { remember } from '../../base/memo.ts';
import { settled } from '../../base/rounding.ts';
import { byContents } from '../../base/shapes.ts';
import type { Model } from '../../model/model.ts';
import type { Circuit } from '../../plan/machine.ts';
import type { Plan } from '../../plan/plan.ts';
import type { Errors } from '../errors.ts';
import { type Predictor, type StagePredictor, stagePredictors } from '../predict/predictor.ts';
import { createKinds, type StageKind } from '../predict/stage-kind.ts';
import { createPairs } from '../predict/weights.ts';
import { levelsOf } from '../simulate/quantise.ts';
import { readoutOf, readVariance } from '../sources/readout.ts';
import { analysisOf, type StageSignal } from './analysis.ts';
import type { Drive } from './array-errors.ts';
import { type Driven, drivenOf, exactRange, type Ranging } from './passage.ts';
import type { SignalProfile } from './profile.ts';
import { dacRatio } from './readout-errors.ts';
import { createTrail, type SignalNoise, type Trail } from './trail.ts';

/** A stage in its place: its signal and its arrays. */
interface Place {
  signal: StageSignal;
  kind: StageKind;
}

/** The codes that a stage's drivers apply, as the simulator sets them. */
function inputScale({ source }: StageKind, circuit: Circuit, errors: Errors): { levels: number; ranging: Ranging } {
  const isFed = source === 'codes' && errors.has('adc') && circuit.fedBits <= circuit.inputBits;
  if (isFed) return { levels: levelsOf(circuit.fedBits), ranging: 'fed' };
  return { levels: levelsOf(circuit.inputBits), ranging: circuit.inputRange };
}

/** A trail goes with its profile, whatever the model. */
const trails = new WeakMap<SignalProfile, Trail>();

/** Which outputs share a comparator changes no mean. */
const ALONE_WITH_NO_DAC = { unitMismatch: 0, outputsPerComparator: 1, outputsPerDac: 1 };

// These bound what a sweep over very many circuits keeps.
const MOST_CIRCUITS = 1024;
const MOST_DRIVES = 2 ** 12;

/** The ADC's resolution adds the same error at every Gmax, so any serves in the search for the best. */
const SEARCH_BITS = 8;

/** Closed-form accuracy on a signal. Arrays that were programmed for a larger transform keep `white`'s Gmax. */
export function signalPredictor(model: Model, errors: Errors, profile: SignalProfile, white: Predictor): Predictor {
  const kindOf = createKinds();
  const pairOf = createPairs(model.device, errors);
  const create = stagePredictors(model);
  const places: Place[] = [];
  const bySignal = new Map<StageSignal, (Place & { predictor: StagePredictor })[]>();
  const trail = remember(trails, profile, createTrail);
  const driven = byContents(MOST_DRIVES, ({ place, drive }: { place: number; drive: Drive }) => {
    const { signal, kind } = places[place];
    return drivenOf(signal, kind, drive);
  });
  const shared = byContents(MOST_CIRCUITS, (circuit: Circuit) => circuit);

  /** The circuit without the bits that leave the best Gmax as it is, so that many share one search. */
  const plainest = (circuit: Circuit, { source }: StageKind): Circuit => {
    const fedBits = source === 'codes' && errors.has('adc') ? circuit.fedBits : 0;
    const inputBits = Math.min(circuit.inputBits, fedBits || circuit.inputBits);
    return shared({ ...circuit, adcBits: SEARCH_BITS, fedBits, inputBits });
  };

  const drivenAt = (place: number, circuit: Circuit, gmax: number): { arrays: Driven; unitMismatch: number } => {
    const { signal, kind } = places[place];
    const { levels, ranging } = inputScale(kind, circuit, errors);
    const range = exactRange(signal.input, levels, ranging);
    const planes = Math.log2(levels + 1);
    const { converter, ...column } = readoutOf({ model, circuit, rows: kind.rows, planes }, errors);
    // The DAC is counted apart, so that converters which differ only there share all the rest.
    const readout = { ...column, converter: converter && { ...ALONE_WITH_NO_DAC, offset: converter.offset } };
    const cells = pairOf(kind.weights, gmax, circuit);
    const pair = { ...cells, read: readVariance(cells, readout, circuit.copies) };
    const drive = { range, levels, pair, span: gmax - model.device.gmin, copies: circuit.copies, readout };
    return { arrays: driven({ place, drive }), unitMismatch: converter?.unitMismatch ?? 0 };
  };

  const noiseOf = (place: number, circuit: Circuit, gmax: number): SignalNoise => {
    const { signal, kind } = places[place];
    const { levels, ranging } = inputScale(kind, circuit, errors);
    const { arrays, unitMismatch } = drivenAt(place, circuit, gmax);
    const adcLevels = levelsOf(circuit.adcBits);
    const adcStep = exactRange(signal.output, adcLevels, 'fit') / adcLevels;
    const own = arrays.passage(ranging, errors.has('input') && ranging !== 'fed', errors.has('adc') ? adcLevels : 0);
    return {
      growth: arrays.growth,
      // Bits beyond those of the codes take their cycles, and are never on.
      activity: (signal.activity(own.drivers.range, levels) * Math.log2(levels + 1)) / (circuit.inputBits - 1),
      passage: own,
      dac: unitMismatch > 0 ? dacRatio(signal.census, unitMismatch, circuit.adcBits, adcStep) : 0,
    };
  };

  const stageOf = (place: Place): StagePredictor => {
    const alike = remember(bySignal, place.signal, () => []);
    const found = alike.find(({ kind }) => kind === place.kind);
    if (found) return found.predictor;
    const number = places.length;
    places.push(place);
    const own = create(
      (circuit, gmax) => noiseOf(number, circuit, gmax),
      (circuit, gmax) => drivenAt(number, circuit, gmax).arrays.growth,
    );
    const predictor = { ...own, bestGmax: (circuit: Circuit) => own.bestGmax(plainest(circuit, place.kind)) };
    alike.push({ ...place, predictor });
    return predictor;
  };

  return (plan: Plan) => {
    const analysis = analysisOf(profile, plan.scaling);
    const signals = analysis.stages(plan);
    const stages = signals.map((signal, i) => stageOf({ signal, kind: kindOf(plan, i) }));
    const ending = analysis.ending(plan);
    return {
      stages,
      ending,
      programmed: plan.host ? white(plan).programmed : stages,
      sqnr: (noises) => settled(trail(noises as SignalNoise[], ending)),
    };
  };
}
