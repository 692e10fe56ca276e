import type { Actions } from '../cost/actions.ts';
import { costOfStages, totalCost } from '../cost/cost.ts';
import { cyclesOf, timing } from '../cost/pipeline.ts';
import { type Duty, dutyOf, type PowerParts } from '../cost/power/average.ts';
import { isVolatile } from '../cost/power/idle.ts';
import type { Demand, Machine } from '../plan/machine.ts';
import { formatNumber, formatQuantity } from '../text/format.ts';

/**
 * What stands behind `power`. With no rate the design runs flat out, and `rate` and `hop` are null.
 */
export interface DutySummary extends Omit<Duty, keyof PowerParts> {
  rate: number | null;
  hop: number | null;
}

/** A machine priced once, to be run at any demand. */
export function pricedFor(
  actions: Actions,
  machine: Machine,
): { throughput: number; at(demand?: Demand): Duty } {
  const cost = costOfStages(actions, machine);
  const figures = {
    ...totalCost(cost, machine.model),
    ...timing(cyclesOf(actions, machine), cost.longestStep),
  };
  return {
    throughput: machine.plan.samples / figures.interval,
    at: (demand) => dutyOf({ ...machine, demand }, cost, figures, figures),
  };
}

export function powerOf(
  actions: Actions,
  machine: Machine,
): { power: PowerParts; duty: DutySummary } {
  const { demand } = machine;
  const { dynamic, leakage, refresh, ...rest } = pricedFor(actions, machine).at(demand);
  return {
    power: { dynamic, leakage, refresh },
    duty: { rate: demand?.rate ?? null, hop: demand?.hop ?? null, ...rest },
  };
}

export const showPower = (watts: number): string => formatQuantity(watts, 'power', 3);

const showShare = (share: number): string => `${formatNumber(100 * share, 3)}%`;

function partsText({ dynamic, leakage, refresh }: PowerParts): string {
  return `dynamic ${showPower(dynamic)}, leakage ${showPower(leakage)}, refresh ${showPower(refresh)}`;
}

/** Such as `at 16 kS/s with a hop of 128`. */
export function demandText({ rate, hop }: Pick<DutySummary, 'rate' | 'hop'>): string {
  return rate && hop
    ? `at ${formatQuantity(rate, 'rate')} with a hop of ${formatNumber(hop)}`
    : 'flat out';
}

/** Where the average power goes, a sentence on each line. */
export function powerLines({ power, duty }: ReturnType<typeof powerOf>): string[] {
  const leaks = `SRAM ${showPower(duty.sram)}, logic ${showPower(duty.logic)}, idle bias ${showPower(duty.idleBias)}`;
  const refresh = `${formatQuantity(duty.refreshEnergy, 'energy', 3)} and ${formatQuantity(duty.refreshTime, 'time', 3)}`;
  return [
    `Average power ${demandText(duty)}: ${partsText(power)}.`,
    `It is powered for ${showShare(duty.awake)} of the time, and then leaks: ${leaks}.`,
    ...(duty.refreshTime > 0
      ? [`A refresh takes ${refresh}: ${showShare(duty.offline)} of the time is off line.`]
      : []),
  ];
}

/** What a reader of a power at a rate should be told. */
export function powerNotes(machine: Machine): string[] {
  if (!machine.demand) return [];
  return [
    ...(!isVolatile(machine.stages[0])
      ? ['Input that arrives during a refresh is lost, or must be stored. No such store is priced.']
      : []),
    ...(machine.model.core.measured
      ? ['A macro known only by its measurements is given no leakage of its own.']
      : []),
  ];
}
