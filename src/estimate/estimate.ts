import { type ErrorSource, parseErrors } from '../accuracy/errors.ts';
import { predict } from '../accuracy/predict/predict.ts';
import { joinRemarks, type Remarks } from '../base/remarks.ts';
import { type Actions, countActions, type StageActions } from '../cost/actions.ts';
import { cellGrid, installedCounts, partsOf } from '../cost/core/work.ts';
import { breakdowns, costOfStages } from '../cost/cost.ts';
import { cyclesOf, type StepTimes, stepTimes, timing } from '../cost/pipeline.ts';
import type { PowerParts } from '../cost/power/average.ts';
import type { Design } from '../design/design.ts';
import { parseDesign } from '../design/design-file.ts';
import type { Knobs } from '../design/knobs.ts';
import type { Model } from '../model/model.ts';
import { loadModel } from '../model/model-files.ts';
import type { Machine, StageMachine } from '../plan/machine.ts';
import { installedStage } from '../plan/plan.ts';
import { checkKeepsUp } from './demand.ts';
import { explain, parametersBehind, type Trace } from './explain.ts';
import { type Hardware, hardwareOf } from './hardware.ts';
import { designOf, machineOf } from './machine.ts';
import { type Metrics, metricsOf } from './metrics.ts';
import { type DutySummary, powerOf } from './power.ts';
import { ON_NOISE, type Premise, predictedOn, predictionOf } from './premise.ts';
import { assumedAmong, designRemarks, switchedOffWarnings } from './warnings.ts';
import { weakPrediction } from './weak-prediction.ts';

export interface StageSummary {
  /** 0, or 1 for the second axis of a 2D transform. */
  axis: number;
  radix: number;
  mvms: number;
  cores: number;
  /** Machine cycles for all the MVMs. */
  steps: number;
  /** Arrays in one core: more than 1 if the matrix is tiled. */
  arrays: number;
  /** Copies of each array. */
  copies: number;
  /** Cells of one array. */
  rows: number;
  columns: number;
  /** Siemens; 0 on a core with no conductances. */
  gmax: number;
  /** Its converter, and the bits of its outputs and inputs. */
  adc: string;
  adcBits: number;
  inputBits: number;
  /** The bits of a macro's own converter, whose results are added into outputs of `adcBits`. */
  converterBits?: number;
  /**
   * The multiplications that are folded into this stage's matrices, and those that its multipliers
   * do.
   */
  folded: string[];
  digital: string[];
  /** Seconds that each step needs. */
  times: StepTimes;
}

export interface Estimate extends Remarks {
  /** With every default written out. Saved alone, it gives the same metrics. */
  design: Design;
  metrics: Metrics;
  /**
   * The signal that `sqnr`, `gmax: auto` and the array's energy are for, or null for white noise.
   */
  predictedOn: string | null;
  /** J for one transform, by component. */
  energy: Record<string, number>;
  /** m², by component. */
  area: Record<string, number>;
  /** W: the parts of `metrics.averagePower`, and what stands behind them. */
  power: PowerParts;
  duty: DutySummary;
  stages: StageSummary[];
  /**
   * The machine cycle and the interval between transforms in seconds, and the step and stage (from
   * 1) that set the cycle.
   */
  pipeline: { cycle: number; interval: number; limit: { step: string; stage: number } };
  hardware: Hardware;
  /**
   * The predicted SQNR in dB with each error source alone. A source that adds no error is left out.
   */
  budget: Partial<Record<ErrorSource, number>>;
  /** Memory cells and array columns in the whole design. */
  counts: { cells: number; columns: number };
  /** Each figure's formula and parameters, if asked for. */
  explain?: Trace[];
}

function arraysOf(
  actions: StageActions,
  stage: StageMachine,
  cores: number,
): Pick<StageSummary, 'arrays' | 'rows' | 'columns'> {
  const parts = partsOf(actions, stage);
  return { arrays: parts.arrays / cores, ...cellGrid(parts, stage) };
}

