import { keepLast } from '../base/memo.ts';
import type { Model } from '../model/model.ts';

/** One memory as the CACTI fits price it, before a node's fitted factors. SI units. */
export interface Memory {
  /** For one word, wires between the banks included. */
  readEnergy: number;
  writeEnergy: number;
  /** For one word of one bank. */
  bankTime: number;
  /** What the wires between the banks add to that. */
  routeTime: number;
  area: number;
  leakage: number;
}

export type MemoryModel = (bytes: number, banks: number, wordBits: number) => Memory;

const MILLIMETRE = 1e-3;

/** The fits at a model's node, before its energy and area factors. */
export const memoryOf = keepLast(({ sram, node }: Model): MemoryModel => {
  // Leakage follows no power of the feature size, so each node gives its own factor.
  const { leakageFactor } = node.sram;
  const { read, write, access, area, leakage, banking } = sram;
  const s = node.featureSize / sram.referenceSize;
  const readScale = s ** read.exponent;
  const writeScale = s ** write.exponent;
  const timeScale = s ** access.exponent;
  const areaScale = s ** area.exponent;
  const wireEnergy = (banking.energy * s ** banking.energyExponent) / MILLIMETRE;
  const wireTime = (banking.time * s ** banking.timeExponent) / MILLIMETRE;
  return (bytes, banks, wordBits) => {
    const kib = bytes / banks / 1024;
    const root = Math.sqrt(kib);
    const w = wordBits / 8;
    const bankArea = areaScale * (area.word * w + area.root * root + area.linear * kib);
    const length = Math.sqrt(banks * bankArea) - Math.sqrt(bankArea);
    const addressBits = Math.max(0, Math.ceil(Math.log2(bytes / w)));
    const route = wireEnergy * (wordBits + addressBits) * length;
    return {
      readEnergy: readScale * root * (read.root + read.rootWord * w) + route,
      writeEnergy: writeScale * (write.word * w + root * (write.root + write.rootWord * w)) + route,
      bankTime: timeScale * (access.base + access.root * root),
      routeTime: wireTime * length,
      area: banks * bankArea * (banks > 1 ? banking.areaFactor : 1),
      leakage: banks * leakageFactor * (leakage.root * root + leakage.linear * kib),
    };
  };
});

/** The paper's one figure for a byte of any buffer, at a model's node. */
export function flatByteEnergy({ sram, node }: Model): number {
  return sram.flatEnergy * (node.featureSize / sram.referenceSize) ** sram.read.exponent;
}
