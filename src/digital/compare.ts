import { predict } from '../accuracy/predict/predict.ts';
import { countActions } from '../cost/actions.ts';
import { designOf, resolveDesign } from '../estimate/machine.ts';
import { checkHasCost, type Metrics, metricsOf } from '../estimate/metrics.ts';
import { assumedWarning, designWarnings, planNotes } from '../estimate/warnings.ts';
import { product } from '../plan/factorize.ts';
import type { Design, Knobs } from '../spec/design.ts';
import { parseDesign } from '../spec/design-file.ts';
import { at, InputError } from '../spec/errors.ts';
import { parametersUsed } from '../spec/model.ts';
import { loadModel } from '../spec/model-files.ts';
import { parseWhole } from '../spec/units.ts';
import type { SimulateOptions } from '../workloads/options.ts';
import { defaultSet, loadBaselines } from './baselines.ts';
import { type Match, type Meter, measuredMatch, meterOn, predictedMatch } from './equal-accuracy.ts';
import { structureOf } from './layers.ts';
import { type ModelError, modelError } from './model-error.ts';
import { digitalFft, MOST_PARALLELISM, parallelismFor, taskOf } from './pipelined.ts';
import { baselineAt } from './published.ts';
import { type ComparedBaseline, modelledRow, publishedRow } from './rows.ts';
import { verdictOf } from './verdict.ts';
import { SCALINGS, type Scaling, WORD_BITS, type WordFormat } from './word-format.ts';

/** The options of `simulate` choose the signal on which accuracy is matched. */
export interface CompareOptions extends SimulateOptions {
  /** Paths of YAML or CSV files with more processors. */
  baselines?: string[];
  /** Also list further settings of the same processors, and unreliable figures. Default false. */
  all?: boolean;
  /** Also scale published figures to the design's node. Default false. */
  scaleNode?: boolean;
  /** Skip simulation, and match the SQNR that both sides are predicted to have on white noise. Default false. */
  predicted?: boolean;
  /** Word length of the row `modelled`. Default: the design's ADC bits. */
  wordBits?: number;
  /** Samples for each clock of the modelled FFT. Default: the fewest that match the design's throughput. */
  parallelism?: number;
}

/** The analog design's SQNR, and the shortest digital word that reaches it under each scaling, if any does. */
export interface EqualAccuracy extends Record<Scaling, Match | null> {
  basis: 'simulated' | 'predicted';
  signal: string;
  sqnr: number;
}

export interface Comparison {
  design: Design;
  metrics: Metrics;
  /** Published rows, least energy first; then `modelled`, `modelled-block` and `modelled-fixed`. */
  baselines: ComparedBaseline[];
  equalAccuracy: EqualAccuracy;
  modelError: ModelError;
  /** Who wins, by how much, on what basis. */
  verdict: string;
  warnings: string[];
}

/** Past this many points a simulation takes long, so it runs only if a signal option asks for it. */
const MOST_UNASKED = 2 ** 18;

interface Measured {
  design: Design;
  signal: string;
  sqnr: number;
  meter: Meter;
  warnings: string[];
}

async function measure(design: Design, options: SimulateOptions): Promise<Measured> {
  const [{ simulate }, { setUp }, { settingsOf }, { WORKLOADS }] = await Promise.all([
    import('../workloads/simulate.ts'),
    import('../workloads/setup.ts'),
    import('../workloads/settings.ts'),
    import('../workloads/trial.ts'),
  ]);
  if (options.average) throw new InputError('--average would lift only the analog SQNR. Leave it out of a comparison.');
  const { runner, prepared, knobs, machine } = await setUp(design, settingsOf(options));
  const structure = structureOf(knobs.size, machine.model.digital.radix);
  const { design: used, signal, metrics, warnings } = await simulate(design, options);
  const meter = meterOn(WORKLOADS[runner].frames(prepared.data), structure, machine.plan, options.abort);
  return { design: used, signal: signal.name, sqnr: metrics.sqnr, meter, warnings };
}

export const CARRIED =
  'Carried figures are worked out from another size, as N log N. They are not published at this one.';

function scopeWarnings({ size, transform, window }: Knobs, rows: ComparedBaseline[]): string[] {
  const carried = rows.filter((row) => row.carried).length;
  const notes = [
    carried > 0 && CARRIED,
    size.length > 1 &&
      'Published figures are for 1D transforms. Their rows and columns are added, with no cost for the corner turn.',
    size.some((n) => !Number.isInteger(Math.log2(n))) &&
      carried > 0 &&
      'Carried figures flatter digital at a size that is not a power of two, which those processors may not run at all.',
    (transform === 'dct' || window !== 'none') &&
      'Published figures are for a plain DFT. The modelled FFT pays for the window or the DCT, but its SQNR leaves out their rounding.',
  ];
  return notes.filter((note) => note !== false);
}

