import { type Component, inCore, magnitudeBits } from '../component.ts';

export const drivers: Component = {
  name: 'drivers',
  energy: 'driven inputs × magnitude bits × shifterEnergy',
  area: 'inputs × area × areaScale',
  price({ drives, parts }, machine) {
    const { drivers, node } = machine.model;
    const energy = drives * magnitudeBits(machine) * drivers.shifterEnergy * node.analogEnergyScale;
    return inCore(energy, parts.inputs * drivers.area * node.areaScale);
  },
};
