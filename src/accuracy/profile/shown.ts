import type { ComplexArray } from '../complex.ts';
import type { ExactStage } from './exact-stages.ts';
import { type LoneMvm, loneMvms } from './lone-mvm.ts';
import type { TileMvm } from './owners.ts';

// The few MVMs of each class whose values are kept, so that their bits can be followed.

export interface WeighedMvm extends TileMvm {
  weight: number;
}

export interface Mvms {
  /** Their inputs end to end, and where each MVM's start, with the end of the last. */
  values: Float32Array;
  starts: Int32Array;
  /** The share of the class that each stands for. */
  weights: Float32Array;
  /** The inputs of one. */
  widest: number;
  meanWidth: number;
}

/** MVMs with the one tile of outputs that has each one's largest. */
export interface PeakedMvms {
  inputs: Mvms;
  outputStarts: Int32Array;
  /** For each output, its MVM and its bin. All that are not large share the last bin. */
  owners: Int32Array;
  bins: Int32Array;
  binSizes: Int32Array;
  /** What is folded into each input and output, laid out as those. */
  foldedIn: Float32Array | undefined;
  foldedOut: Float32Array | undefined;
  /** The roots for an FFT, or else each MVM's own transform. */
  roots: Float32Array | undefined;
  transforms: LoneMvm[];
}

/** The inputs or the outputs of some MVMs, end to end. */
interface Places {
  /** Where each lies in its stage's data. */
  places: Int32Array;
  starts: Int32Array;
}

function addPlaces(places: Int32Array, at: number, start: number, offsets: Int32Array): void {
  for (let i = 0; i < offsets.length; i++) places[at + i] = start + offsets[i];
}

function placesOf(
  count: number,
  startOf: (m: number) => number,
  offsetsOf: (m: number) => Int32Array,
): Places {
  const starts = new Int32Array(count + 1);
  for (let m = 0; m < count; m++) starts[m + 1] = starts[m] + offsetsOf(m).length;
  const places = new Int32Array(starts[count]);
  for (let m = 0; m < count; m++) addPlaces(places, starts[m], startOf(m), offsetsOf(m));
  return { places, starts };
}

const inputsOf = (mvms: TileMvm[], { layer, tiles }: ExactStage): Places =>
  placesOf(
    mvms.length,
    (m) => mvms[m].from,
    (m) => layer.inputTiles[tiles[mvms[m].slot]],
  );

function valuesAt(all: Float32Array, places: Int32Array): Float32Array {
  const values = new Float32Array(places.length);
  for (let i = 0; i < places.length; i++) values[i] = all[places[i]];
  return values;
}

function mvmsAt(
  mvms: WeighedMvm[],
  { places, starts }: Places,
  { input, layer }: ExactStage,
): Mvms {
  const whole = mvms.reduce((sum, { weight }) => sum + weight, 0);
  const weights = new Float32Array(mvms.length).map((_, m) => mvms[m].weight / whole);
  const meanWidth = weights.reduce(
    (sum, weight, m) => sum + weight * (starts[m + 1] - starts[m]),
    0,
  );
  return {
    values: valuesAt(input.values, places),
    starts,
    weights,
    widest: layer.inputTiles[0].length,
    meanWidth,
  };
}

export const shownMvms = (mvms: WeighedMvm[], exact: ExactStage): Mvms =>
  mvmsAt(mvms, inputsOf(mvms, exact), exact);

/**
 * The factors at each MVM's places. The second half of those are the imaginary parts of the first.
 */
function factorsAt({ re, im }: ComplexArray, { places, starts }: Places): Float32Array {
  const factors = new Float32Array(places.length);
  for (let m = 0; m < starts.length - 1; m++) {
    const points = (starts[m + 1] - starts[m]) / 2;
    for (let at = starts[m]; at < starts[m] + points; at++) {
      factors[at] = re[places[at] % re.length];
      factors[at + points] = im[places[at] % re.length];
    }
  }
  return factors;
}

/** The output tile that has the largest partial sum of the MVM at `start`. */
function peakTileOf(start: number, { layer, partials }: ExactStage): number {
  if (layer.outputTiles.length === 1) return 0;
  const peaks = layer.outputTiles.map((tile) =>
    tile.reduce((peak, offset) => Math.max(peak, Math.abs(partials.values[start + offset])), 0),
  );
  return peaks.reduce((best, peak, tile) => (peak > peaks[best] ? tile : best), 0);
}

function binned(
  all: Uint8Array,
  { places, starts }: Places,
  bulk: number,
): Pick<PeakedMvms, 'owners' | 'bins' | 'binSizes'> {
  const owners = new Int32Array(places.length);
  const bins = new Int32Array(places.length);
  const binSizes = new Int32Array(bulk + 1);
  for (let at = 0, m = 0; at < places.length; at++) {
    if (at === starts[m + 1]) m++;
    owners[at] = m;
    bins[at] = Math.min(bulk, all[places[at]]);
    binSizes[bins[at]]++;
  }
  return { owners, bins, binSizes };
}

/**
 * Shows the MVMs of a stage that were picked by their peaks. Outputs from bin `bulk` on are not
 * large.
 */
export function peakedMvms(exact: ExactStage): (mvms: WeighedMvm[], bulk: number) => PeakedMvms {
  const { layer, tiles, partials, foldedIn, foldedOut, roots } = exact;
  const loneAt = roots ? undefined : loneMvms(exact);
  return (mvms, bulk) => {
    const startOf = (m: number): number => mvms[m].slot * layer.outputLength + mvms[m].to;
    const peakTiles = new Int32Array(mvms.length).map((_, m) => peakTileOf(startOf(m), exact));
    const inputs = inputsOf(mvms, exact);
    const outputs = placesOf(mvms.length, startOf, (m) => layer.outputTiles[peakTiles[m]]);
    const { owners, bins, binSizes } = binned(partials.bins, outputs, bulk);
    return {
      inputs: mvmsAt(mvms, inputs, exact),
      outputStarts: outputs.starts,
      owners,
      bins,
      binSizes,
      foldedIn: foldedIn && factorsAt(foldedIn, inputs),
      foldedOut: foldedOut && factorsAt(foldedOut, outputs),
      roots,
      transforms: loneAt ? mvms.map(({ slot }, m) => loneAt(tiles[slot], peakTiles[m])) : [],
    };
  };
}
