import { fft } from './fft.ts';
import { matrix } from './matrix.ts';
import type { WorkloadName } from './settings.ts';
import type { Trial, TrialResult, Workload } from './workload.ts';

export type Runner = WorkloadName | 'matrix';

export const WORKLOADS = { fft, matrix } as Record<string, Workload<unknown>>;

export interface TrialTask extends Trial {
  runner: Runner;
  data: unknown;
}

/** One trial, on this thread or a worker. */
export function runTrial({ runner, data, ...trial }: TrialTask): TrialResult {
  return WORKLOADS[runner].run(data, trial);
}
