import type { Machine } from '../../plan/plan.ts';
import { type Component, inCore } from '../component.ts';
import type { Converter } from './converter.ts';

function rampTime({ circuit, model }: Machine): number {
  return (model.ramp.signClocks + (1 << (circuit.adcBits - 1))) / model.node.clock;
}

export const rampAdc: Converter = {
  // The comparators draw current for as long as the ramp runs.
  energy: (machine) => (machine.model.ramp.energy * rampTime(machine)) / machine.model.ramp.referenceTime,
  area: (parts, { model }) => parts.outputs * model.ramp.comparatorArea,
  time: (_, machine) => rampTime(machine),
};

export const rampGenerators: Component = {
  name: 'rampGenerators',
  area: '⌈outputs / outputsPerGenerator⌉ × generatorArea × areaScale',
  price({ parts }, { circuit, model }) {
    if (circuit.adc !== 'ramp') return inCore(0, 0);
    return inCore(
      0,
      Math.ceil(parts.outputs / model.ramp.outputsPerGenerator) * model.ramp.generatorArea * model.node.areaScale,
    );
  },
};
