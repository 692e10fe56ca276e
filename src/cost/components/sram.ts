import type { Buffer, Machine } from '../../plan/plan.ts';
import { type Memory, memoryOf } from '../cacti.ts';
import type { Component } from '../component.ts';

/** Bytes in one half of a buffer: it holds the ADCs' codes. */
export function bytesOf(buffer: Buffer, { circuit }: Machine): number {
  return (buffer.values * circuit.adcBits) / 8;
}

function halfOf(buffer: Buffer, machine: Machine): Memory {
  return memoryOf(machine.model)(bytesOf(buffer, machine), buffer.banks, buffer.packed * machine.circuit.adcBits);
}

function energyOf(buffer: Buffer, machine: Machine): number {
  const { sram, node } = machine.model;
  if (sram.flat) {
    const byte = sram.flatEnergy * (buffer.kind === 'global' ? sram.flatGlobalFactor : 1);
    const scale = (node.featureSize / sram.referenceSize) ** sram.read.exponent;
    return (buffer.accesses * byte * scale * machine.circuit.adcBits) / 8;
  }
  const { readEnergy, writeEnergy } = halfOf(buffer, machine);
  return ((buffer.accesses / buffer.packed) * node.sram.energyFactor * (readEnergy + writeEnergy)) / 2;
}

export const sram: Component = {
  name: 'sram',
  energy:
    "accesses × the mean of CACTI's read and write energy for the buffer × energyFactor; with sram.flat, bytes × flatEnergy",
  area: "2 halves × CACTI's area for the buffer × areaFactor",
  price({ buffers, io, parts }, machine) {
    const { pipeline, node } = machine.model;
    let energy = pipeline.countIo ? energyOf(io, machine) : 0;
    for (const buffer of buffers) energy += energyOf(buffer, machine);
    let area = 0;
    let wiredArea = 0;
    let leakage = 0;
    for (const buffer of parts.buffers) {
      const half = halfOf(buffer, machine);
      const both = 2 * half.area * node.sram.areaFactor;
      area += both;
      if (buffer.kind !== 'global') wiredArea += both;
      leakage += 2 * half.leakage;
    }
    return { energy, area, wiredArea, leakage };
  },
};

/** Time for a stage's `cores` to move `values` real values each, to or from `buffer` or, without one, the host. */
export function transferTime(values: number, cores: number, buffer: Buffer | undefined, machine: Machine): number {
  const { sram, node } = machine.model;
  if (!buffer) return values * sram.wordTime;
  if (buffer.kind === 'frame') return values * Math.max(sram.wordTime, halfOf(buffer, machine).bankTime);
  // The 2D buffers are pipelined: one complex value for each clock and bank.
  return ((values / buffer.packed) * Math.ceil(cores / buffer.banks)) / node.clock;
}
