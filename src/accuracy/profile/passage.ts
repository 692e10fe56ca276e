import { remember } from '../../base/memo.ts';
import type { StageKind } from '../predict/stage-kind.ts';
import type { Quantised, StageSignal } from './analysis.ts';
import { arrayErrors, type Drive } from './array-errors.ts';
import { DISTORTION_WORDS, setExact, sqnrOf } from './distortion.ts';
import { NO_ENDING } from './ending.ts';
import { largeBins } from './levels.ts';
import { pass, type Quantiser } from './propagate.ts';
import type { NumberedPassage } from './trail.ts';

/** How a range is set: by least squares, at the peak, or by the ADC before. */
export type Ranging = 'fit' | 'peak' | 'fed';

export const exactRange = ({ ranging: values }: Quantised, levels: number, ranging: Ranging): number =>
  ranging === 'peak' ? values.peak : values.range(levels);

function quantiserOf(values: Quantised, levels: number, ranging: Ranging, rounds: boolean): Quantiser {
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
  passage(ranging: Ranging, isRequantised: boolean, adcLevels: number): NumberedPassage;
}

const alone = new Float64Array(DISTORTION_WORDS);
let passagesMade = 0;

export function drivenOf(signal: StageSignal, kind: StageKind, drive: Drive): Driven {
  const { census, flows, input, output } = signal;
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
  const bare = { id: 0, census, flows, drivers: idle(input), array, adc: idle(output) };
  setExact(alone, 0);
  pass(alone, 0, bare, 0);
  const passages = new Map<string, NumberedPassage>();
  return {
    growth: 1 + (10 ** (-sqnrOf(alone, 0, census, NO_ENDING, 0) / 10) || 0),
    passage: (ranging, isRequantised, adcLevels) =>
      remember(passages, `${ranging} ${isRequantised} ${adcLevels}`, () => ({
        ...bare,
        id: passagesMade++,
        drivers: quantiserOf(input, levels, ranging, isRequantised),
        adc: adcLevels > 0 ? quantiserOf(output, adcLevels, 'fit', true) : bare.adc,
      })),
  };
}
