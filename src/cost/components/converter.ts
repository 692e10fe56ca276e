import type { Machine } from '../../plan/plan.ts';
import type { Parts } from '../actions.ts';

/** What an ADC architecture must give, in SI units. */
export interface Converter {
  /** For one conversion at 40 nm. */
  energy(machine: Machine): number;
  /** For all the outputs at 40 nm. */
  area(parts: Parts, machine: Machine): number;
  /** To convert every output of an array that has this many. */
  time(outputs: number, machine: Machine): number;
}
