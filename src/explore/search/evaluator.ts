import type { Errors } from '../../accuracy/errors.ts';
import { createPredictor } from '../../accuracy/predict/predict.ts';
import type { PlanPredictor, Predictor, StageNoise } from '../../accuracy/predict/predictor.ts';
import { type Profile, WHITE_NOISE } from '../../accuracy/profile/profile.ts';
import { remember } from '../../base/memo.ts';
import { byContents } from '../../base/shapes.ts';
import { type Actions, countActions } from '../../cost/actions.ts';
import { stageCost } from '../../cost/cost.ts';
import { type Cost, type PackedCost, sumCosts } from '../../cost/packed.ts';
import { type Cycles, cyclesOf, hasFixedCycles } from '../../cost/pipeline.ts';
import { DEFAULT_KNOBS, type Knobs } from '../../design/knobs.ts';
import { demandOf } from '../../estimate/demand.ts';
import { type Metrics, metricsOf } from '../../estimate/metrics.ts';
import type { Prediction, Premise } from '../../estimate/premise.ts';
import { type Tuning, tuneStage, tuningsOf } from '../../estimate/tuning.ts';
import type { Model } from '../../model/model.ts';
import { type Machine, type StageMachine, stageAt } from '../../plan/machine.ts';
import type { Plan } from '../../plan/plan.ts';
import { type Grid, tierGrid } from '../study/grid.ts';
import type { Sweep } from '../study/study.ts';
import { repeatsInputBits } from './repeats.ts';
import { type CostTable, createTables, type NoiseTable } from './tables.ts';

/**
 * A plan's stages with one choice of circuits, and how accurate they are. It is no literal: V8
 * would see the first ones last through the slow start of a sweep, and then make them all in its
 * old generation.
 */
class Outcome implements Prediction {
  stages: StageMachine[];
  sqnr: number;
  noiseSqnr: number;

  constructor(stages: StageMachine[], sqnr: number, noiseSqnr: number) {
    this.stages = stages;
    this.sqnr = sqnr;
    this.noiseSqnr = noiseSqnr;
  }
}

/** What plans share that do the same arithmetic, such as those that differ only in their lanes. */
export interface Accuracy {
  plan: Plan;
  predicted: PlanPredictor;
  /** The same object where there is no signal. */
  onNoise: PlanPredictor;
  tables: NoiseTable[];
  /** By the number of the choice. */
  outcomes: (Outcome | undefined)[];
}

/** What the designs of one plan share. */
export interface Layout {
  knobs: Knobs;
  group: string;
  plan: Plan;
  actions: Actions;
  accuracy: Accuracy;
  /** One for each installed stage. */
  tables: CostTable[];
  /** These are of the design that was last evaluated. */
  machine: Machine;
  costs: PackedCost[];
  cycles: Cycles | undefined;
}

/** One choice of the circuit's knobs, on so many stages. */
export interface Tuned {
  number: number;
  knobs: Partial<Knobs>;
  tunings: Tuning[];
  /** Equal tunings have equal numbers. */
  numbers: number[];
  /** Whether another choice gives the same. */
  repeats: boolean;
}

export interface Evaluator {
  predict(plan: Plan, premise: Premise): Accuracy;
  lay(plan: Plan, accuracy: Accuracy, knobs: Knobs, group: string): Layout;
  tune(circuits: Grid<Partial<Knobs>>, index: number, stages: number): Tuned;
  /** Gives the layout's machine these circuits, and writes over `metrics`. */
  evaluate(layout: Layout, tuned: Tuned, metrics: Metrics): void;
}

// These bound the memory of a sweep over very many circuits.
const MOST_TUNINGS = 2 ** 14;
const MOST_TUNED = 2 ** 16;

function outcomeOf(accuracy: Accuracy, { number, tunings, numbers }: Tuned, model: Model): Outcome {
  const { predicted, onNoise, tables } = accuracy;
  const stages: StageMachine[] = new Array(tables.length);
  const noises: StageNoise[] = new Array(tables.length);
  const whites: StageNoise[] = predicted === onNoise ? noises : new Array(tables.length);
  for (let i = 0; i < tables.length; i++) {
    let own = tables[i].tuned[numbers[i]];
    if (!own) {
      const { stage, noise } = tuneStage(tunings[i], model, predicted, i);
      own = { stage, noise, white: onNoise.stages[i].noise(stage.circuit, stage.gmax) };
      if (numbers[i] < MOST_TUNINGS) tables[i].tuned[numbers[i]] = own;
    }
    stages[i] = own.stage;
    noises[i] = own.noise;
    whites[i] = own.white;
  }
  const noiseSqnr = onNoise.sqnr(whites);
  const sqnr = predicted === onNoise ? noiseSqnr : predicted.sqnr(noises);
  const outcome = new Outcome(stages, sqnr, noiseSqnr);
  if (number < MOST_TUNED) accuracy.outcomes[number] = outcome;
  return outcome;
}

