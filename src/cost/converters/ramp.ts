import { settled } from '../../base/rounding.ts';
import { clockOf } from '../../core/core.ts';
import { areaScale } from '../../core/scale.ts';
import type { StageMachine } from '../../plan/machine.ts';
import { formatQuantity } from '../../text/format.ts';
import { inCore, type SharedComponent } from '../component.ts';
import { sensedOutputs } from '../core/work.ts';
import type { Converter } from './converter.ts';

function rampTime({ circuit, model }: StageMachine): number {
  return (model.ramp.signClocks + 2 ** (circuit.adcBits - 1)) / clockOf(model);
}

/** Stages share generators: one of fewer bits takes the start of a longer ramp. */
const rampGenerators: SharedComponent = {
  name: 'rampGenerators',
  area: '⌈outputs with a ramp / outputsPerGenerator⌉ × generatorArea × areaScale',
  use: (actions, stage) => (stage.circuit.adc === 'ramp' ? sensedOutputs(actions, stage) : 0),
  priceShared(outputs, model) {
    if (outputs === 0) return inCore(0, 0);
    const { ramp } = model;
    const generators = Math.ceil(outputs / ramp.outputsPerGenerator);
    return inCore(0, generators * ramp.generatorArea * areaScale(model));
  },
};

export const ramp: Converter = {
  formulas: {
    energy: 'energy × conversion time / referenceTime',
    area: 'outputs × comparatorArea',
    time: '(signClocks + 2^(bits − 1)) / clock',
  },
  // The comparators draw current for as long as the ramp runs.
  energy: (stage) => (stage.model.ramp.energy * rampTime(stage)) / stage.model.ramp.referenceTime,
  area: (parts, { model }) => parts.outputs * model.ramp.comparatorArea,
  time: (_, stage) => rampTime(stage),
  mismatch: ({ model: { ramp } }) => ({
    offset: ramp.offset,
    unitMismatch: ramp.unitMismatch,
    outputsPerComparator: 1,
    outputsPerDac: ramp.outputsPerGenerator,
  }),
  support: [rampGenerators],
  caveats(stage) {
    const { referenceTime } = stage.model.ramp;
    if (settled(rampTime(stage)) === settled(referenceTime)) return {};
    const given = formatQuantity(referenceTime, 'time');
    return {
      notes: [
        `The ramp ADC's energy is given for a conversion of ${given} only. It is assumed to follow that time.`,
      ],
    };
  },
};
