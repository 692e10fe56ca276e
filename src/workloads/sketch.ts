import type { ComplexArray } from '../accuracy/complex.ts';
import { ssim } from '../accuracy/ssim.ts';
import type { Levels, Span } from './exhibits.ts';

/** Chosen points of the exact and analog spectra in dB, gathered block by block. The spectra are lines of `stride` points. */
export interface Sketch {
  stride: number;
  lines: Int32Array;
  bins: Int32Array;
  exact: Float32Array;
  analog: Float32Array;
}

/** A run of an axis's indices. It may start below zero, where indices wrap around as frequencies do. */
export interface Run {
  size: number;
  first: number;
  count: number;
}

export const whole = (size: number): Run => ({ size, first: 0, count: size });
/** Zero frequency in the middle. */
export const centred = (size: number): Run => ({ size, first: -(size >> 1), count: size });
/** The frequencies that a real signal needs. */
export const positive = (size: number): Run => ({ size, first: 0, count: (size >> 1) + 1 });

/** At most `most` indices of a run, evenly spread. */
export function spread({ size, first, count }: Run, most = count): Int32Array {
  const length = Math.min(count, most);
  return Int32Array.from({ length }, (_, i) => (size + first + Math.floor((i * count) / length)) % size);
}

/** A sketch of at most `points` points, which thins the lines to `fewestLines` before it thins the bins. */
export function createSketch(lines: Run, bins: Run, points = Number.POSITIVE_INFINITY, fewestLines = 32): Sketch {
  const rows = spread(lines, Math.max(fewestLines, Math.floor(points / bins.count)));
  const columns = spread(bins, Math.floor(points / rows.length));
  const length = rows.length * columns.length;
  return {
    stride: bins.size,
    lines: rows,
    bins: columns,
    exact: new Float32Array(length),
    analog: new Float32Array(length),
  };
}

function writeLevels(target: Float32Array, at: number, { re, im }: ComplexArray, from: number, bins: Int32Array): void {
  for (let i = 0; i < bins.length; i++)
    target[at + i] = 10 * Math.log10(re[from + bins[i]] ** 2 + im[from + bins[i]] ** 2);
}

/** Takes its points from a block that starts at point `offset` of the spectra. */
export function addToSketch(sketch: Sketch, exact: ComplexArray, analog: ComplexArray, offset: number): void {
  sketch.lines.forEach((line, row) => {
    const from = line * sketch.stride - offset;
    if (from < 0 || from >= exact.re.length) return;
    writeLevels(sketch.exact, row * sketch.bins.length, exact, from, sketch.bins);
    writeLevels(sketch.analog, row * sketch.bins.length, analog, from, sketch.bins);
  });
}

export type Shades = Pick<Levels, 'width' | 'exact' | 'analog' | 'range'>;

/** Clips a finished sketch, in place, to the `range` dB below the exact spectra's `peak` power. No gain is divided out. */
export function shadesOf({ bins, exact, analog }: Sketch, peak: number, range: number): Shades {
  const floor = 10 * Math.log10(peak) - range;
  for (const levels of [exact, analog])
    for (let i = 0; i < levels.length; i++) levels[i] = Math.min(range, Math.max(0, levels[i] - floor));
  return { width: bins.length, exact, analog, range };
}

export const similarity = ({ exact, analog, width, range }: Shades): number => ssim(exact, analog, width, range);

/** A run as an axis on which one index is `step` long. */
export function spanOf({ first, count }: Run, label: string, step = 1, origin = 0): Span {
  return { label, from: origin + (first - 0.5) * step, to: origin + (first + count - 0.5) * step };
}

export function frequencySpan(bins: Run, sampleRate: number | null): Span {
  if (!sampleRate) return spanOf(bins, 'Frequency (cycles per sample)', 1 / bins.size);
  const power = Math.max(0, Math.min(3, Math.floor(Math.log10(sampleRate / 2) / 3)));
  return spanOf(bins, `Frequency (${['', 'k', 'M', 'G'][power]}Hz)`, sampleRate / bins.size / 1000 ** power);
}
