import type { TopLevelSpec } from 'vega-lite';
import { loadBundle } from '../../files/bundles.ts';

type Drawing = typeof import('./svg.ts');

let loaded: Drawing | undefined;

/** Loaded on first use, since Vega takes longer to load than most commands take to run. */
export function loadDrawing(): Drawing {
  loaded ??= loadBundle<Drawing>('drawing').exports;
  return loaded;
}

export const toSvg = (spec: TopLevelSpec): Promise<string> => loadDrawing().toSvg(spec);

/** A continuous colour scheme, from a share of its range to a CSS colour. */
export const scheme = (name: string): ((share: number) => string) => loadDrawing().scheme(name);
