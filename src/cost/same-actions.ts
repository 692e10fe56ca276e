import type { Buffer } from '../plan/plan.ts';
import type { Parts, StageActions, Step } from './actions.ts';
import type { GainActions } from './gain-actions.ts';

// A sweep compares every stage of every plan with those that it has priced. A comparison that finds
// the fields for itself took a sixth of its time, so they are written out. A test misses none.

function sameBuffer(a: Buffer | undefined, b: Buffer | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.banks === b.banks &&
    a.values === b.values &&
    a.accesses === b.accesses &&
    a.packed === b.packed &&
    a.kind === b.kind
  );
}

function sameStep(a: Step | undefined, b: Step | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.inputs === b.inputs &&
    a.outputs === b.outputs &&
    a.loaders === b.loaders &&
    a.storers === b.storers &&
    a.partials === b.partials &&
    a.multiplies === b.multiplies &&
    sameBuffer(a.source, b.source)
  );
}

function sameGain(a: GainActions | undefined, b: GainActions | undefined): boolean {
  if (!a || !b) return a === b;
  return (
    a.comparisons === b.comparisons &&
    a.shifts === b.shifts &&
    a.comparators === b.comparators &&
    a.shifters === b.shifters &&
    sameBuffer(a.buffer, b.buffer)
  );
}

function sameParts(a: Parts, b: Parts): boolean {
  return (
    a.cells === b.cells &&
    a.arrays === b.arrays &&
    a.inputs === b.inputs &&
    a.outputs === b.outputs &&
    a.multipliers === b.multipliers &&
    a.adders === b.adders &&
    sameBuffer(a.buffer, b.buffer)
  );
}

export function sameActions(a: StageActions, b: StageActions): boolean {
  return (
    a.conversions === b.conversions &&
    a.drives === b.drives &&
    a.crossings === b.crossings &&
    a.products === b.products &&
    a.multiplications === b.multiplications &&
    a.additions === b.additions &&
    sameBuffer(a.buffer, b.buffer) &&
    sameBuffer(a.io, b.io) &&
    sameGain(a.gain, b.gain) &&
    sameStep(a.step, b.step) &&
    sameParts(a.parts, b.parts)
  );
}

const FNV_PRIME = 0x01000193;

const mixed = (hash: number, count = 0): number =>
  Math.imul(hash ^ count ^ (hash >>> 15), FNV_PRIME);

/** A small integer that is equal for the same actions and `seed`, and seldom otherwise. */
export function hashOfActions({ conversions, parts, step }: StageActions, seed: number): number {
  const own = mixed(mixed(mixed(mixed(seed), conversions), parts.inputs), parts.multipliers);
  const after = mixed(mixed(own, parts.buffer?.banks), parts.buffer?.values);
  return mixed(mixed(after, step?.source?.banks), step?.source?.values) >> 2;
}
