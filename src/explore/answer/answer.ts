import { joinRemarks, type Remarks } from '../../base/remarks.ts';
import { withSpare } from '../../parallel/spare.ts';
import { silenceWarning } from '../../workloads/runner/metrics.ts';
import { runTrial } from '../../workloads/runner/trial.ts';
import { type TrialControl, trialThreads } from '../../workloads/runner/trial-threads.ts';
import type { Run } from '../runs/run.ts';
import type { Tally } from '../search/tally.ts';
import { simulatedMetricsIn } from '../study/accuracy.ts';
import { settingsFor } from '../study/premises.ts';
import type { Space } from '../study/space.ts';
import { isSteady, spareOf } from './brief.ts';
import { candidatesOf } from './candidate.ts';
import { type Answer, checkGroups } from './check.ts';
import type { Bench, Measurement, Refusal } from './chips.ts';
import type { Forecast } from './forecast.ts';
import { percentLevelWarnings } from './percent-levels.ts';

/** The checked answer of each group, and what it was checked on. */
export interface Answers extends Pick<Run, 'simulation'>, Remarks {
  answers: Answer[];
}

export interface AnswerControl extends TrialControl {
  forecast?: Forecast;
}

const isMeasured = (result: Measurement | Refusal | undefined): result is Measurement =>
  result !== undefined && 'metrics' in result;

function simulationOf(measurements: Measurement[], { sweep }: Space): Run['simulation'] {
  if (measurements.length === 0) return null;
  const [{ workload, signal, rangesFrom }] = measurements;
  const trials = Math.min(...measurements.map((measurement) => measurement.trials));
  const conditioned = simulatedMetricsIn(sweep.simulated);
  return {
    workload,
    signal,
    ...(rangesFrom && { rangesFrom }),
    trials,
    ...(conditioned.length > 0 && { conditioned }),
  };
}

/** For the named design that loses the most frames. */
function namedSilence({ search, picks }: Answer): string[] {
  const named = Object.entries(picks).flatMap(([name, candidate]) => {
    const result = search.resultOf(candidate);
    return isMeasured(result) ? { name, group: candidate.layout.group, ...result } : [];
  });
  const [worst] = named.sort((a, b) => b.metrics.silentFrames - a.metrics.silentFrames);
  if (!worst) return [];
  const remedy = 'To require them, put frameSqnr in --where.';
  const subject = `With the ${worst.name} design for ${worst.group}`;
  return silenceWarning(worst.metrics, subject).map((warning) => `${warning} ${remedy}`);
}

function remarksOf(answer: Answer): Remarks {
  const { search, picks, extras, stoppedShort } = answer;
  const { candidates, asked, sweep, resultOf } = search;
  const group = candidates[0]?.layout.group;
  const named = Object.values(picks);
  const refusals = [...asked, ...extras]
    .map(resultOf)
    .flatMap((result) => (result && 'refusal' in result && !result.isOfCore ? result.refusal : []));
  const shown = [...(named.length > 0 ? named : asked.slice(0, 1)), ...extras]
    .map(resultOf)
    .filter(isMeasured);
  const noneHolds = named.length === 0 && candidates.some(({ onFront }) => onFront);
  const warnings = [
    ...(noneHolds
      ? [
          `No design for ${group} held the constraint in simulation, so none is named. Sweep more bits, or relax --where.`,
        ]
      : []),
    ...(stoppedShort
      ? [
          `The search for ${group} stopped at its budget of ${sweep.simulations} with designs still to try. Raise --simulations.`,
        ]
      : []),
    ...namedSilence(answer),
    ...refusals,
  ];
  return joinRemarks({ warnings }, ...shown.map(({ remarks }) => remarks));
}

function uncheckedWarning({ sweep }: Space, verify: number | undefined): string[] {
  if (verify !== 0 || sweep.simulated.length === 0) return [];
  return [
    `Nothing was simulated, so no design was held to ${sweep.simulated.map(({ text }) => text).join(' and ')}. Leave out --verify 0.`,
  ];
}

/**
 * Names and checks the designs of each group. `verify` is the study's, or 0 to simulate nothing.
 */
export async function answersOf(
  space: Space,
  groups: Tally['groups'],
  verify: number | undefined,
  control: AnswerControl,
): Promise<Answers> {
  const { sweep } = space;
  const candidates = groups.map((group) => candidatesOf(space, group));
  const isBrief = isSteady(sweep, candidates.flat());
  const spare = isBrief ? spareOf(control) : undefined;
  const threads = spare
    ? withSpare(runTrial, spare, control.abort)
    : trialThreads(settingsFor(sweep), { ...control, spectraOnly: verify === 0 });
  const bench: Bench = {
    settings: settingsFor(sweep),
    chips: sweep.simulation.trials,
    isBrief,
    worksAhead: spare !== undefined,
    foreseen: (await control.forecast?.finish()) ?? new Map(),
    threads,
    signals: control.forecast?.signals ?? new Map(),
    trained: new Map(),
  };
  try {
    const answers = await checkGroups(sweep, candidates, verify, bench, control);
    const results = answers.flatMap(({ search, extras }) =>
      [...search.asked, ...extras].map(search.resultOf),
    );
    const remarks = joinRemarks(
      { warnings: percentLevelWarnings([...sweep.constraints, ...sweep.simulated]) },
      { warnings: uncheckedWarning(space, verify) },
      ...answers.map(remarksOf),
    );
    return { answers, simulation: simulationOf(results.filter(isMeasured), space), ...remarks };
  } finally {
    control.spare?.prepare();
    await threads.close();
  }
}
