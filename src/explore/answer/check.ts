import { remember } from '../../base/memo.ts';
import type { RunControl } from '../../parallel/tasks.ts';
import { PICK_NAMES, type PickName } from '../search/picks.ts';
import type { Sweep } from '../study/study.ts';
import type { Candidate } from './candidate.ts';
import { type Bench, type Measurement, measureAll, type Refusal } from './chips.ts';
import { namedOf, type Picks, picksAmong, type Search, wantedOf } from './choose.ts';
import { twinKey } from './twins.ts';

/** A group's finished search. */
export interface Answer {
  search: Search;
  picks: Picks;
  /** Further designs of the front that `verify` asked for. */
  extras: Candidate[];
  /** Whether the budget ran out with designs still to try. */
  stoppedShort: boolean;
}

type Results = Map<string, Measurement | Refusal>;

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];

/** The designs that the prediction names, one name after another. */
function namedInOrder(picks: Picks[]): Candidate[] {
  return distinct(PICK_NAMES.flatMap((name) => picks.flatMap((named) => named[name] ?? [])));
}

/**
 * For each group, the names to check: all, unless `verify` reaches only some of the named designs.
 */
function checkedNames(
  sweep: Sweep,
  groups: Candidate[][],
  verify: number | undefined,
): PickName[][] {
  if (verify === undefined || (verify > 0 && sweep.simulated.length > 0))
    return groups.map(() => [...PICK_NAMES]);
  const picks = groups.map((candidates) =>
    picksAmong(
      candidates.filter(({ onFront }) => onFront),
      sweep,
    ),
  );
  const reached = new Set<Candidate | undefined>(namedInOrder(picks).slice(0, verify));
  return picks.map((named) => PICK_NAMES.filter((name) => reached.has(named[name])));
}

/** What `verify` leaves over after the named designs, spread evenly along the fronts. */
function extrasOf(groups: Candidate[][], picks: Picks[], verify = 0): Candidate[] {
  const named = new Set(namedInOrder(picks));
  const rest = groups.flat().filter((candidate) => candidate.onFront && !named.has(candidate));
  const count = Math.min(rest.length, Math.max(0, verify - named.size));
  return Array.from(
    { length: count },
    (_, i) => rest[Math.floor(((i + 0.5) * rest.length) / count)],
  );
}

/** The simulations of a study, each shared by a set of twins. */
function createLedger(bench: Bench): Pick<Search, 'resultOf'> & {
  simulate(wanted: Candidate[], later?: Candidate[]): Promise<void>;
} {
  const results: Results = new Map();
  // Twins have the same predicted SQNR, which rules out most candidates without their long keys.
  const predictions = new Set<number>();
  const keys = new Map<Candidate, string>();
  const keyOf = (candidate: Candidate): string =>
    remember(keys, candidate, () => twinKey(candidate));
  const firstTwins = (candidates: Candidate[]): Candidate[] => [
    ...new Map(candidates.toReversed().map((candidate) => [keyOf(candidate), candidate])).values(),
  ];
  // What is simulated ahead counts only once it is asked for, and so cannot sway the search.
  const measured = new Map<Candidate, Measurement | Refusal>();
  return {
    resultOf: (candidate) =>
      predictions.has(candidate.metrics.sqnr) ? results.get(keyOf(candidate)) : undefined,
    async simulate(wanted, later = []) {
      const fresh = firstTwins(wanted).filter((candidate) => !results.has(keyOf(candidate)));
      if (!fresh.every((candidate) => measured.has(candidate))) {
        const ahead = bench.worksAhead ? firstTwins([...fresh, ...later]) : fresh;
        const lacking = ahead.filter((candidate) => !measured.has(candidate));
        const outcomes = await measureAll(lacking, bench);
        for (const [i, candidate] of lacking.entries()) measured.set(candidate, outcomes[i]);
      }
      for (const candidate of fresh) {
        results.set(keyOf(candidate), measured.get(candidate) as Measurement | Refusal);
        predictions.add(candidate.metrics.sqnr);
      }
    },
  };
}

/**
 * Groups are searched side by side, and extras simulated, this many at a time. It is fixed, since
 * it decides which twin is simulated.
 */
const AT_A_TIME = 8;

function batchesOf<Item>(items: Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / AT_A_TIME) }, (_, i) =>
    items.slice(i * AT_A_TIME, (i + 1) * AT_A_TIME),
  );
}

/**
 * Names each group's designs, and simulates them until the named ones hold, none can, or the budget
 * is spent.
 */
export async function checkGroups(
  sweep: Sweep,
  groups: Candidate[][],
  verify: number | undefined,
  bench: Bench,
  { onProgress }: RunControl,
): Promise<Answer[]> {
  const { resultOf, simulate } = createLedger(bench);
  const checked = checkedNames(sweep, groups, verify);
  const searches = groups.map(
    (candidates, i): Search => ({ sweep, candidates, checked: checked[i], asked: [], resultOf }),
  );
  const isOpenEnded = sweep.simulated.length > 0;
  const phase = isOpenEnded
    ? `searching by simulation, at most ${sweep.simulations} for each group`
    : 'simulating';
  // A search's length is not known ahead: it is taken as its budget, or else as one simulation for
  // each name.
  const expected = isOpenEnded ? sweep.simulations : PICK_NAMES.length;
  const open = new Set(searches.filter((search) => search.checked.length > 0));
  const report = (): void => {
    const done = searches.reduce((sum, { asked }) => sum + asked.length, 0);
    const left = [...open].reduce(
      (sum, { asked }) => sum + Math.max(1, expected - asked.length),
      0,
    );
    if (done + left > 0) onProgress?.({ phase, done, total: done + left });
  };
  for (const batch of batchesOf([...open])) {
    while (batch.some((search) => open.has(search))) {
      const round: Candidate[] = [];
      const later: Candidate[] = [];
      for (const search of batch.filter((each) => open.has(each))) {
        const [next, ...rest] = search.asked.length < sweep.simulations ? wantedOf(search) : [];
        if (!next) open.delete(search);
        else {
          round.push(next);
          later.push(...rest.slice(0, sweep.simulations - search.asked.length - 1));
          search.asked.push(next);
        }
      }
      await simulate(round, later);
      report();
    }
    // Each size has its own frames, which would add up over many groups.
    if (open.size > 0) {
      bench.signals.clear();
      bench.trained.clear();
    }
  }
  const picks = searches.map(namedOf);
  const stoppedShort = searches.map(
    (search) => search.asked.length >= sweep.simulations && wantedOf(search).length > 0,
  );
  const extras = extrasOf(groups, picks, verify);
  for (const [i, batch] of batchesOf(extras).entries()) {
    onProgress?.({
      phase: 'simulating more of the front',
      done: i * AT_A_TIME,
      total: extras.length,
    });
    await simulate(batch);
  }
  return searches.map((search, i) => ({
    search,
    picks: picks[i],
    extras: extras.filter((extra) => groups[i].includes(extra)),
    stoppedShort: stoppedShort[i],
  }));
}
