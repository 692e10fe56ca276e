import { join, resolve } from 'node:path';
import { at } from '../base/errors.ts';
import { loadBaselines } from '../digital/baselines.ts';
import { checkOutputs, writeOutputs } from '../files/outputs.ts';
import { MOST_JOBS, type RunControl } from '../parallel/tasks.ts';
import { parseWhole } from '../text/units.ts';
import type { RecogniserOptions } from '../workloads/runner/options.ts';
import { predictsOnNoise, signalsFor } from '../workloads/runner/signals.ts';
import { checkRecogniser } from '../workloads/runner/trial-threads.ts';
import { forecastOf } from './answer/forecast.ts';
import { frontCsv, writeAllDesigns } from './runs/csv.ts';
import { ALL_DESIGNS, type Checkpoint, claimFolder } from './runs/folder.ts';
import { RUN_FILE, type Run } from './runs/run.ts';
import { parseShard, WHOLE } from './search/parts.ts';
import { frontIndices, resultsOf } from './search/results.ts';
import { completeSweep, freshCheckpoint } from './search/sweep.ts';
import { checkMeasurable } from './study/accuracy.ts';
import { operationOf, profiledSpace, settingsFor } from './study/premises.ts';
import { type Space, spaceOf } from './study/space.ts';
import { anchorStudy, parseStudy, type Study } from './study/study.ts';

export interface FolderOptions extends RunControl, RecogniserOptions {
  /** The run folder. With none, nothing is written. */
  out?: string;
  /** Also write every design to `designs.csv`. Default false. */
  all?: boolean;
  /** Write in a folder that holds something else. Default false. */
  force?: boolean;
}

export interface ExploreOptions extends FolderOptions {
  /** Do one share of the sweep, such as `'2/8'`, for `merge` to join. */
  shard?: string;
}

/**
 * The space of a study whose relative paths start here, so that it means the same in any process.
 */
export async function loadSpace(study: Study): Promise<Space> {
  const space = spaceOf(parseStudy(anchorStudy(parseStudy(study).study, resolve('study'))));
  // A bad signal or baseline file is found now, and not after a long sweep.
  const { sweep, families } = space;
  loadBaselines(sweep.study.baselines);
  checkMeasurable(sweep);
  const settings = settingsFor(sweep);
  if (Object.keys(sweep.simulation).length > 0 && predictsOnNoise(settings))
    await signalsFor(operationOf(families[0].knobs), settings);
  return profiledSpace(space);
}

/**
 * The study with the features that a recogniser of the user's own takes. The program itself is
 * never stored.
 */
export function forRecogniser(study: Study, { recogniser }: RecogniserOptions): Study {
  if (recogniser === undefined || parseStudy(study).simulation.workload !== 'speech') return study;
  return { ...study, features: study.features ?? 'log-mel' };
}

/** Turns a finished sweep into a run, and writes its data files. */
export async function finish(
  space: Space,
  progress: Checkpoint,
  options: FolderOptions,
): Promise<Run> {
  const { out, all, force } = options;
  const run = await resultsOf(space, progress, options);
  if (out === undefined) return run;
  if (all)
    await writeAllDesigns(
      join(out, ALL_DESIGNS),
      space,
      progress.shard,
      frontIndices(progress.tally),
      options,
    );
  // A shard's front is not the study's, so it has no run.json that a report could be made from.
  writeOutputs(
    out,
    { 'front.csv': frontCsv(run.front), ...(!run.shard && { [RUN_FILE]: JSON.stringify(run) }) },
    force,
  );
  return run;
}

/**
 * Sweeps a study, resuming if `out` holds a part of it, and finds its fronts. The report is made
 * from the result.
 */
export async function runStudy(study: Study, options: ExploreOptions = {}): Promise<Run> {
  const { out, force, jobs = 1 } = options;
  at('jobs', () => parseWhole(jobs, 1, MOST_JOBS));
  const shard = options.shard === undefined ? WHOLE : at('shard', () => parseShard(options.shard));
  const space = await loadSpace(forRecogniser(study, options));
  const spectraOnly = shard.count > 1 || space.sweep.study.verify === 0;
  checkRecogniser(settingsFor(space.sweep), { ...options, spectraOnly });
  const fresh = freshCheckpoint(space, shard);
  const progress =
    (out !== undefined && claimFolder(out, fresh.fingerprint, shard, force)) || fresh;
  if (out !== undefined && options.all) checkOutputs(out, [ALL_DESIGNS], force);
  const saved = progress.done.length;
  const control = { ...options, forecast: forecastOf(space, options) };
  await completeSweep(space, progress, out, control);
  const run = await finish(space, progress, control);
  const resumed =
    saved > 0
      ? [
          `Resumed from the run folder, which held ${saved} of ${progress.parts} parts. Delete it to sweep afresh.`,
        ]
      : [];
  return { ...run, warnings: [...resumed, ...run.warnings] };
}
