import { remember } from '../../base/memo.ts';
import type { Factor, Plan } from '../../plan/plan.ts';
import { aroundOf, dataNames, following, withoutTwiddles } from './around.ts';
import { type Census, censusOf } from './census.ts';
import { type Classed, classedOf } from './classes.ts';
import { type Codes, createCodes } from './codes.ts';
import { type Ending, endingOf, NO_ENDING } from './ending.ts';
import { createExactStages, type ExactStage } from './exact-stages.ts';
import { type Entering, entering } from './gained.ts';
import { type Histogram, histogramOf, type SortedValues } from './levels.ts';
import { numberingOf } from './owners.ts';
import { activityOf } from './planes.ts';
import type { SignalProfile } from './profile.ts';
import { type Fit, fitOf } from './ranges.ts';
import { drivenShare } from './real-stages.ts';

// What a profile says of each kind of stage. None of it depends on a model, so every predictor of
// one profile shares it.

/** The values that a quantiser meets. */
export interface Quantised {
  histogram: Histogram;
  /** The same of the recording that sets the ranges. */
  ranging: Histogram;
  /** For fitting a range again to distorted values, unless another recording sets it. */
  fit(levels: number): Fit | undefined;
}

export interface StageSignal {
  census: Census;
  input: Quantised;
  output: Quantised;
  /** The share of the exact signal's bits that are on, for these drivers. */
  activity(range: number, levels: number): number;
  /** Whether it takes the signal itself, so that its codes are known exactly. */
  isFirst: boolean;
  codes(fullScale: number, levels: number): Codes;
}

export interface Analysis {
  stages(plan: Plan): StageSignal[];
  ending(plan: Plan): Ending;
}

function quantised(histogram: Histogram, ranging: Histogram, isOwn: boolean): Quantised {
  const fits = new Map<number, Fit>();
  const fit = (levels: number): Fit => remember(fits, levels, () => fitOf(histogram, levels));
  return { histogram, ranging, fit: isOwn ? fit : () => undefined };
}

const named = (factors: Factor[]): string =>
  factors.reduce((name, { kind, axis }) => name + kind + axis, '');

/** Names all that a stage's powers depend on, which its twiddles do not change. */
function powersName(plan: Plan, index: number, tapered: boolean): string {
  const names = dataNames(plan, tapered);
  const { inputTiles } = plan.stages[index];
  const { digital, foldedIn, foldedOut } = aroundOf(plan, index, tapered);
  const scaling = [digital, foldedIn].map((factors) => named(withoutTwiddles(factors)));
  return [names[index], names[index + 1], inputTiles, ...scaling, named(foldedOut)].join('/');
}

function createAnalysis(profile: SignalProfile, byFrame: boolean): Analysis {
  const { tapered } = profile;
  const { own: sample, other: ranging } = entering(profile, byFrame);
  const own = createExactStages(sample, profile);
  const other = ranging && createExactStages(ranging, profile);
  const stages = new Map<string, Map<string, StageSignal>>();
  const classings = new Map<string, Classed>();
  const endings = new Map<string, Ending>();
  const bySet = new WeakMap<SortedValues, Quantised>();

  const analyse = (plan: Plan, index: number): StageSignal => {
    const exact = own.stage(plan, index);
    const fitted = other?.stage(plan, index);
    const side = (key: 'input' | 'partials'): Quantised => {
      const histogram = (stage: ExactStage, from: Entering): Histogram => {
        const { inputStride, outputStride } = stage.layer;
        return histogramOf(stage[key], from.weights, key === 'input' ? inputStride : outputStride);
      };
      return remember(bySet, exact[key], () => {
        const values = histogram(exact, sample);
        return quantised(
          values,
          fitted && ranging ? histogram(fitted, ranging) : values,
          !profile.ranging,
        );
      });
    };
    const numbering = numberingOf(exact);
    const classed = remember(classings, powersName(plan, index, tapered), () =>
      classedOf(exact, numbering, sample),
    );
    const census = censusOf(exact, numbering, classed, sample);
    const driven = drivenShare(plan.stages[index]);
    const activities = new Map<string, number>();
    return {
      census,
      input: side('input'),
      output: side('partials'),
      isFirst: index === 0,
      activity: (range, levels) =>
        remember(
          activities,
          `${range} ${levels}`,
          () => activityOf(census.classes, range / levels, levels) / driven,
        ),
      codes: createCodes(census.classes),
    };
  };

  return {
    stages(plan) {
      const names = dataNames(plan, tapered);
      return plan.stages.map(({ axis, radix, inputTiles }, index) => {
        const { digital, foldedIn, foldedOut } = aroundOf(plan, index, tapered);
        const work = `${axis} ${radix} ${inputTiles} ${named(digital)}/${named(foldedIn)}/${named(foldedOut)}`;
        const known = remember(stages, names[index], () => new Map());
        return remember(known, work, () => analyse(plan, index));
      });
    },
    ending(plan) {
      const isPlain =
        plan.transform !== 'dct' && plan.axes.every((axis) => axis.algorithm === 'cooley-tukey');
      if (isPlain || plan.transform === 'matrix') return NO_ENDING;
      const count = plan.stages.length;
      const name = `${dataNames(plan, tapered)[count]} then ${named(following(plan.stages[count - 1]))}`;
      return remember(endings, name, () =>
        endingOf(plan, new Float64Array(own.after(plan, count).values), sample),
      );
    },
  };
}

const analyses = new WeakMap<SignalProfile, Map<Plan['scaling'], Analysis>>();

/** A profile's analysis, which goes when the profile does. */
export function analysisOf(profile: SignalProfile, scaling: Plan['scaling']): Analysis {
  const byScaling = remember(analyses, profile, () => new Map());
  return remember(byScaling, scaling, () => createAnalysis(profile, scaling === 'frame'));
}
