import { type Component, inCore, magnitudeBits } from '../component.ts';

export const array: Component = {
  name: 'array',
  energy:
    'magnitude bits × (2 cells × products × mean conductance × readVoltage² × activity × pulse + crossings × selectEnergy)',
  area: 'cells × cellArea × areaScale',
  price({ products, crossings, parts }, machine) {
    const { array, device, integrators, node } = machine.model;
    let conductance = 0;
    for (let i = 0; i < products.length; i++) {
      conductance += 2 * products[i] * (device.gmin + array.meanWeight * (machine.gmax[i] - device.gmin));
    }
    const current = conductance * device.readVoltage * device.readVoltage * array.activity * integrators.pulse;
    const select = crossings * array.selectEnergy * node.analogEnergyScale;
    return inCore(magnitudeBits(machine) * (current + select), parts.cells * device.cellArea * node.areaScale);
  },
};
