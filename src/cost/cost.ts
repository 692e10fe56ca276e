import type { Machine } from '../plan/plan.ts';
import type { Actions } from './actions.ts';
import type { Component } from './component.ts';
import { adc, registers } from './components/adc.ts';
import { adders } from './components/adders.ts';
import { array } from './components/array.ts';
import { chargePumps } from './components/charge-pumps.ts';
import { drivers } from './components/drivers.ts';
import { integrators } from './components/integrators.ts';
import { rampGenerators } from './components/ramp-adc.ts';
import { shifters } from './components/shifters.ts';
import { sram } from './components/sram.ts';
import { twiddles } from './components/twiddles.ts';

export const COMPONENTS: readonly Component[] = [
  array,
  drivers,
  integrators,
  adc,
  rampGenerators,
  registers,
  sram,
  twiddles,
  adders,
  shifters,
  chargePumps,
];

export interface Totals {
  energy: number;
  area: number;
  /** Control and wiring, which `area` includes. */
  overhead: number;
  leakage: number;
}

export function totalCost(actions: Actions, machine: Machine): Totals {
  let energy = 0;
  let area = 0;
  let wired = 0;
  let leakage = 0;
  for (const component of COMPONENTS) {
    const price = component.price(actions, machine);
    energy += price.energy;
    area += price.area;
    wired += price.wiredArea;
    leakage += price.leakage;
  }
  const overhead = wired * machine.model.pipeline.overhead;
  return { energy, area: area + overhead, overhead, leakage };
}

/** Energy (J per transform) and area (m²) by component. Each adds up to its total. */
export function breakdowns(actions: Actions, machine: Machine): Record<'energy' | 'area', Record<string, number>> {
  const column = (key: 'energy' | 'area'): Record<string, number> =>
    Object.fromEntries(COMPONENTS.filter((c) => c[key]).map((c) => [c.name, c.price(actions, machine)[key]]));
  return { energy: column('energy'), area: { ...column('area'), overhead: totalCost(actions, machine).overhead } };
}
