import { remember } from '../../base/memo.ts';
import { levelsOf } from '../simulate/quantise.ts';
import { eachCode, fittedRange, GAUSSIAN, type Magnitudes } from './codes.ts';

const BINS = 256;
const ANGLES = 12;
/** A finer ADC is drawn with this many levels: only its clipping shapes the result. */
const MOST_LEVELS = 31;

function histogram(adcBits: number): { counts: Float64Array; width: number } {
  const levels = Math.min(MOST_LEVELS, levelsOf(adcBits));
  const chances: number[] = [];
  eachCode(GAUSSIAN, levels, fittedRange(adcBits) / levels, (_, probability) =>
    chances.push(probability),
  );
  const counts = new Float64Array(BINS);
  const perCode = (BINS - 1) / (Math.SQRT2 * levels);
  for (let turn = 0; turn < ANGLES; turn++) {
    const angle = ((turn + 0.5) * Math.PI) / 4 / ANGLES;
    const c = perCode * Math.cos(angle);
    const s = perCode * Math.sin(angle);
    for (let a = 0; a <= levels; a++) {
      for (let b = 0; b <= levels; b++) {
        const chance = (chances[a] * chances[b]) / 2 / ANGLES;
        counts[Math.floor(a * c + b * s)] += chance;
        counts[Math.floor(Math.abs(a * c - b * s))] += chance;
      }
    }
  }
  const power = counts.reduce((total, count, bin) => total + count * (bin * bin + bin + 1 / 3), 0);
  return { counts, width: 1 / Math.sqrt(power) };
}

const byBits = new Map<number, Magnitudes>();

/**
 * An ADC's codes after a digital twiddle. The ADC has cut their tails, so the next stage takes a
 * smaller full scale than for a Gaussian. That puts the top bit on more often, which changes the IR
 * drop.
 */
export function rotated(adcBits: number): Magnitudes {
  return remember(byBits, adcBits, () => {
    const { counts, width } = histogram(adcBits);
    // Values are spread evenly within a bin.
    const part = (bin: number, from: number, power: number): number =>
      (counts[bin] * width ** (power - 1) * ((bin + 1) ** power - from ** power)) / power;
    const tails = [1, 2, 3].map((power) => {
      const sums = new Float64Array(BINS + 1);
      for (let bin = BINS - 1; bin >= 0; bin--) sums[bin] = sums[bin + 1] + part(bin, bin, power);
      return sums;
    });
    return {
      name: `rotated ${adcBits}`,
      peak: Math.min(GAUSSIAN.peak, BINS * width),
      above(level) {
        const bin = Math.floor(level / width);
        const moment = (power: number): number =>
          bin >= BINS ? 0 : tails[power - 1][bin + 1] + part(bin, level / width, power);
        return [moment(1), moment(2), moment(3)];
      },
    };
  });
}
