import { LRUCache } from 'lru-cache';
import { remember } from '../../base/memo.ts';
import type { Device } from '../../model/model.ts';
import { gcd } from '../../plan/factorize.ts';
import type { Circuit } from '../../plan/machine.ts';
import { type Cell, cellFor, flickerAt } from '../cell.ts';
import type { Errors } from '../errors.ts';
import { density, flooredMoments, foldedDecay } from './gaussian.ts';

/** How often each weight magnitude occurs in a matrix. */
export type Weights = { magnitude: number; share: number }[];

/** Phases are counted on this grid of the quarter circle; finer ones are spread evenly over it. */
const FINE = 24;
/** Roots of unity up to this order are counted one by one. */
const MOST_COUNTED = 32;
/** So many rows stand for a larger matrix. */
const MOST_ROWS = 1024;
/** Magnitudes that agree to one part in this many are one. */
const GRAIN = 1e6;

/**
 * The real and imaginary parts of a DFT matrix, with the twiddles of `done` earlier points folded
 * in. Row n holds the roots of unity of order radix · done / gcd(n, radix · done), each as often.
 */
export function dftWeights(radix: number, done: number): Weights {
  const shares = new Map<number, number>();
  const add = (phase: number, share: number): void => {
    for (const part of [Math.cos(phase), Math.sin(phase)]) {
      const magnitude = Math.round(Math.abs(part) * GRAIN) / GRAIN;
      shares.set(magnitude, (shares.get(magnitude) ?? 0) + share / 2);
    }
  };
  const rows = Math.min(radix, MOST_ROWS);
  let fine = 0;
  for (let n = 0; n < rows; n++) {
    const order = (radix * done) / gcd(n, radix * done);
    if (order > MOST_COUNTED) fine += 1 / rows;
    else for (let k = 0; k < order; k++) add((2 * Math.PI * k) / order, 1 / order / rows);
  }
  for (let k = 0; fine > 0 && k < FINE; k++) add(((k + 0.5) * Math.PI) / 2 / FINE, fine / FINE);
  return [...shares].map(([magnitude, share]) => ({ magnitude, share }));
}

/** Weights of any phase whose moduli are `moduli`, each as often. */
export function scaledWeights(moduli: number[]): Weights {
  const phases = Array.from({ length: FINE / 2 }, (_, k) => ((k + 0.5) * Math.PI) / FINE);
  return moduli.flatMap((modulus) =>
    phases.map((phase) => ({
      magnitude: modulus * Math.cos(phase),
      share: 1 / moduli.length / phases.length,
    })),
  );
}

/**
 * Means over a matrix, for one signed weight held as a pair of cells and averaged over its copies.
 * Siemens, or siemens squared.
 */
export interface PairMoments {
  /** The power of the difference that follows the intended weights, and of all the rest. */
  signal: number;
  error: number;
  /** The variance that one read adds. */
  read: number;
  /** The mean and mean square of the two conductances' sum, which loads the wires. */
  load: number;
  loadSquare: number;
}

/**
 * The grid on which 1/f noise is summed over what a cell may be programmed to: points, and
 * deviations to each side.
 */
const FLICKER_GRID = { points: 32, reach: 5 };

/** The mean and mean square of a cell's conductance, with its 1/f noise but without its decay. */
function programmedMoments({ mean, spread, flicker }: Cell): [mean: number, square: number] {
  const sums = flooredMoments(mean, spread);
  if (!flicker) return sums;
  const add = (programmed: number, share: number): void => {
    const [gain, gainSquare] = flooredMoments(1, flickerAt(flicker, programmed));
    sums[0] += share * programmed * (gain - 1);
    sums[1] += share * programmed ** 2 * (gainSquare - 1);
  };
  if (spread === 0) {
    add(Math.max(0, mean), 1);
    return sums;
  }
  const { points, reach } = FLICKER_GRID;
  const lowest = Math.max(-reach, -mean / spread);
  const step = Math.max(0, reach - lowest) / points;
  for (let i = 0; i < points; i++) {
    const z = lowest + (i + 0.5) * step;
    add(mean + spread * z, step * density(z));
  }
  return sums;
}

/** One cell's conductance, and the deviation that a read adds. */
interface CellMoments {
  mean: number;
  variance: number;
  readSpread: number;
}

function moments(cell: Cell): CellMoments {
  const [first, second] = programmedMoments(cell);
  const working = cell.stuck.reduce((rest, { share }) => rest - share, 1);
  let mean = working * first * foldedDecay(cell.decay, cell.decaySpread);
  let square = working * second * foldedDecay(2 * cell.decay, 2 * cell.decaySpread);
  for (const { share, conductance } of cell.stuck) {
    mean += share * conductance;
    square += share * conductance ** 2;
  }
  return { mean, variance: Math.max(0, square - mean * mean), readSpread: cell.readSpread };
}

type Holding = Pick<Circuit, 'age' | 'copies'>;

function pairMoments(
  weights: Weights,
  cellOf: (magnitude: number) => CellMoments,
  copies: number,
): PairMoments {
  const off = cellOf(0);
  const sums = { intended: 0, shared: 0, power: 0, read: 0, load: 0, loadSquare: 0 };
  for (const { magnitude, share } of weights) {
    const on = cellOf(magnitude);
    sums.intended += share * magnitude ** 2;
    sums.shared += share * magnitude * (on.mean - off.mean);
    // Copies average what is random. A shift of the mean is the same in all of them.
    sums.power += share * ((on.mean - off.mean) ** 2 + (on.variance + off.variance) / copies);
    sums.read += share * (on.readSpread ** 2 + off.readSpread ** 2);
    sums.load += share * (on.mean + off.mean);
    sums.loadSquare += share * (on.mean + off.mean) ** 2;
  }
  const signal = sums.shared ** 2 / sums.intended;
  return {
    signal,
    error: Math.max(0, sums.power - signal),
    read: sums.read / copies,
    load: sums.load,
    loadSquare: sums.loadSquare,
  };
}

/** Bounds what a sweep over many ages and conductances keeps. */
const MOST_SETTINGS = 4096;

/** What is known at one Gmax, age and number of copies. Matrices share most of their magnitudes. */
interface Setting {
  cells: Map<number, CellMoments>;
  pairs: Map<Weights, PairMoments>;
}

/** A matrix's moments on one device, remembered: they do not depend on the rest of a circuit. */
export function createPairs(
  device: Device,
  errors: Errors,
): (weights: Weights, gmax: number, holding: Holding) => PairMoments {
  const settings = new LRUCache<string, Setting>({
    maxSize: MOST_SETTINGS,
    sizeCalculation: () => 1,
  });
  return (weights, gmax, { age, copies }) => {
    const key = `${gmax} ${age} ${copies}`;
    const { cells, pairs } =
      settings.peek(key) ??
      remember<string, Setting>(settings, key, () => ({ cells: new Map(), pairs: new Map() }));
    const cellOf = (magnitude: number): CellMoments =>
      remember(cells, magnitude, () => moments(cellFor(device, magnitude, gmax, age, errors)));
    return remember(pairs, weights, () => pairMoments(weights, cellOf, copies));
  };
}
