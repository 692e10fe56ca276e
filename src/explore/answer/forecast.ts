import { type Offer, offerTo } from '../../parallel/spare.ts';
import type { SimulationMetrics } from '../../workloads/runner/metrics.ts';
import type { TrialControl } from '../../workloads/runner/trial-threads.ts';
import type { TrialResult } from '../../workloads/runner/workload.ts';
import type { Tally } from '../search/tally.ts';
import { settingsFor } from '../study/premises.ts';
import type { Space } from '../study/space.ts';
import { isSteady, spareOf } from './brief.ts';
import { candidatesOf } from './candidate.ts';
import { type Foreseen, firstChips, type Workshop } from './chips.ts';
import { picksAmong } from './choose.ts';

// A sweep takes the factorizations with the fewest stages first, so most designs that will be named
// lead from its start. A spare thread simulates the leaders while it goes on. A chip comes out the
// same whenever it is simulated, so this changes no result.

export interface Forecast extends Pick<Workshop, 'signals'> {
  /** Sees the sweep so far, as often as it likes. */
  watch(tally: Tally): void;
  /** Stops, and gives the chips that are done. */
  finish(): Promise<Foreseen>;
}

/**
 * Milliseconds into the sweep of the first look at its leaders. Each later one is this many times
 * as far in.
 */
const FIRST_LOOK = 100;
const LOOK_RATIO = 4;

/** The leaders of so many groups keep the thread busy. */
const MOST_GROUPS = 4;

interface Round {
  names: string[];
  offer: Offer<TrialResult>;
}

/** There is none if the study or the machine leaves nothing to simulate ahead. */
export function forecastOf(space: Space, control: TrialControl): Forecast | undefined {
  const { sweep } = space;
  const spare = spareOf(control);
  if (!spare || sweep.study.verify !== undefined || !isSteady(sweep, [])) return undefined;
  const workshop: Workshop = {
    settings: settingsFor(sweep),
    isBrief: true,
    signals: new Map(),
    trained: new Map(),
  };
  const started = performance.now();
  const seen = new Set<number>();
  const rounds: Promise<Round | undefined>[] = [];
  let nextLook = FIRST_LOOK;

  const look = async ({ groups }: Tally): Promise<Round> => {
    const leaders = groups
      .slice(0, MOST_GROUPS)
      .flatMap((group) =>
        Object.values(picksAmong(candidatesOf(space, { ...group, reserve: [] }), sweep)),
      );
    const fresh = [...new Set(leaders)].filter(
      (leader) => !seen.has(leader.index) && isSteady(sweep, [leader]),
    );
    for (const { index } of fresh) seen.add(index);
    const chips = await firstChips(fresh, workshop);
    const offer = offerTo(spare, [...chips.values()]);
    spare.prepare();
    return { names: [...chips.keys()], offer };
  };

  return {
    signals: workshop.signals,
    watch(tally) {
      const elapsed = performance.now() - started;
      if (elapsed < nextLook) return;
      nextLook = LOOK_RATIO * elapsed;
      // If it matters, the same error comes again when the named designs are simulated.
      rounds.push(look(tally).catch(() => undefined));
    },
    async finish() {
      const made = (await Promise.all(rounds)).filter((round) => round !== undefined);
      const results = await Promise.all(made.map(({ offer }) => offer.withdraw()));
      const foreseen = new Map<string, SimulationMetrics>();
      for (const [round, { names }] of made.entries()) {
        for (const [i, { metrics }] of results[round]) foreseen.set(names[i], metrics);
      }
      return foreseen;
    },
  };
}
