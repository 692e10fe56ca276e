import { remember } from '../../base/memo.ts';
import { uniformStream } from '../random.ts';
import { bitsOf, type ClassBits } from './bits.ts';
import { CLASSES, type MvmClass } from './census.ts';
import { type OutputSample, sampleOf } from './output-sample.ts';
import { type ClassPlanes, planesOf } from './planes.ts';
import type { ShownMvm } from './shown.ts';

// A design's codes differ from the exact signal's by its gains, its range and its noise. They are worked out for a few
// scales and noises, called variants, so that many designs share the work.

/** How much larger the codes are. */
const SCALES = [0.5, 1, 2, 4, 8];

/** Noise over the signal, in amplitude. It breaks up the bits that equal inputs have in common. */
const DITHERS = [0, 0.12, 0.35];

/** The power from which each later one is the nearest. */
const midpoints = (amplitudes: number[]): Float64Array =>
  Float64Array.from(amplitudes.slice(1), (next, i) => next * amplitudes[i] || (next / 2) ** 2);
const SCALE_FROM = midpoints(SCALES);
const DITHER_FROM = midpoints(DITHERS);

export const VARIANTS = SCALES.length * DITHERS.length;

/** The nearest, for codes of so much more `power`, with this power of `noise` over it. */
export function variantOf(power: number, noise: number): number {
  let scale = 0;
  let dither = 0;
  while (scale < SCALE_FROM.length && power > SCALE_FROM[scale]) scale++;
  while (dither < DITHER_FROM.length && noise > DITHER_FROM[dither]) dither++;
  return dither * SCALES.length + scale;
}

/** The difference of two uniform draws has a variance of 1/6. */
const TRIANGLE = Math.sqrt(6);

function dithered(group: MvmClass, share: number): MvmClass {
  if (share === 0) return group;
  const next = uniformStream(0);
  const width = TRIANGLE * share * Math.sqrt(group.inputPower / group.inputs);
  const withNoise = <Mvm extends ShownMvm>(mvm: Mvm): Mvm => {
    const values = mvm.values.slice();
    for (let i = 0; i < values.length; i++) values[i] += width * (next() - next());
    return { ...mvm, values };
  };
  return { ...group, shown: group.shown.map(withNoise), peaked: group.peaked.map(withNoise) };
}

/** The input codes of one class of MVMs. Each part is worked out when it is first wanted. */
export interface ClassCodes {
  /** In the exact signal's units. */
  step: number;
  /** Where one row drops this share of the read voltage. */
  bits(perRow: number): ClassBits;
  planes(): ClassPlanes;
  /** Its lowest planes may be spare. */
  outputs(): OutputSample;
}

/** Codes with fewer planes than this take the top ones of one sample. */
const SAMPLED_PLANES = 9;

export type Codes = (group: number, variant: number) => ClassCodes;

/** The codes of a stage's classes, for any levels. Plain ones would reach a power of two at `fullScale`. */
export function createCodes(classes: MvmClass[]): (fullScale: number, levels: number) => Codes {
  const noisy = new Map<number, MvmClass>();
  const samples = new Map<string, OutputSample>();
  const scales = new Map<string, ClassCodes[]>();

  const codesOf = (fullScale: number, levels: number, group: number, variant: number): ClassCodes => {
    const dither = Math.floor(variant / SCALES.length);
    const mvms = remember(noisy, dither * CLASSES + group, () => dithered(classes[group], DITHERS[dither]));
    const top = fullScale / SCALES[variant % SCALES.length];
    const step = top / (levels + 1);
    const sampled = Math.max(levels + 1, 2 ** SAMPLED_PLANES);
    const bits = new Map<number, ClassBits>();
    let planes: ClassPlanes | undefined;
    let outputs: OutputSample | undefined;
    return {
      step,
      bits: (perRow) => remember(bits, perRow, () => bitsOf(mvms, step, levels, perRow)),
      planes() {
        planes ??= planesOf(mvms.shown, step, levels);
        return planes;
      },
      outputs() {
        outputs ??= remember(samples, `${top} ${sampled} ${dither} ${group}`, () =>
          sampleOf(mvms, top / sampled, sampled - 1),
        );
        return outputs;
      },
    };
  };

  return (fullScale, levels) => {
    const known = remember(scales, `${fullScale} ${levels}`, () => new Array(CLASSES * VARIANTS));
    return (group, variant) => {
      known[group * VARIANTS + variant] ??= codesOf(fullScale, levels, group, variant);
      return known[group * VARIANTS + variant];
    };
  };
}