/** Installed stage `index` of the layout's machine. */
function priced({ actions, machine, tables }: Layout, index: number, tuning: number): PackedCost {
  const cost = stageCost(actions.stages[index], stageAt(machine, index));
  if (tuning < MOST_TUNINGS) tables[index].costs[tuning] = cost;
  return cost;
}

export function createEvaluator(sweep: Sweep, model: Model): Evaluator {
  const predictors = new Map<Profile, Predictor>();
  const predictorFor = (profile: Profile, errors: Errors): Predictor =>
    remember(predictors, profile, () => createPredictor(model, errors, profile));
  const { noiseTableOf, costTableOf } = createTables(tierGrid(sweep, 'circuit').count);
  let tuningCount = 0;
  const numbered = byContents(MOST_TUNINGS, (tuning: Tuning) => ({
    tuning,
    number: tuningCount++,
  }));
  /**
   * By the number of stages, then by the number of the choice. A sweep's grids are equal for equal
   * stages.
   */
  const choices: Tuned[][] = [];
  const keepsCycles = hasFixedCycles(model);
  const sum = {} as Cost;

  function addChoice(knobs: Partial<Knobs>, number: number, stages: number): Tuned {
    const tunings: Tuning[] = [];
    const numbers: number[] = [];
    for (const tuning of tuningsOf({ ...DEFAULT_KNOBS, ...knobs }, model, stages)) {
      const shared = numbered(tuning);
      tunings.push(shared.tuning);
      numbers.push(shared.number);
    }
    const tuned = {
      number,
      knobs,
      tunings,
      numbers,
      repeats: repeatsInputBits(sweep, knobs.inputBits, tunings),
    };
    choices[stages] ??= [];
    if (number < MOST_TUNED) choices[stages][number] = tuned;
    return tuned;
  }

  return {
    predict(plan, { profile, errors }) {
      const onNoise = predictorFor(WHITE_NOISE, errors)(plan);
      const predicted = profile.kind === 'white' ? onNoise : predictorFor(profile, errors)(plan);
      // Lists are pushed here and below: optimised, `map` makes another type of array, which slows
      // all who read it.
      const tables: NoiseTable[] = [];
      for (let i = 0; i < plan.stages.length; i++) tables.push(noiseTableOf(predicted, onNoise, i));
      return { plan, predicted, onNoise, tables, outcomes: [] };
    },

    lay(plan, accuracy, knobs, group) {
      const actions = countActions(plan);
      const last = plan.stages.length - 1;
      const tables: CostTable[] = [];
      for (let i = 0; i < actions.stages.length; i++)
        tables.push(costTableOf(actions.stages[i], accuracy.tables[Math.min(i, last)]));
      const stages: StageMachine[] = [];
      const machine = {
        plan,
        model,
        stages,
        demand: demandOf(knobs.rate, plan.samples, sweep.framing),
      };
      const costs = new Array(tables.length);
      return { knobs, group, plan, actions, accuracy, tables, machine, costs, cycles: undefined };
    },

    tune: (circuits, index, stages) =>
      choices[stages]?.[index] ?? addChoice(circuits.at(index), index, stages),

    evaluate(layout, tuned, metrics) {
      const { actions, accuracy, tables, machine, costs } = layout;
      const { numbers } = tuned;
      const outcome = accuracy.outcomes[tuned.number] ?? outcomeOf(accuracy, tuned, model);
      machine.stages = outcome.stages;
      for (let i = 0; i < tables.length; i++) {
        // Stages that a reconfigured plan leaves idle are built like its last.
        const tuning = numbers[Math.min(i, numbers.length - 1)];
        costs[i] = tables[i].costs[tuning] ?? priced(layout, i, tuning);
      }
      if (!layout.cycles || !keepsCycles) layout.cycles = cyclesOf(actions, machine);
      metricsOf(actions, machine, outcome, sumCosts(costs, sum), layout.cycles, metrics);
    },
  };
}
