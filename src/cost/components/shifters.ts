import { apart, type Component } from '../component.ts';

/** The barrel shifters and multiplexers on both sides of a corner-turn buffer. */
export const shifters: Component = {
  name: 'shifters',
  energy: 'bits into and out of the corner-turn buffer × shiftEnergy × logicEnergyScale',
  area: '2 sides × banks × word bits × shifterArea × areaScale',
  price({ buffers, parts }, { circuit, model }) {
    let values = 0;
    let lanes = 0;
    for (const buffer of buffers) if (buffer.kind === 'global') values += buffer.accesses;
    for (const buffer of parts.buffers) if (buffer.kind === 'global') lanes += 2 * buffer.banks * buffer.packed;
    if (lanes === 0) return apart(0, 0);
    const { logic, node } = model;
    return apart(
      values * circuit.adcBits * logic.shiftEnergy * node.logicEnergyScale,
      lanes * circuit.adcBits * logic.shifterArea * node.areaScale,
    );
  },
};
