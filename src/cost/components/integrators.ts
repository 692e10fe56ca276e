import type { Machine } from '../../plan/plan.ts';
import { type Component, inCore, magnitudeBits } from '../component.ts';

export const integrators: Component = {
  name: 'integrators',
  energy: 'conversions × conveyors × power × magnitude bits × pulse',
  area: 'outputs × (area × areaScale + capacitors × capacitance / capacitanceDensity)',
  price({ conversions, parts }, machine) {
    const { integrators: own, node } = machine.model;
    const energy = own.conveyors * own.power * magnitudeBits(machine) * own.pulse * node.analogEnergyScale;
    const area = own.area * node.areaScale + (own.capacitors * own.capacitance) / node.capacitanceDensity;
    return inCore(conversions * energy, parts.outputs * area);
  },
};

export function integrationTime(machine: Machine): number {
  return magnitudeBits(machine) * machine.model.integrators.bitTime;
}
