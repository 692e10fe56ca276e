import type { Machine } from '../plan/plan.ts';
import type { Actions } from './actions.ts';

/** What a component costs, in SI units. */
export interface Price {
  /** For one transform. */
  energy: number;
  area: number;
  /** The part of `area` that lies among the cores, and so bears the overhead of control and wiring. */
  wiredArea: number;
  /** Static power. It is reported beside the energy, not in it. */
  leakage: number;
}

/** The contract of every cost model: put a price on counted actions. */
export interface Component {
  /** Its key in the breakdowns. */
  name: string;
  /** The formulas in words, for `--explain`. A component is in a breakdown only if it has that formula. */
  energy?: string;
  area?: string;
  price(actions: Actions, machine: Machine): Price;
}

/** The price of a part of the analog cores. */
export function inCore(energy: number, area: number): Price {
  return { energy, area, wiredArea: area, leakage: 0 };
}

/** The price of a block that stands apart, whose area already holds its wiring. */
export function apart(energy: number, area: number): Price {
  return { energy, area, wiredArea: 0, leakage: 0 };
}

/** Input bits that take a cycle: the sign only chooses the row. */
export function magnitudeBits({ circuit }: Machine): number {
  return circuit.inputBits - 1;
}
