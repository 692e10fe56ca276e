import type { Spare } from '../../parallel/spare.ts';
import type { Job, RunControl } from '../../parallel/tasks.ts';
import { type Threads, threadsFor, workerThreads } from '../../parallel/threads.ts';
import { recogniserOf } from '../speech/recognisers.ts';
import { withRecognition } from '../speech/recognition.ts';
import type { RecogniserOptions } from './options.ts';
import { refuseRecogniser, type Settings } from './settings.ts';
import { runTrial, type TrialTask } from './trial.ts';
import type { TrialResult } from './workload.ts';

const TRIAL_JOB: Job<TrialTask, TrialResult> = {
  module: 'workloads/runner/trial.js',
  run: runTrial,
};

/** How trials are run. */
export interface TrialControl extends RunControl, RecogniserOptions {
  /** For a caller that reads no word error rate, and so needs no recogniser. */
  spectraOnly?: boolean;
  spare?: Spare<TrialTask, TrialResult>;
}

const needsRecogniser = ({ workload }: Settings, { spectraOnly }: TrialControl): boolean =>
  workload === 'speech' && !spectraOnly;

/** The recogniser's name, if the trials need one. Fails if it is missing, or named in vain. */
export function checkRecogniser(settings: Settings, control: TrialControl): string | undefined {
  refuseRecogniser(settings.workload, control);
  return needsRecogniser(settings, control) ? recogniserOf(settings, control).name : undefined;
}

/**
 * Threads for at most `most` trials at a time, which give every metric of the workload. The caller
 * must close them.
 */
export function trialThreads(
  settings: Settings,
  control: TrialControl,
  most = Number.POSITIVE_INFINITY,
): Threads<TrialTask, TrialResult> {
  const { jobs = 1, abort } = control;
  const forTrials = { jobs: Math.min(jobs, most), abort };
  if (!needsRecogniser(settings, control)) return threadsFor(TRIAL_JOB, forTrials);
  // One trial on a corpus can take minutes, and this thread must stay free to hear an interrupt.
  return withRecognition(
    workerThreads(TRIAL_JOB, forTrials),
    recogniserOf(settings, control),
    control,
  );
}
