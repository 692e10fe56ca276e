import type { Device } from '../../model/model.ts';

/**
 * Round numbers about 10% apart: `gmax: auto` prints exactly, and loses under 0.05 dB to the true
 * optimum.
 */
const MANTISSAS = [
  1, 1.1, 1.2, 1.3, 1.5, 1.6, 1.8, 2, 2.2, 2.5, 2.7, 3, 3.3, 3.6, 4, 4.5, 5, 5.5, 6, 7, 8, 9,
];

/** The choices reach down from the top of the device's range by this factor. */
const WIDEST_RATIO = 300;

export function gmaxChoices({ gmin, gmax }: Device): number[] {
  const top = Number(gmax.toPrecision(12));
  const decade = Math.floor(Math.log10(top));
  const grid = [-3, -2, -1, 0].flatMap((step) =>
    MANTISSAS.map((m) => Number(`${m}e${decade + step}`)),
  );
  return [...grid.filter((g) => g > gmin && g >= top / WIDEST_RATIO && g < top), top];
}

/**
 * Noise is smooth in Gmax, so every eighth choice finds the valley, and halving finds its floor.
 */
const FIRST_STRIDE = 8;

/**
 * With one valley, noise of this many times the least so far is past it. That holds while little of
 * the signal is lost.
 */
const PAST_THE_VALLEY = 1.25;
const MOSTLY_KEPT = 1.1;

/**
 * The choice with the least noise. White noise has one valley. A signal may have `several`: a tone
 * that saturates whole loses only gain.
 */
export function searchGmax(
  choices: number[],
  growthAt: (gmax: number) => number,
  valleys: 'one' | 'several',
): number {
  let best = { index: 0, growth: Number.POSITIVE_INFINITY };
  const attempt = (index: number): number => {
    const growth = index >= 0 && index < choices.length ? growthAt(choices[index]) : best.growth;
    if (growth < best.growth) best = { index, growth };
    return growth;
  };
  for (let index = choices.length - 1; index >= 0; index -= FIRST_STRIDE) {
    const isPast = attempt(index) - 1 > PAST_THE_VALLEY * (best.growth - 1);
    if (valleys === 'one' && isPast && best.growth < MOSTLY_KEPT) break;
  }
  for (let gap = FIRST_STRIDE / 2; gap >= 1; gap /= 2) {
    const { index } = best;
    attempt(index + gap);
    attempt(index - gap);
  }
  return choices[best.index];
}
