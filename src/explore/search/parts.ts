import { InputError, quote } from '../../base/errors.ts';
import { digest } from '../../files/outputs.ts';
import { packageInfo } from '../../files/version.ts';
import { parseWhole } from '../../text/units.ts';
import { profiledSpace, profilesDigest, withProfiles } from '../study/premises.ts';
import { basesOf, type Space, spaceOf } from '../study/space.ts';
import { parseStudy, type Study, type Sweep } from '../study/study.ts';
import { type Bests, type Tally, tallyRange } from './tally.ts';

/** Share `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

export const MOST_SHARDS = 4096;

export function parseShard(input: unknown): Shard {
  const [index, count, ...rest] = String(input).split('/');
  if (count === undefined || rest.length > 0)
    throw new InputError(`${quote(input)} is not K/N, such as 2/8.`);
  const total = parseWhole(count, 1, MOST_SHARDS);
  return { index: parseWhole(index, 1, total), count: total };
}

/**
 * A run of consecutive designs: the unit that is handed to a thread, given to a shard, and saved.
 */
export interface Part {
  study: Study;
  profiles: Sweep['profiles'];
  fingerprint: string;
  number: number;
  start: number;
  end: number;
}

const FINGERPRINT_LENGTH = 16;

/** Identifies a sweep: the same fingerprint gives the same results. */
export function fingerprintOf({ sweep, bases }: Space): string {
  const models = bases.map((base) => base.files);
  const inputs = [packageInfo().version, sweep.study, models, profilesDigest(sweep.profiles)];
  return digest(JSON.stringify(inputs)).slice(0, FINGERPRINT_LENGTH);
}

/**
 * A sweep has about this many parts, unless they would be too small to be worth sending or too
 * large to lose.
 */
const USUAL_PARTS = 64;
const SMALLEST_PART = 64;
const LARGEST_PART = 2 ** 15;
/** A checkpoint lists the parts, so past this many they grow instead. */
const MOST_PARTS = 2 ** 13;

function partSize(designs: number): number {
  const usual = Math.max(Math.ceil(designs / USUAL_PARTS), SMALLEST_PART);
  const largest = Math.max(Math.ceil(designs / MOST_PARTS), LARGEST_PART);
  return Math.min(usual, largest);
}

/** The parts of one shard. Their bounds depend on the study alone, never on threads or shards. */
export function partsOfShard(space: Space, shard: Shard): Part[] {
  const fingerprint = fingerprintOf(space);
  const size = partSize(space.count);
  const parts = Array.from({ length: Math.ceil(space.count / size) }, (_, number) => {
    return {
      study: space.sweep.study,
      profiles: space.sweep.profiles,
      fingerprint,
      number,
      start: number * size,
      end: Math.min(space.count, (number + 1) * size),
    };
  });
  return parts.filter(({ number }) => number % shard.count === shard.index - 1);
}

function unchanged(space: Space, fingerprint: string): Space {
  if (fingerprintOf(space) === fingerprint) return space;
  throw new InputError(
    'the signal, the model files or the version of afft have changed since this sweep began. Restore them, or run it again.',
  );
}

/** Reads the model files again, and refuses them if they have changed. */
export function checkUnchanged(space: Space, fingerprint: string): void {
  unchanged({ ...space, bases: basesOf(space.sweep) }, fingerprint);
}

/** Builds a part's space from its model files, and refuses it if they have changed. */
export function spaceFor({
  study,
  profiles,
  fingerprint,
}: Pick<Part, 'study' | 'profiles' | 'fingerprint'>): Space {
  return unchanged(withProfiles(spaceOf(parseStudy(study)), profiles), fingerprint);
}

/** The same, but reading the signal again too. */
export async function reloadSpace({
  study,
  fingerprint,
}: Pick<Part, 'study' | 'fingerprint'>): Promise<Space> {
  return unchanged(await profiledSpace(spaceOf(parseStudy(study))), fingerprint);
}

/** Tallies parts of one sweep, each against the fronts of those before it. */
export function tallier(space: Space): (part: Part) => Tally {
  const bests: Bests = new Map();
  return ({ start, end }) => tallyRange(space, start, end, bests);
}

export function tallierFor(part: Part): (part: Part) => Tally {
  return tallier(spaceFor(part));
}
