import { strict } from '../text/document.ts';
import { quantity, toggle } from './parameter.ts';

const energy = quantity('energy');
const area = quantity('area');
const ratio = quantity('ratio');
const count = quantity('ratio', 'count');
const bits = quantity('ratio', 'bits');
const duration = quantity('time', 'positive');
const law = (typical: typeof ratio) =>
  strict({ typical, slope: ratio, rateExponent: ratio, factor: ratio });

/** How one cell is written. */
export const writeSchema = strict({
  voltage: quantity('voltage'),
  pulses: ratio,
  time: quantity('time'),
  resistance: quantity('resistance', 'positive'),
});

const mismatch = { offset: quantity('voltage'), unitMismatch: quantity('ratio', 'fraction') };

/**
 * The parameters of each file in models/components. A key here is the first part of a `--set` path.
 * They are made on demand, since most runs read only shipped files, which the build has checked.
 */
export const COMPONENT_SHAPES = {
  array: () => ({
    meanWeight: quantity('ratio', 'fraction'),
    activity: quantity('ratio', 'fraction'),
    selectEnergy: energy,
  }),
  drivers: () => ({ shifterEnergy: energy, area }),
  integrators: () => ({
    conveyors: count,
    power: quantity('power'),
    pulse: duration,
    halvingTime: quantity('time'),
    bitTime: duration.optional(),
    area,
    capacitors: count,
    capacitance: quantity('capacitance', 'positive'),
    supply: quantity('voltage', 'positive'),
    swing: quantity('ratio', 'positive'),
    maxCurrent: quantity('current').optional(),
    temperature: quantity('temperature'),
    biasVoltage: quantity('voltage', 'positive'),
    noiseFactor: ratio,
    rowCapacitance: quantity('capacitance'),
    inputCapacitance: quantity('capacitance'),
    matching: quantity('ratio', 'fraction'),
  }),
  adc: () => ({ floorEnergy: energy, thermalEnergy: energy, registerArea: area }),
  ramp: () => ({
    energy,
    referenceTime: duration,
    signClocks: ratio,
    comparatorArea: area,
    generatorArea: area,
    outputsPerGenerator: count,
    ...mismatch,
  }),
  sar: () => ({
    referenceBits: bits,
    energy,
    energySlope: ratio,
    energyFactor: ratio,
    area,
    areaSlope: ratio,
    areaFactor: ratio,
    extraClocks: ratio,
    ...mismatch,
    columnsPerAdc: count,
  }),
  survey: () => ({
    referenceBits: bits,
    cornerRate: quantity('frequency', 'positive'),
    energy: law(energy),
    area: law(area),
  }),
  periphery: () => ({
    count: strict({ supply: toggle(), clamps: toggle(), bias: toggle(), control: toggle() }),
    referenceSize: quantity('length', 'positive'),
    referenceSupply: quantity('voltage', 'positive'),
    lineCapacitance: quantity('capacitance'),
    standingShare: ratio,
    biasCurrent: quantity('current'),
    controlEnergy: energy,
    dacEnergy: energy,
    transistorArea: quantity('area', 'positive'),
    benchmark: strict({
      activity: quantity('ratio', 'fraction'),
      meanWeight: quantity('ratio', 'fraction'),
    }),
  }),
  sram: () => ({
    flat: toggle(),
    flatEnergy: energy,
    flatGlobalFactor: ratio,
    wordTime: duration,
    referenceSize: quantity('length', 'positive'),
    smallestBank: quantity('bytes'),
    largestBank: quantity('bytes'),
    read: strict({ exponent: ratio, root: energy, rootWord: energy }),
    write: strict({ exponent: ratio, word: energy, root: energy, rootWord: energy }),
    access: strict({ exponent: ratio, base: quantity('time'), root: quantity('time') }),
    area: strict({ exponent: ratio, word: area, root: area, linear: area }),
    leakage: strict({ root: quantity('power'), linear: quantity('power') }),
    banking: strict({
      energy,
      energyExponent: ratio,
      time: quantity('time'),
      timeExponent: quantity('ratio', 'any'),
      areaFactor: ratio,
    }),
  }),
  chargePumps: () => ({
    area,
    cells: count,
    referenceDensity: quantity('capacitanceDensity', 'positive'),
    power: quantity('power', 'positive'),
    powerArea: quantity('area', 'positive'),
    efficiency: quantity('ratio', 'fraction'),
    verifyEnergy: energy,
    lineCapacitance: quantity('capacitance'),
    write: writeSchema,
  }),
  standby: () => ({
    logicLeakage: quantity('power'),
    referenceArea: quantity('area', 'positive'),
    idleBias: quantity('ratio', 'fraction'),
    gating: toggle(),
    residual: quantity('ratio', 'fraction'),
    retention: quantity('ratio', 'fraction'),
    wakeTime: quantity('time'),
  }),
  frameGain: () => ({ sampleBits: count }),
  twiddles: () => ({ romEnergy: energy, area }),
  logic: () => ({
    referenceBits: bits,
    multiplyEnergy: energy,
    addEnergy: energy,
    adderArea: area,
    shiftEnergy: energy,
    shifterArea: area,
  }),
  pipeline: () => ({ overhead: ratio, countIo: toggle(), drain: toggle() }),
  digital: () => ({
    radix: count,
    constantAdders: ratio,
    registerEnergy: energy,
    registerDepth: ratio,
    packing: count,
    bankSize: quantity('bytes', 'positive'),
    romArea: area,
    guardBits: ratio,
    clockRatio: quantity('ratio', 'positive'),
    checkBits: bits,
    scaling: strict({ energy: ratio, area: ratio, delay: ratio }),
  }),
};

export type ComponentName = keyof typeof COMPONENT_SHAPES;

/**
 * The built-in converters. Each has an entry in `CONVERTERS`; the last three are priced by `survey`
 * above.
 */
export const CONVERTER_NAMES = ['ramp', 'sar', 'flash', 'oscillator', 'survey'] as const;

export type ConverterName = (typeof CONVERTER_NAMES)[number];

export const COMPONENT_NAMES = Object.keys(COMPONENT_SHAPES) as ComponentName[];
