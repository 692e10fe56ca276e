import { remember } from '../../base/memo.ts';
import type { StageKind } from '../predict/stage-kind.ts';
import type { Quantised, StageSignal } from './analysis.ts';
import { type ArrayErrors, arrayErrors, type Drive } from './array-errors.ts';
import type { Census } from './census.ts';
import { type Histogram, largeBins } from './levels.ts';
import type { Fit } from './ranges.ts';

/** A stage's drivers, or its ADCs. */
export interface Quantiser {
  histogram: Histogram;
  levels: number;
  /** For the exact signal. */
  range: number;
  /**
   * How a design moves that: by a new fit, with its peak, with the ADC before, or only with the
   * arrays' common gain.
   */
  ranging: Fit | 'peak' | 'fed' | 'common';
  /** The bins that it may clip. */
  large: number;
  /** If not, it leaves the values as they are. */
  rounds: boolean;
}

/** One stage with one circuit and Gmax. */
export interface Passage {
  /** From 1. No other passage has the same. */
  id: number;
  census: Census;
  drivers: Quantiser;
  array: ArrayErrors;
  adc: Quantiser;
}

/** How a range is set: by least squares, at the peak, or by the ADC before. */
export type Ranging = 'fit' | 'peak' | 'fed';

export const exactRange = (
  { ranging: values }: Quantised,
  levels: number,
  ranging: Ranging,
): number => (ranging === 'peak' ? values.peak : values.range(levels));

function quantiserOf(
  values: Quantised,
  levels: number,
  ranging: Ranging,
  rounds: boolean,
): Quantiser {
  const fit = values.fit(levels);
  const own = ranging === 'fit' ? fit : fit && ranging;
  const range = exactRange(values, levels, ranging);
  return {
    histogram: values.histogram,
    levels,
    range,
    large: largeBins(values.histogram, range),
    ranging: ranging === 'fed' ? ranging : (own ?? 'common'),
    rounds,
  };
}

/** A stage's arrays under one drive. */
export interface Driven {
  /** 1 + their own error over the signal. */
  growth: number;
  /** With the quantisers on either side: `adcLevels` is 0 if there is none after. */
  passage(ranging: Ranging, isRequantised: boolean, adcLevels: number): Passage;
}

let passagesMade = 0;

export function drivenOf(
  signal: StageSignal,
  kind: StageKind,
  drive: Drive,
  alone: (passage: Passage) => number,
): Driven {
  const { census, input, output } = signal;
  const { range, levels } = drive;
  const array = arrayErrors(signal, kind, drive);
  const idle = ({ histogram }: Quantised): Quantiser => ({
    histogram,
    levels,
    range,
    large: largeBins(histogram, histogram.peak / 2),
    ranging: 'common',
    rounds: false,
  });
  const bare = { id: ++passagesMade, census, drivers: idle(input), array, adc: idle(output) };
  const passages = new Map<string, Passage>();
  return {
    growth: 1 + (10 ** (-alone(bare) / 10) || 0),
    passage: (ranging, isRequantised, adcLevels) =>
      remember(passages, `${ranging} ${isRequantised} ${adcLevels}`, () => ({
        ...bare,
        id: ++passagesMade,
        drivers: quantiserOf(input, levels, ranging, isRequantised),
        adc: adcLevels > 0 ? quantiserOf(output, adcLevels, 'fit', true) : bare.adc,
      })),
  };
}
