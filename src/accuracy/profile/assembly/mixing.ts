import { BINS, LANES } from '../layout';
import { add, all, choose, div, isAbove, mul, Row, square, sub } from './lanes';
import { Values } from './quantiser';
import { Mixing, Pack } from './records';

// Values of unlike gains meet in one MVM, product or bin. They go on with their mean gain, and what
// sets them apart becomes noise. That is summed about the mean, since floats would lose it in a
// difference of squares.

/** The first of a pack's four targets may lie before bin 0, and the last after the end. */
const PADDED_BYTES = 4 * (BINS + 2 * LANES);

/** For each place where values meet: their mean gain and their exact power. */
export const meanGains = changetype<Row>(memory.data(PADDED_BYTES, 16) + 4 * LANES);
export const exactPowers = changetype<Row>(memory.data(PADDED_BYTES, 16) + 4 * LANES);
/** The noise that they bring, and the error of their gains' differences. */
export const brought = changetype<Row>(memory.data(PADDED_BYTES, 16) + 4 * LANES);
export const uneven = changetype<Row>(memory.data(PADDED_BYTES, 16) + 4 * LANES);

function meanOf(aligned: v128, power: v128): v128 {
  return choose(isAbove(power, 0), div(aligned, power), all(1));
}

/** Mixes bins of these gains and noises. */
export function mix(mixing: Mixing, gains: Row, noises: Row): void {
  for (let place = 0; place < mixing.width; place += LANES) {
    const counts = mixing.counts.from(place * BINS);
    const powers = mixing.powers.from(place * BINS);
    let power = all(0);
    let aligned = all(0);
    let noise = all(0);
    for (let bin = 0; bin < BINS; bin++) {
      power = add(power, powers.four(bin * LANES));
      aligned = add(aligned, mul(all(gains[bin]), powers.four(bin * LANES)));
      noise = add(noise, mul(all(noises[bin]), counts.four(bin * LANES)));
    }
    const mean = meanOf(aligned, power);
    let apart = all(0);
    for (let bin = 0; bin < BINS; bin++) {
      apart = add(apart, mul(square(sub(all(gains[bin]), mean)), powers.four(bin * LANES)));
    }
    meanGains.setFour(place, mean);
    exactPowers.setFour(place, power);
    brought.setFour(place, noise);
    uneven.setFour(place, apart);
  }
}

// Packs are mixed one at a time: `pour` each, `settle` the means, and then `contrast` each.

export function clear(): void {
  for (let bin = 0; bin < BINS; bin += LANES) {
    meanGains.setFour(bin, all(0));
    exactPowers.setFour(bin, all(0));
    brought.setFour(bin, all(0));
    uneven.setFour(bin, all(0));
  }
}

export function pour(pack: Pack, values: Values, bin: i32): void {
  meanGains.addFour(bin, mul(values.gain, pack.powers));
  exactPowers.addFour(bin, pack.powers);
  brought.addFour(bin, mul(values.noise, pack.counts));
}

export function settle(): void {
  for (let bin = 0; bin < BINS; bin += LANES) {
    meanGains.setFour(bin, meanOf(meanGains.four(bin), exactPowers.four(bin)));
  }
}

export function contrast(pack: Pack, values: Values, bin: i32): void {
  uneven.addFour(bin, mul(square(sub(values.gain, meanGains.four(bin))), pack.powers));
}