function checkComparable(knobs: Knobs): void {
  if (knobs.matrix)
    throw new InputError(
      'the baselines are FFT processors, so a matrix layer has none. Give a size in place of matrix.',
    );
}

/** The design against published digital processors and a modelled one. */
export async function compare(design: Design = {}, options: CompareOptions = {}): Promise<Comparison> {
  const { baselines: paths, all, scaleNode, predicted, wordBits, parallelism, ...simulation } = options;
  const given = parseDesign(design);
  checkComparable(given);
  checkHasCost(loadModel(given));
  if (wordBits !== undefined) at('wordBits', () => parseWhole(wordBits, WORD_BITS.shortest, WORD_BITS.longest));
  if (parallelism !== undefined) at('parallelism', () => parseWhole(parallelism, 1, MOST_PARALLELISM));
  const { processors, warnings: fileWarnings } = loadBaselines(paths);

  const { jobs: _, abort: __, onProgress: ___, ...signalOptions } = simulation;
  const asked = Object.entries(signalOptions).find(([, value]) => value !== undefined)?.[0];
  if (predicted && asked)
    throw new InputError(`"${asked}" needs a simulation, and "predicted" skips it. Leave out one of the two.`);
  const tooLong = !predicted && !asked && product(given.size) > MOST_UNASKED;
  const measured = predicted || tooLong ? undefined : await measure(design, simulation);

  const { knobs, machine } = resolveDesign(measured?.design ?? design);
  const { model, circuit } = machine;
  const actions = countActions(machine.plan);
  const metrics = metricsOf(actions, machine, predict(machine));
  const task = taskOf(knobs, model);
  const lanes = parallelism ?? parallelismFor(task, metrics.throughput, model);
  if (lanes > task.samples)
    throw new InputError(`parallelism ${lanes} is more than the ${task.samples} points of the transform. Lower it.`);

  const sqnr = measured?.sqnr ?? metrics.sqnr;
  const basis = measured ? 'simulated' : 'predicted';
  const equalAccuracy: EqualAccuracy = { basis, signal: measured?.signal ?? 'noise', sqnr, block: null, fixed: null };
  const formats: [id: string, label: string, format: WordFormat][] = [
    [
      'modelled',
      wordBits ? 'Modelled, chosen word length' : 'Modelled, equal word length',
      { wordBits: wordBits ?? circuit.adcBits, scaling: 'block' },
    ],
  ];
  for (const scaling of SCALINGS) {
    const guess = predictedMatch(task, scaling, sqnr);
    const match = measured ? await measuredMatch(measured.meter, scaling, sqnr, guess?.wordBits) : guess;
    equalAccuracy[scaling] = match;
    if (match)
      formats.push([
        `modelled-${scaling}`,
        `Modelled, equal accuracy, ${scaling}`,
        { wordBits: match.wordBits, scaling },
      ]);
  }

  const terms = { analog: metrics, adcBits: circuit.adcBits, matchedBits: equalAccuracy.block?.wordBits ?? null };
  const baselines = (all ? processors : defaultSet(processors))
    .map((processor) => publishedRow(baselineAt(processor, knobs.size), { ...terms, ...(scaleNode && { model }) }))
    .sort((a, b) => (a.energy ?? Number.MAX_VALUE) - (b.energy ?? Number.MAX_VALUE));
  for (const [id, label, format] of formats) {
    const fft = digitalFft(task, { ...format, parallelism: lanes }, model);
    baselines.push(
      modelledRow(id, label, { ...fft, sqnr: (await measured?.meter(format)) ?? fft.sqnr }, metrics, model),
    );
  }

  const error = modelError(processors, model);
  const used = parametersUsed(model, (watched) => {
    metricsOf(actions, { ...machine, model: watched }, metrics.sqnr);
    digitalFft(task, { ...formats[0][2], parallelism: lanes }, watched);
    modelError(processors, watched);
  });
  const warnings = [
    ...fileWarnings,
    ...planNotes(knobs, machine.plan),
    ...designWarnings(machine, actions),
    ...(measured?.warnings.filter((warning) => !warning.includes('assumed values')) ?? []),
    ...(tooLong ? ['At this size accuracy is predicted, not simulated. Add --signal noise to simulate it.'] : []),
    ...scopeWarnings(knobs, baselines),
    ...assumedWarning(model, used),
  ];
  return {
    design: designOf(knobs, machine),
    metrics,
    baselines,
    equalAccuracy,
    modelError: error,
    verdict: verdictOf(baselines, equalAccuracy, error),
    warnings: [...new Set(warnings)],
  };
}
