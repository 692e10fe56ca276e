import type { Converter } from './converter.ts';

const growth = (slope: number, bits: number): number => Math.exp(Math.LN2 * slope * bits);

export const sarAdc: Converter = {
  energy: ({ circuit, model: { sar } }) =>
    sar.energyFactor * sar.energy * growth(sar.energySlope, circuit.adcBits - sar.referenceBits),
  area(parts, { circuit, model: { sar } }) {
    let converters = 0;
    for (const { outputs, count } of parts.arrays) converters += count * Math.ceil(outputs / sar.columnsPerAdc);
    return converters * sar.areaFactor * sar.area * growth(sar.areaSlope, circuit.adcBits - sar.referenceBits);
  },
  time: (outputs, { circuit, model: { sar, node } }) =>
    (Math.min(outputs, sar.columnsPerAdc) * (circuit.adcBits + sar.extraClocks)) / node.clock,
};
