import { remember } from '../../base/memo.ts';
import { bitsOf, type ClassBits } from './bits.ts';
import type { MvmClass } from './census.ts';
import { CLASSES, VARIANTS } from './layout.ts';
import { type OutputSample, sampleOf } from './output-sample.ts';
import { type ClassPlanes, planesOf } from './planes.ts';
import { DITHERS, SCALES } from './variants.ts';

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

/**
 * The codes of a stage's classes, for any levels. Plain ones would reach a power of two at
 * `fullScale`.
 */
export function createCodes(classes: MvmClass[]): (fullScale: number, levels: number) => Codes {
  const samples = new Map<string, OutputSample>();
  const scales = new Map<string, ClassCodes[]>();

  const codesOf = (
    fullScale: number,
    levels: number,
    group: number,
    variant: number,
  ): ClassCodes => {
    const { shown, peaked, inputs, inputPower } = classes[group];
    const share = DITHERS[Math.floor(variant / SCALES.length)];
    const dither = share * Math.sqrt(inputPower / inputs);
    const top = fullScale / SCALES[variant % SCALES.length];
    const coding = { step: top / (levels + 1), levels, dither };
    const sampled = Math.max(levels + 1, 2 ** SAMPLED_PLANES);
    const bits = new Map<number, ClassBits>();
    let planes: ClassPlanes | undefined;
    let outputs: OutputSample | undefined;
    return {
      step: coding.step,
      bits: (perRow) => remember(bits, perRow, () => bitsOf(shown, coding, perRow)),
      planes() {
        planes ??= planesOf(shown, coding);
        return planes;
      },
      outputs() {
        outputs ??= remember(samples, `${top} ${sampled} ${share} ${group}`, () =>
          sampleOf(peaked, { step: top / sampled, levels: sampled - 1, dither }),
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
