import type { ArrayErrors, ClassErrors } from './array-errors.ts';
import type { Census } from './census.ts';
import { inflowMixing, type Mixing, type Pack, packsOf, partialsOf, turnMixing } from './flows.ts';
import { ALIKE, type ByBin } from './large-outputs.ts';
import {
  BINS,
  BY_NEW_FIT,
  CLASS_ROW,
  CLASSES,
  VARIANTS,
  WITH_ADC_BEFORE,
  WITH_COMMON_GAIN,
  WITH_PEAK,
} from './layout.ts';
import type { Histogram } from './levels.ts';
import type { Passage, Quantiser } from './passage.ts';
import type { Fit } from './ranges.ts';
import { once, take, takeZeros, WORD, type Writer, write, writeRow } from './wasm.ts';

// Writes the records of assembly/records.ts, field for field. Each function gives an address.

const writeBins: Writer<ArrayLike<number>> = (store, values) => writeRow(store, values, BINS);

const writeHistogram = once<Histogram>((store, { counts, sizes, spreads }) =>
  write(
    store,
    [counts, sizes, spreads].map((row) => writeBins(store, row)),
  ),
);

const writeFit = once<Fit>((store, { histogram, levels, range, deviations }) => {
  const large = deviations.length;
  const largeCounts = writeBins(store, histogram.counts.subarray(0, large));
  const wholes = [
    writeHistogram(store, histogram),
    largeCounts,
    writeBins(store, deviations),
    large,
  ];
  return write(store, wholes, [levels, range]);
});

const RANGINGS = { peak: WITH_PEAK, fed: WITH_ADC_BEFORE, common: WITH_COMMON_GAIN };

const writeQuantiser = once<Quantiser>(
  (store, { histogram, levels, range, ranging, large, rounds }) => {
    const isFitted = typeof ranging === 'object';
    const clippable = writeBins(store, histogram.sizes.subarray(0, large));
    const addresses = [
      writeHistogram(store, histogram),
      clippable,
      isFitted ? writeFit(store, ranging) : 0,
    ];
    const wholes = [large, isFitted ? BY_NEW_FIT : RANGINGS[ranging], Number(rounds)];
    return write(store, [...addresses, ...wholes], [levels, range]);
  },
);

const writeMixing: Writer<Mixing> = (store, { counts, powers, width }) =>
  write(store, [writeRow(store, counts), writeRow(store, powers), width]);

const writePack: Writer<Pack> = (store, { group, bin, target, counts, powers }) => {
  const sizes = powers.map((power, lane) => Math.sqrt(power / (counts[lane] || 1)));
  // A fourth word brings the vectors into line.
  return write(store, [group, bin, target, 0], [...counts, ...powers, ...sizes]);
};

const writeFlows = once<Census>((store, census) => {
  const { classes, turn, inflow, outflow, outputs, outputPowers, reach, digitalPower } = census;
  const byClass = (field: 'mvms' | 'outputs' | 'outputPower'): number =>
    writeRow(
      store,
      classes.map((group) => group[field]),
      CLASS_ROW,
    );
  // They lie end to end.
  const packs = packsOf(outflow).map((pack) => writePack(store, pack));
  const wholes = [
    turn ? writeMixing(store, turnMixing(turn)) : 0,
    writeMixing(store, inflowMixing(inflow)),
    byClass('mvms'),
    byClass('outputs'),
    byClass('outputPower'),
    writeBins(store, partialsOf(census)),
    writeBins(store, outputs),
    writeBins(store, outputPowers),
    packs[0],
    packs.length,
  ];
  return write(store, wholes, [reach, digitalPower, turn?.turned ?? 0]);
});

const writeByBin: Writer<ByBin> = (store, { bins }) => {
  const address = take(store, 3 * BINS);
  for (let bin = 0, at = address / WORD; bin < BINS; bin++, at++) {
    const { wired, held, noise } = bins[Math.min(bin, bins.length - 1)];
    store.floats[at] = wired;
    store.floats[at + BINS] = held;
    store.floats[at + 2 * BINS] = noise;
  }
  return address;
};

const writeAlike = once(writeByBin);

export const writeClassErrors: Writer<ClassErrors> = (
  store,
  { byBin, gain, passed, noise, random },
) => {
  const rows = (byBin === ALIKE ? writeAlike : writeByBin)(store, byBin);
  return write(
    store,
    [rows, rows + WORD * BINS, rows + 2 * WORD * BINS],
    [gain, passed, noise, random],
  );
};

const writeArray = once<ArrayErrors>((store, { plainStep, floor, limit, cellGain }) =>
  write(store, [takeZeros(store, CLASSES * VARIANTS)], [plainStep, floor, limit, cellGain]),
);

export const writePassage = once<Passage>((store, { census, drivers, array, adc }) =>
  write(store, [
    writeFlows(store, census),
    writeQuantiser(store, drivers),
    writeArray(store, array),
    writeQuantiser(store, adc),
  ]),
);
