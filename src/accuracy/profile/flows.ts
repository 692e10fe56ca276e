import { remember } from '../../base/memo.ts';
import type { Census } from './census.ts';
import { BINS, CLASS_ROW, LANES } from './layout.ts';
import type { Meetings } from './meetings.ts';
import type { Turn } from './turn.ts';

// The census in the form that a sweep reads a million times, four cells at once.

/** What each bin brings to so many places, as [places ÷ 4][bins][4]. */
export interface Mixing {
  counts: Float32Array;
  powers: Float32Array;
  width: number;
}

/**
 * The partial sums of one class in four bins from `bin`. They are added to outputs in four from
 * `target`.
 */
export interface Pack {
  group: number;
  bin: number;
  target: number;
  counts: number[];
  powers: number[];
}

function emptyMixing(width: number): Mixing {
  return { counts: new Float32Array(width * BINS), powers: new Float32Array(width * BINS), width };
}

function cellOf(place: number, bin: number): number {
  const lane = place % LANES;
  return (place - lane) * BINS + bin * LANES + lane;
}

/**
 * From the bins before a digital multiplication to those after. Its counts and powers are for one
 * product.
 */
export function turnMixing({ counts, powers, products }: Turn): Mixing {
  const mixing = emptyMixing(BINS);
  for (let after = 0; after < BINS; after++) {
    for (let bin = 0; bin < BINS && products[after] > 0; bin++) {
      mixing.counts[cellOf(after, bin)] = counts[after * BINS + bin] / products[after];
      mixing.powers[cellOf(after, bin)] = powers[after * BINS + bin] / products[after];
    }
  }
  return mixing;
}

/** From the bins of input to the classes of MVMs. */
export function inflowMixing({ classes, bins, counts, powers }: Meetings): Mixing {
  const mixing = emptyMixing(CLASS_ROW);
  for (let i = 0; i < bins.length; i++) {
    mixing.counts[cellOf(classes[i], bins[i])] = counts[i];
    mixing.powers[cellOf(classes[i], bins[i])] = powers[i];
  }
  return mixing;
}

export function packsOf({ classes, bins, sums, counts, powers }: Meetings): Pack[] {
  const packs = new Map<string, Pack>();
  const zeros = (): number[] => new Array(LANES).fill(0);
  for (let i = 0; i < bins.length; i++) {
    const lane = bins[i] % LANES;
    const place = { group: classes[i], bin: bins[i] - lane, target: sums[i] - lane };
    const name = `${place.group} ${place.bin} ${place.target}`;
    const pack = remember(packs, name, () => ({ ...place, counts: zeros(), powers: zeros() }));
    pack.counts[lane] = counts[i];
    pack.powers[lane] = powers[i];
  }
  return [...packs.values()];
}

/** The partial sums in each bin. */
export function partialsOf({ outflow: { bins, counts } }: Census): Float64Array {
  const partials = new Float64Array(BINS);
  for (let i = 0; i < bins.length; i++) partials[bins[i]] += counts[i];
  return partials;
}
