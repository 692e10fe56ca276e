import type { Price } from './component.ts';
import type { Idle } from './power/idle.ts';

/** What the own components of one stage cost, or those of several together. */
export interface Cost extends Price, Idle {
  conversions: number;
  /** Joules and seconds for writing every cell once. */
  refreshEnergy: number;
  refreshTime: number;
  /** Seconds. */
  longestStep: number;
  /** How much is used of each shared component. */
  uses: number[];
}

/**
 * A stage's cost as one run of numbers. A sweep adds up millions, and an object's numbers would
 * each lie apart in memory.
 */
export type PackedCost = number[];

const FIRST_USE = 12;

export function packCost(cost: Cost): PackedCost {
  return [
    cost.energy,
    cost.area,
    cost.wiredArea,
    cost.leakage,
    cost.logic,
    cost.bias,
    cost.biasEnergy,
    cost.retained,
    cost.conversions,
    cost.refreshEnergy,
    cost.refreshTime,
    cost.longestStep,
  ].concat(cost.uses);
}

/** Writes the cost of all these stages into `sum`. Of their times, the longest counts. */
export function sumCosts(stages: PackedCost[], sum = {} as Cost): Cost {
  let energy = 0;
  let area = 0;
  let wiredArea = 0;
  let leakage = 0;
  let logic = 0;
  let bias = 0;
  let biasEnergy = 0;
  let retained = 0;
  let conversions = 0;
  let refreshEnergy = 0;
  let refreshTime = 0;
  let longestStep = 0;
  for (let i = 0; i < stages.length; i++) {
    const stage = stages[i];
    energy += stage[0];
    area += stage[1];
    wiredArea += stage[2];
    leakage += stage[3];
    logic += stage[4];
    bias += stage[5];
    biasEnergy += stage[6];
    retained += stage[7];
    conversions += stage[8];
    refreshEnergy += stage[9];
    refreshTime = Math.max(refreshTime, stage[10]);
    longestStep = Math.max(longestStep, stage[11]);
  }
  sum.energy = energy;
  sum.area = area;
  sum.wiredArea = wiredArea;
  sum.leakage = leakage;
  sum.logic = logic;
  sum.bias = bias;
  sum.biasEnergy = biasEnergy;
  sum.retained = retained;
  sum.conversions = conversions;
  sum.refreshEnergy = refreshEnergy;
  sum.refreshTime = refreshTime;
  sum.longestStep = longestStep;
  sum.uses ??= [];
  for (let k = FIRST_USE; k < stages[0].length; k++) {
    let use = 0;
    for (let i = 0; i < stages.length; i++) use += stages[i][k];
    sum.uses[k - FIRST_USE] = use;
  }
  return sum;
}
