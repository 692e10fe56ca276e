import type { Circuit } from '../../plan/plan.ts';
import { type Component, inCore } from '../component.ts';
import type { Converter } from './converter.ts';
import { rampAdc } from './ramp-adc.ts';
import { sarAdc } from './sar-adc.ts';

export function converterOf(circuit: Circuit): Converter {
  return circuit.adc === 'ramp' ? rampAdc : sarAdc;
}

export const adc: Component = {
  name: 'adc',
  energy:
    'conversions × the larger of the envelope, floorEnergy + thermalEnergy × 4^bits, and, for a ramp, energy × conversion time / referenceTime ' +
    'or, for a SAR, energyFactor × energy × 2^(energySlope × (bits − referenceBits))',
  area: 'areaScale × (ramp: outputs × comparatorArea; SAR: ⌈outputs / columnsPerAdc⌉ × areaFactor × area × 2^(areaSlope × (bits − referenceBits)))',
  price({ conversions, parts }, machine) {
    const { adc, node } = machine.model;
    const converter = converterOf(machine.circuit);
    const levels = 1 << machine.circuit.adcBits;
    const envelope = adc.floorEnergy + adc.thermalEnergy * levels * levels;
    const energy = Math.max(envelope, converter.energy(machine) * node.analogEnergyScale);
    return inCore(conversions * energy, converter.area(parts, machine) * node.areaScale);
  },
};

export const registers: Component = {
  name: 'registers',
  area: 'outputs × 2 halves × ADC bits × registerArea × areaScale',
  price: ({ parts }, { circuit, model }) =>
    inCore(0, parts.outputs * 2 * circuit.adcBits * model.adc.registerArea * model.node.areaScale),
};
