import { InputError } from '../base/errors.ts';
import type { Knobs } from '../design/knobs.ts';
import { chainOf, type Level, type Link, levelsAcross, matricesOf, mvmsOf } from './chain.ts';
import { type Axis, type Buffer, type Factor, keptOf, pointsOf, type Stage } from './plan.ts';
import { realLevels, usesSymmetry } from './real.ts';

/** The knobs that leave a transform's axes and levels as they are. */
export type Parallelism = Pick<Knobs, 'lanes' | 'twiddles' | 'scaling'>;

/**
 * A stage's MVMs in one sub-matrix: one for each value that the other stage of its level gives or
 * takes.
 */
function groupBeside(other: Pick<Link, 'radix' | 'half'> | undefined): number {
  if (!other) return 1;
  return other.half?.isReal ? keptOf(other.radix) : other.radix;
}

const groupOf = (link: Link, level: Level): number => groupBeside(level[link === level[0] ? 1 : 0]);

/**
 * Whether each core can keep one matrix and the stage still finish in its steps.
 * The cores that share a sub-matrix all need the same one, so in 2D they count as a group.
 */
function canFold(link: Link, level: Level, points: number, lanes: number): boolean {
  const matrices = matricesOf(link);
  if (matrices === 1) return true;
  const mvms = mvmsOf(link, points);
  const cores = Math.min(lanes, mvms);
  const group = groupOf(link, level);
  const groupsPerMatrix = Math.ceil(mvms / group / matrices / Math.ceil(mvms / cores));
  return matrices * groupsPerMatrix * group <= cores;
}

function folds(level: Level, points: number, knobs: Parallelism): boolean {
  if (knobs.twiddles === 'digital') return false;
  const stuck = level.find((link) => !canFold(link, level, points, knobs.lanes));
  if (stuck && knobs.twiddles === 'folded') {
    const lanes = matricesOf(stuck) * groupOf(stuck, level);
    throw new InputError(
      `twiddles cannot be folded with ${knobs.lanes} lanes: a core of a radix-${stuck.radix} stage would need several matrices. ` +
        `That stage folds with a multiple of ${lanes} lanes, and every stage with lanes all. Or use twiddles auto.`,
    );
  }
  return !stuck;
}

/** Most of a plan's lists are empty, and a sweep makes millions. No list is changed once made. */
const NO_FACTORS: Factor[] = [];

const joined = (a: Factor[], b: Factor[]): Factor[] => {
  if (b.length === 0) return a;
  return a.length === 0 ? b : [...a, ...b];
};

function stageOf(
  link: Link,
  folded: boolean,
  points: number,
  lanes: number,
  maxRadix: number,
): Stage {
  const mvms = mvmsOf(link, points);
  const cores = Math.min(lanes, mvms);
  const values = link.half?.isReal ? link.radix : 2 * link.radix;
  const tiles = Math.ceil(values / (2 * maxRadix));
  return {
    axis: link.axis,
    radix: link.radix,
    done: link.done,
    rest: link.rest,
    inverse: link.inverse,
    inputs: values,
    outputs: values,
    mvms,
    cores,
    steps: Math.ceil(mvms / cores),
    inputTiles: tiles,
    outputTiles: tiles,
    matrices: folded ? matricesOf(link) : 1,
    foldedIn: folded ? link.before : NO_FACTORS,
    foldedOut: folded ? link.after : NO_FACTORS,
    digital: NO_FACTORS,
    half: link.half,
    buffer: undefined,
  };
}

function bufferBetween(from: Stage, to: Stage, kind: Buffer['kind']): Buffer {
  const values = to.mvms * to.inputs;
  const accesses = 2 * values;
  const cores = Math.max(from.cores, to.cores);
  if (kind === 'frame') return { kind, values, banks: cores, packed: 1, accesses };
  if (kind === 'local') {
    const inFlight = Math.max(
      Math.ceil(from.cores / groupBeside(to)),
      Math.ceil(to.cores / groupBeside(from)),
    );
    return {
      kind,
      values: inFlight * groupBeside(from) * to.inputs,
      banks: cores,
      packed: 2,
      accesses,
    };
  }
  // K + 1 banks let K strided reads miss each other. One such set serves two sub-matrices in turn.
  const radix = Math.max(from.radix, to.radix);
  const banks = (radix + 1) * Math.ceil(cores / (2 * radix));
  return { kind, values: Math.ceil((values * (radix + 1)) / radix), banks, packed: 2, accesses };
}

export function levelsOf(axes: Axis[], knobs: Knobs): Level[] {
  return usesSymmetry(knobs.transform, axes)
    ? realLevels(axes, knobs)
    : levelsAcross(axes.map((axis, i) => chainOf(axis, i, knobs)));
}

/** Gives every stage its cores and buffer, and decides which multiplications fold. */
export function schedule(
  axes: Axis[],
  levels: Level[],
  maxRadix: number,
  parallelism: Parallelism,
): { before: Factor[]; stages: Stage[] } {
  const points = pointsOf({ axes });
  const stages: Stage[] = [];
  let before = NO_FACTORS;
  let last: Stage | undefined;
  for (const level of levels) {
    const folded = folds(level, points, parallelism);
    const feeder = last;
    let after = NO_FACTORS;
    for (const link of level) {
      const stage = stageOf(link, folded, points, parallelism.lanes, maxRadix);
      const kind = axes.length === 1 ? 'frame' : link === level[0] ? 'global' : 'local';
      if (last) last.buffer = bufferBetween(last, stage, kind);
      stages.push(stage);
      last = stage;
      if (folded) continue;
      if (feeder) feeder.digital = joined(feeder.digital, link.before);
      else before = joined(before, link.before);
      after = joined(after, link.after);
    }
    if (last) last.digital = after;
  }
  return { before, stages };
}
