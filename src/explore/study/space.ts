import { checkCore } from '../../core/check.ts';
import { usesDevice } from '../../core/core.ts';
import type { Design } from '../../design/design.ts';
import { DEFAULT_KNOBS, KNOBS, type Knobs } from '../../design/knobs.ts';
import { checkAdded } from '../../estimate/added.ts';
import { checkLimit, LIMITS } from '../../files/limits.ts';
import { buildModel, type Model } from '../../model/model.ts';
import { loadModelFiles } from '../../model/model-files.ts';
import type { ModelFiles } from '../../model/model-schemas.ts';
import type { Parallelism } from '../../plan/schedule.ts';
import { type Families, type Family, familiesOf, TOO_MANY } from './families.ts';
import { type Grid, itemsOf, listed, namedGrid, tierGrid } from './grid.ts';
import { jobName, platformName } from './group-name.ts';
import { fitToCores } from './no-accuracy.ts';
import type { Sweep } from './study.ts';

// Designs are numbered, and made from their numbers, so no list of them is ever held. From the
// slowest-changing part of a number to the fastest: model, transform, factors, lanes and twiddles,
// circuit. These are the knobs' tiers.

export interface Space extends Families {
  sweep: Sweep;
  /** Of its cores, and of how the signal is treated once it has been profiled. */
  notes: string[];
  /** Combinations, some of which are the same design or cannot be built. */
  count: number;
  /** Each choice of the model's knobs, with its files. */
  bases: { knobs: Partial<Knobs>; files: ModelFiles }[];
  sets: Grid<Knobs['set']>;
  parallelism: Parallelism[];
  /** False if every core has cells of its own, and no second device makes a second group. */
  namesDevice: boolean;
}

/**
 * Builds a model with each `set` value once, so that a bad one is found before the sweep and not an
 * hour into it.
 */
function checkModels({ set, knobs }: Sweep, bases: Space['bases']): void {
  const first = Object.fromEntries(Object.entries(set).map(([path, values]) => [path, values[0]]));
  for (const { files } of bases) checkCore(buildModel(files, first).core);
  checkAdded(buildModel(bases[0].files, first), knobs.adc?.flat() ?? []);
  for (const [path, values] of Object.entries(set)) {
    for (const value of values.slice(1)) buildModel(bases[0].files, { ...first, [path]: value });
  }
}

/** Reads the files of each choice of the model's knobs. */
export function basesOf(sweep: Sweep): Space['bases'] {
  return itemsOf(tierGrid(sweep, 'model')).map((knobs) => ({
    knobs,
    files: loadModelFiles({ ...DEFAULT_KNOBS, ...knobs, components: sweep.components }),
  }));
}

export function spaceOf(sweep: Sweep): Space {
  const choices = tierGrid(sweep, 'model');
  const sets = namedGrid<Knobs['set']>(
    Object.entries(sweep.set).map(([path, values]) => [path, listed(values)]),
  );
  const parallelism = tierGrid(sweep, 'parallelism');
  const models = choices.count * sets.count;
  checkLimit(models * parallelism.count, LIMITS.sweepSize, 'or more designs', TOO_MANY);
  const families = familiesOf(sweep, models, parallelism.count);
  const bases = basesOf(sweep);
  checkModels(sweep, bases);
  const cores = bases.map(({ files }) => buildModel(files, {}).core);
  const fitted = fitToCores(sweep, cores);
  const devices = new Set(bases.map(({ knobs }) => knobs.device));
  const warnings = [...fitted.warnings, ...families.warnings];
  return {
    sweep: fitted.sweep,
    ...families,
    warnings,
    notes: fitted.notes,
    count: models * families.perModel,
    bases,
    sets,
    parallelism: itemsOf(parallelism) as Parallelism[],
    namesDevice: cores.some(usesDevice) || devices.size > 1,
  };
}

/** Model number `index`, and the knobs that choose it. */
export function modelAt(
  { bases, sets }: Space,
  index: number,
): { knobs: Partial<Knobs>; model: Model } {
  const { knobs, files } = bases[Math.floor(index / sets.count)];
  const set = sets.at(index % sets.count);
  return { knobs: { ...knobs, set }, model: buildModel(files, set) };
}

/** Consecutive designs that share a model and factors: every circuit, with each parallelism in turn. */
export interface DesignBlock {
  /** The number of the first, and of the one after the last. */
  start: number;
  end: number;
  /** With the default parallelism and circuit. */
  knobs: Knobs;
  family: Family;
}

/** The block of design `index`, whose model has the knobs `base`. */
export function blockAt(
  { families, parallelism, perModel }: Space,
  index: number,
  base: Partial<Knobs>,
): DesignBlock {
  const family = families.findLast(({ start }) => start <= index % perModel) as Family;
  const within = (index % perModel) - family.start;
  const size = parallelism.length * family.circuits.count;
  const start = index - (within % size);
  const factors = family.factors[Math.floor(within / size)];
  return { start, end: start + size, knobs: { ...family.knobs, ...base, factors }, family };
}

/** The knobs that say what a design computes, as they are written. */
export function jobKnobs({ matrix, size, inverse, transform, window, rate }: Knobs): Design {
  const shape = matrix
    ? { matrix: String(KNOBS.matrix.write(matrix)) }
    : { size: String(KNOBS.size.write(size)) };
  const pace = rate === undefined ? rate : String(KNOBS.rate.write(rate));
  return { ...shape, inverse, transform, window, rate: pace };
}

/** The name of a design's front. */
export function groupOf(space: Space, knobs: Knobs): string {
  const { node, calibration } = knobs;
  const device = space.namesDevice ? knobs.device : undefined;
  return `${jobName(jobKnobs(knobs))}, ${platformName({ node, device, calibration })}`;
}
