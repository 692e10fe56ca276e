import { setExact } from '../../src/accuracy/profile/distortion.ts';
import { ALIKE } from '../../src/accuracy/profile/large-outputs.ts';
import { BINS, CLASSES, DISTORTION_WORDS, GAIN, NOISE, RANGE, STEP } from '../../src/accuracy/profile/layout.ts';
import { writeClassErrors, writePassage } from '../../src/accuracy/profile/records.ts';
import { sharedStore, take, WORD } from '../../src/accuracy/profile/wasm.ts';

const ALL_BINS = [...Array(BINS).keys()];

/** A stage of one class that gives out what it takes in. */
function plainCensus({ counts, sizes }) {
  const bins = ALL_BINS.filter((bin) => counts[bin] > 0);
  const powers = counts.map((count, bin) => count * sizes[bin] ** 2);
  const meetings = {
    classes: bins.map(() => 0),
    bins,
    sums: bins,
    counts: bins.map((bin) => counts[bin]),
    powers: bins.map((bin) => powers[bin]),
  };
  const sum = (values) => values.reduce((a, b) => a + b);
  const classes = Array.from({ length: CLASSES }, () => ({ mvms: 0, outputs: 0, outputPower: 0 }));
  classes[0] = { mvms: 1, outputs: sum(counts), outputPower: sum(powers) };
  return {
    classes,
    inflow: meetings,
    outflow: meetings,
    outputs: counts,
    outputPowers: powers,
    reach: 1,
    digitalPower: 1,
  };
}

/**
 * Takes the values of a histogram through exact arrays, between these quantisers. They arrive with `gain` and
 * `noise`, from an ADC of `step`, and the arrays may give each bin its own gain.
 */
export function passed(histogram, { drivers, adc, gain = 1, noise = 0, step = 0, binGains }) {
  const store = sharedStore();
  const idle = { histogram, levels: 1, range: 1, ranging: 'common', large: 0, rounds: false };
  const byBin = binGains ? { bins: binGains.map((wired) => ({ wired, held: 1, noise: 0 })) } : ALIKE;
  store.errorsOf = () => writeClassErrors(store, { gain: 1, passed: 1, noise: 0, random: 0, byBin });
  const passage = writePassage(store, {
    census: plainCensus(histogram),
    drivers: { ...idle, rounds: drivers !== undefined, ...drivers },
    array: { plainStep: 1, floor: 0, limit: Number.POSITIVE_INFINITY, cellGain: 1 },
    adc: { ...idle, rounds: adc !== undefined, ...adc },
  });
  const at = take(store, DISTORTION_WORDS) / WORD;
  setExact(store.floats, at);
  store.floats.fill(gain, at + GAIN, at + GAIN + BINS).fill(noise, at + NOISE, at + NOISE + BINS);
  store.floats[at + STEP] = step;
  store.code.pass(WORD * at, passage, WORD * at);
  return { gain: store.floats[at + GAIN], noise: store.floats[at + NOISE], range: store.floats[at + RANGE] };
}

/** A million values of one size. */
export function oneBin(size, spread) {
  const row = (value) => Float64Array.from(ALL_BINS, (bin) => (bin === 0 ? value : 0));
  return { counts: row(1e6), sizes: row(size), spreads: row(spread) };
}