function stageSummaries(actions: Actions, machine: Machine): StageSummary[] {
  const { plan } = machine;
  const { core } = machine.model;
  const kinds = (factors: { kind: string }[]): string[] => [
    ...new Set(factors.map((factor) => factor.kind)),
  ];
  return plan.stages.map((stage, i) => ({
    axis: stage.axis,
    radix: stage.radix,
    mvms: stage.mvms,
    cores: stage.cores,
    steps: stage.steps,
    ...arraysOf(actions.stages[i], machine.stages[i], installedStage(plan, i).cores),
    copies: machine.stages[i].circuit.copies,
    gmax: machine.stages[i].gmax,
    adc: machine.stages[i].circuit.adc,
    adcBits: machine.stages[i].circuit.adcBits,
    inputBits: machine.stages[i].circuit.inputBits,
    ...(core.mvm?.adcBits && { converterBits: core.mvm.adcBits }),
    ...(core.measured && { adc: 'measured' }),
    folded: kinds([...stage.foldedIn, ...stage.foldedOut]),
    digital: kinds([...(i === 0 ? plan.before : []), ...stage.digital]),
    times: stepTimes(actions.stages[i], machine.stages[i]),
  }));
}

function pipelineOf(
  actions: Actions,
  machine: Machine,
  stages: StageSummary[],
): Estimate['pipeline'] {
  const { longestStep } = costOfStages(actions, machine);
  const { cycle, interval } = timing(cyclesOf(actions, machine), longestStep);
  const steps = stages.flatMap(({ times }, i) =>
    Object.entries(times).map(([step, time]) => ({ step, stage: i + 1, time })),
  );
  const { step, stage } = steps.reduce((longest, next) =>
    next.time > longest.time ? next : longest,
  );
  return { cycle, interval, limit: { step, stage } };
}

/** How a design is built and timed: with its metrics, all that its drawings need. */
export type Build = Pick<Estimate, 'stages' | 'pipeline' | 'hardware'>;

export function buildOf(actions: Actions, machine: Machine): Build {
  const stages = stageSummaries(actions, machine);
  return {
    stages,
    pipeline: pipelineOf(actions, machine, stages),
    hardware: hardwareOf(actions, machine),
  };
}

/** Above this, a source adds only rounding error. */
const NO_ERROR = 100;

function budgetOf(machine: Machine, { errors, profile }: Premise): Estimate['budget'] {
  const alone = [...errors].map(
    (source) => [source, predict(machine, new Set([source]), profile)] as const,
  );
  return Object.fromEntries(alone.filter(([, sqnr]) => sqnr < NO_ERROR));
}

/** All of an estimate but its traces and assumed values, which take longer than the rest. */
export function describeMachine(
  knobs: Knobs,
  machine: Machine,
  actions: Actions = countActions(machine.plan),
  premise: Premise = ON_NOISE,
): Estimate {
  const metrics = metricsOf(actions, machine, predictionOf(machine, premise));
  return {
    design: designOf(knobs, machine),
    metrics,
    predictedOn: predictedOn(premise.profile),
    ...breakdowns(actions, machine),
    ...powerOf(actions, machine),
    ...buildOf(actions, machine),
    budget: budgetOf(machine, premise),
    counts: installedCounts(actions, machine),
    ...joinRemarks(designRemarks(knobs, machine, actions), {
      warnings: [
        ...switchedOffWarnings(premise.errors),
        ...weakPrediction(machine, premise.profile, metrics.sqnr),
      ],
    }),
  };
}

/** The metrics alone, for callers that evaluate many models. */
export function evaluate(knobs: Knobs, model: Model, premise: Premise = ON_NOISE): Metrics {
  const machine = machineOf(knobs, model, premise);
  return metricsOf(countActions(machine.plan), machine, predictionOf(machine, premise));
}

export interface EstimateOptions {
  /** Add each figure's formula, parameters and sources. Default false. */
  explain?: boolean;
  /** The error sources to predict: `'all'` (default), `'none'` or a list. */
  errors?: string | string[];
}

/** Cost and predicted accuracy of one design, on any signal that has been profiled. */
export function estimateFor(
  design: Design,
  premise: Premise,
  options: Pick<EstimateOptions, 'explain'> = {},
): Estimate {
  const knobs = parseDesign(design);
  const model = loadModel(knobs);
  const machine = machineOf(knobs, model, premise);
  const actions = countActions(machine.plan);
  const figures = describeMachine(knobs, machine, actions, premise);
  checkKeepsUp(figures.metrics, machine);
  const traces = explain(knobs, machine, actions, premise);
  const used = parametersBehind(traces, knobs.rate !== undefined).map(
    (parameter) => parameter.path,
  );
  return {
    ...figures,
    ...(options.explain && { explain: traces }),
    assumed: assumedAmong(model, used),
  };
}

/** Cost and predicted accuracy of one design, on white noise. */
export function estimate(design: Design = {}, options: EstimateOptions = {}): Estimate {
  return estimateFor(
    design,
    { ...ON_NOISE, errors: parseErrors(options.errors ?? 'all') },
    options,
  );
}
