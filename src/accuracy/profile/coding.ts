import { withScratch } from '../simulate/heap.ts';
import { LANES } from './layout.ts';
import type { Mvms } from './shown.ts';
import { once, type Store, sharedStore, take, write, writeRow } from './wasm.ts';

/** How drivers turn values into codes, after noise of the deviation `dither`. */
export interface Coding {
  step: number;
  levels: number;
  dither: number;
}

export const planeCount = ({ levels }: Coding): number => Math.log2(levels + 1);

const writeMvms = once<Mvms>((store, { values, starts, weights }) =>
  write(store, [
    writeRow(store, values),
    write(store, starts),
    writeRow(store, weights),
    weights.length,
  ]),
);

/**
 * Runs `work` on the address of these MVMs under a coding. All that it takes from the store is
 * given back, so it must write nothing `once`.
 */
export function withCodes<Result>(
  mvms: Mvms,
  { step, levels, dither }: Coding,
  work: (store: Store, coded: number) => Result,
): Result {
  const store = sharedStore();
  const address = writeMvms(store, mvms);
  return withScratch(store, () =>
    work(store, write(store, [address, take(store, mvms.widest + LANES), levels], [step, dither])),
  );
}
