import type { Model } from '../model/model.ts';
import type { StageMachine } from '../plan/machine.ts';
import type { StageActions } from './actions.ts';

/** What a component costs, in SI units. */
export interface Price {
  /** For one transform. */
  energy: number;
  area: number;
  /**
   * The part of `area` that lies among the cores, and so bears the overhead of control and wiring.
   */
  wiredArea: number;
  /** Static power. It is reported beside the energy, not in it. */
  leakage: number;
}

/**
 * What a component draws with no work: it leaks as logic, or it is biased for the named part of
 * each read.
 */
export type IdleKind = 'logic' | 'conducting' | 'converting' | 'reading';

interface Described {
  /** Its key in the breakdowns. */
  name: string;
  /**
   * The formulas in words, for `--explain`. A component is in a breakdown only if it has that
   * formula.
   */
  energy?: string;
  area?: string;
}

/** The contract of every cost model: put a price on one stage's counted actions. */
export interface StageComponent extends Described {
  /** Absent if it draws nothing when idle, beyond the `leakage` of its price. */
  idle?: IdleKind;
  price(actions: StageActions, stage: StageMachine): Price;
}

/** A part that the stages share. It is priced on the sum of what each uses of it, and is free if that is none. */
export interface SharedComponent extends Described {
  use(actions: StageActions, stage: StageMachine): number;
  priceShared(use: number, model: Model): Price;
}

export type Component = StageComponent | SharedComponent;

/** The price of a part of the analog cores. */
export function inCore(energy: number, area: number): Price {
  return { energy, area, wiredArea: area, leakage: 0 };
}

/** The price of a block that stands apart, whose area already holds its wiring. */
export function apart(energy: number, area: number): Price {
  return { energy, area, wiredArea: 0, leakage: 0 };
}

/** A component that each copy of a stage's arrays has for itself. Actions count one copy. */
export function perCopy(component: StageComponent): StageComponent {
  const { energy, area } = component;
  return {
    ...component,
    energy: energy && `copies × ${energy}`,
    area: area && `copies × ${area}`,
    price(actions, stage) {
      const one = component.price(actions, stage);
      const { copies } = stage.circuit;
      if (copies === 1) return one;
      return {
        energy: copies * one.energy,
        area: copies * one.area,
        wiredArea: copies * one.wiredArea,
        leakage: copies * one.leakage,
      };
    },
  };
}
