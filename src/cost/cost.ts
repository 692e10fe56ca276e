import { remember } from '../base/memo.ts';
import { settled } from '../base/rounding.ts';
import type { Model } from '../model/model.ts';
import { type Machine, type StageMachine, stageAt } from '../plan/machine.ts';
import type { Actions, StageActions } from './actions.ts';
import { additionsOf } from './added.ts';
import type { Component, Price, StageComponent } from './component.ts';
import { adc, adcWith, registers } from './components/adc.ts';
import { adders } from './components/adders.ts';
import { array, arrayLines } from './components/array.ts';
import { chargePumps } from './components/charge-pumps.ts';
import { drivers } from './components/drivers.ts';
import { frameGain } from './components/frame-gain.ts';
import { integrators } from './components/integrators.ts';
import { macros } from './components/macros.ts';
import { PERIPHERY } from './components/periphery.ts';
import { shifters } from './components/shifters.ts';
import { sram } from './components/sram.ts';
import { twiddles } from './components/twiddles.ts';
import { CONVERTERS } from './converters/registry.ts';
import { conversionsOf } from './core/work.ts';
import { type Cost, type PackedCost, packCost, sumCosts } from './packed.ts';
import { longestStepOf } from './pipeline.ts';
import { IDLE_LAWS, retainedOf } from './power/idle.ts';
import { refreshOf } from './power/refresh.ts';

const READING: Component[] = [
  array,
  arrayLines,
  drivers,
  integrators,
  adc,
  ...Object.values(CONVERTERS).flatMap((converter) => converter.support),
  registers,
  ...PERIPHERY,
];

/** What the measurements of a macro already hold. */
const IN_MACRO = new Set([...READING, chargePumps].map(({ name }) => name));

const isPriced = ({ name }: Component, { core }: Model): boolean =>
  !core.measured || !IN_MACRO.has(name);

export const COMPONENTS: readonly Component[] = [
  ...READING,
  macros,
  sram,
  twiddles,
  adders,
  shifters,
  frameGain,
  chargePumps,
];

const OF_STAGES = COMPONENTS.filter((component) => 'price' in component);
const SHARED = COMPONENTS.filter((component) => 'priceShared' in component);

/** The shipped components, and those that users' files add. */
export function componentsOf(model: Model): Component[] {
  const { components, converters } = additionsOf(model);
  const shipped = COMPONENTS.map((each) => (each === adc ? adcWith(converters) : each));
  return [...shipped, ...components];
}

const nothing = (): Price => ({ energy: 0, area: 0, wiredArea: 0, leakage: 0 });

function addTo(total: Price, price: Price): Price {
  total.energy += price.energy;
  total.area += price.area;
  total.wiredArea += price.wiredArea;
  total.leakage += price.leakage;
  return total;
}

const byModel = new WeakMap<Model, StageComponent[]>();

/** The components that each stage pays for on this model. */
function pricedOn(model: Model): StageComponent[] {
  return remember(byModel, model, () =>
    [...OF_STAGES, ...additionsOf(model).components].filter((component) =>
      isPriced(component, model),
    ),
  );
}

/** One stage's own components together. A sweep keeps these, since stages recur. */
export function stageCost(actions: StageActions, stage: StageMachine): PackedCost {
  const price = nothing();
  const idle = { logic: 0, bias: 0, biasEnergy: 0, retained: retainedOf(actions, stage) };
  for (const component of pricedOn(stage.model)) {
    const own = component.price(actions, stage);
    addTo(price, own);
    if (component.idle) IDLE_LAWS[component.idle](idle, own, actions, stage);
  }
  const { energy, area, wiredArea, leakage } = price;
  const { logic, bias, biasEnergy, retained } = idle;
  const conversions = conversionsOf(actions, stage);
  const longestStep = longestStepOf(actions, stage);
  const { energy: refreshEnergy, time: refreshTime } = refreshOf(actions, stage);
  const uses = SHARED.map((component) =>
    isPriced(component, stage.model) ? component.use(actions, stage) : 0,
  );
  return packCost({
    energy,
    area,
    wiredArea,
    leakage,
    logic,
    bias,
    biasEnergy,
    retained,
    conversions,
    refreshEnergy,
    refreshTime,
    longestStep,
    uses,
  });
}

/** J for one transform, by component. The parts that stages share take none. */
export function stageEnergies(actions: StageActions, stage: StageMachine): Record<string, number> {
  return Object.fromEntries(
    pricedOn(stage.model).map((each) => [each.name, each.price(actions, stage).energy]),
  );
}

/** All the stages together, without the parts that they share. */
export function costOfStages(actions: Actions, machine: Machine): Cost {
  return sumCosts(actions.stages.map((counts, i) => stageCost(counts, stageAt(machine, i))));
}

export interface Totals {
  energy: number;
  area: number;
  /** Control and wiring, which `area` includes. */
  overhead: number;
  leakage: number;
}

/**
 * Writes into `totals` what the stages cost with the parts that they share, and with control and
 * wiring.
 */
export function totalCost(cost: Cost, model: Model, totals = {} as Totals): Totals {
  let { energy, area, wiredArea, leakage } = cost;
  for (let i = 0; i < SHARED.length; i++) {
    const price = SHARED[i].priceShared(cost.uses[i], model);
    energy += price.energy;
    area += price.area;
    wiredArea += price.wiredArea;
    leakage += price.leakage;
  }
  totals.overhead = wiredArea * model.pipeline.overhead;
  totals.energy = settled(energy);
  totals.area = settled(area + totals.overhead);
  totals.leakage = settled(leakage);
  return totals;
}

/** One component over all the stages. */
export function priceOf(component: Component, actions: Actions, machine: Machine): Price {
  if (!isPriced(component, machine.model)) return nothing();
  if ('priceShared' in component) {
    const use = actions.stages.reduce(
      (sum, counts, i) => sum + component.use(counts, stageAt(machine, i)),
      0,
    );
    return component.priceShared(use, machine.model);
  }
  const prices = actions.stages.map((counts, i) => component.price(counts, stageAt(machine, i)));
  return prices.reduce(addTo, nothing());
}

type Breakdowns = Record<'energy' | 'area', Record<string, number>>;

/** Energy (J per transform) and area (m²) by component. Each adds up to its total. */
export function breakdowns(actions: Actions, machine: Machine): Breakdowns {
  const components = componentsOf(machine.model);
  const column = (key: 'energy' | 'area'): Record<string, number> => {
    const listed = components.filter((component) => component[key]);
    const costs = listed.map((each) => [each.name, priceOf(each, actions, machine)[key]]);
    return Object.fromEntries(costs);
  };
  const { overhead } = totalCost(costOfStages(actions, machine), machine.model);
  return { energy: column('energy'), area: { ...column('area'), overhead } };
}
