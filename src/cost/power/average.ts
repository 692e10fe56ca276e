import type { Machine } from '../../plan/machine.ts';
import type { Totals } from '../cost.ts';
import type { Cost } from '../packed.ts';
import type { Timing } from '../pipeline.ts';
import { awakeShare, leakageWhile } from './standing.ts';

/** Mean watts, by cause. */
export interface PowerParts {
  dynamic: number;
  leakage: number;
  refresh: number;
}

/** What the power of an analog design comes from, in SI units. */
export interface Duty extends PowerParts {
  /** Transforms a second. */
  transforms: number;
  /** The shares of the time for which it is powered for transforms, and off line for refresh. */
  awake: number;
  offline: number;
  /** W while powered. */
  sram: number;
  logic: number;
  idleBias: number;
  /** Of one refresh. */
  refreshEnergy: number;
  refreshTime: number;
}

export const POWER_FORMULAS = [
  'dynamic = energy × rate / hop; with no rate, energy / interval',
  'powered share = transforms a second × (latency + wakeTime), at most 1; with no gating or no rate, 1',
  'leakage while powered = SRAM + logic area × logicLeakage + idleBias × the working power of biased circuits, when they are not working',
  'leakage while off = residual × that, but retention × that of SRAM which keeps data',
  'refresh = (its energy + its time × the leakage that being powered adds) / age',
];

/** Writes into `duty`, since a sweep calls this for every design. */
export function dutyOf(
  { model, stages, demand }: Machine,
  cost: Cost,
  totals: Totals,
  timing: Timing,
  duty = {} as Duty,
): Duty {
  const transforms = demand ? demand.rate / demand.hop : 1 / timing.interval;
  const awake = demand ? awakeShare(transforms, timing.latency, model) : 1;
  const { logic, bias, biasEnergy, retained, refreshEnergy, refreshTime } = cost;
  const share = model.standby.idleBias;
  const standing = { switched: totals.leakage + logic + share * bias, retained };
  // While a circuit works, its bias is part of the dynamic energy.
  const counted = share * Math.min(biasEnergy * transforms, bias * awake);
  const waking = leakageWhile(1, standing, model) - leakageWhile(0, standing, model);
  // No refresh can start before the last has ended.
  const period = Math.max(stages[0].circuit.age, refreshTime) || 1;
  duty.dynamic = totals.energy * transforms;
  duty.leakage = leakageWhile(awake, standing, model) - counted;
  duty.refresh = (refreshEnergy + (demand ? waking * refreshTime : 0)) / period;
  duty.transforms = transforms;
  duty.awake = awake;
  duty.offline = refreshTime / period;
  duty.sram = totals.leakage + retained;
  duty.logic = logic;
  duty.idleBias = share * bias;
  duty.refreshEnergy = refreshEnergy;
  duty.refreshTime = refreshTime;
  return duty;
}

export const totalPower = ({ dynamic, leakage, refresh }: PowerParts): number =>
  dynamic + leakage + refresh;
