import type { PlanPredictor, StageNoise } from '../../accuracy/predict/predictor.ts';
import type { StageActions } from '../../cost/actions.ts';
import type { PackedCost } from '../../cost/packed.ts';
import { hashOfActions, sameActions } from '../../cost/same-actions.ts';
import type { StageMachine } from '../../plan/machine.ts';

// Millions of designs are made of a few thousand stages. Equal stages share a table, whatever plan
// they are in, and it holds their figures by the number of their tuning.

/** One stage with one tuning. */
interface TunedStage {
  stage: StageMachine;
  noise: StageNoise;
  /** The same on white noise. */
  white: StageNoise;
}

/** Of the stages that have the same predictors. */
export interface NoiseTable {
  number: number;
  tuned: (TunedStage | undefined)[];
}

/** Of those among them that have the same actions too. */
export interface CostTable {
  /** The number of their noise table. */
  noises: number;
  actions: StageActions;
  costs: (PackedCost | undefined)[];
}

export interface Tables {
  noiseTableOf(predicted: PlanPredictor, onNoise: PlanPredictor, index: number): NoiseTable;
  costTableOf(actions: StageActions, noises: NoiseTable): CostTable;
}

// These bound the memory of a sweep over very many circuits.
const MOST_FIGURES = 2 ** 19;
const FEWEST_TABLES = 64;
const MOST_TABLES = 2 ** 14;

/**
 * When they are too many, the older half gives way. Even to peek into an LRU cache slows a sweep.
 */
function add<Key, Value>(tables: Map<Key, Value>, key: Key, value: Value, most: number): void {
  tables.set(key, value);
  if (tables.size <= most) return;
  for (const old of [...tables.keys()].slice(0, most / 2)) tables.delete(old);
}

/** For a sweep over so many circuits. */
export function createTables(circuits: number): Tables {
  const max = Math.max(FEWEST_TABLES, Math.min(MOST_TABLES, Math.floor(MOST_FIGURES / circuits)));
  const noiseTables = new Map<number | string, NoiseTable>();
  const costTables = new Map<number, CostTable[]>();
  let made = 0;

  return {
    noiseTableOf(predicted, onNoise, index) {
      const { id } = predicted.stages[index];
      const programmed = predicted.programmed[index].id;
      const white = onNoise.stages[index].id;
      const key = programmed === id && white === id ? id : `${id} ${programmed} ${white}`;
      const known = noiseTables.get(key);
      if (known) return known;
      const table = { number: made++, tuned: [] };
      add(noiseTables, key, table, max);
      return table;
    },

    costTableOf(actions, { number }) {
      const hash = hashOfActions(actions, number);
      const alike = costTables.get(hash) ?? [];
      for (const known of alike)
        if (known.noises === number && sameActions(known.actions, actions)) return known;
      // A copy: if V8 saw the first of these outlive their plans, it would make all later ones in
      // its old generation.
      const table = { noises: number, actions: structuredClone(actions), costs: [] };
      add(costTables, hash, [...alike, table], max);
      return table;
    },
  };
}
