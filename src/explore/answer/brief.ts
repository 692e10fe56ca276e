import { availableParallelism } from 'node:os';
import type { TrialControl } from '../../workloads/runner/trial-threads.ts';
import { namesSignal } from '../study/accuracy.ts';
import type { Sweep } from '../study/study.ts';
import type { Candidate } from './candidate.ts';

// When a brief signal will do. Only such a one is so small that a second thread may have a copy of
// it, and of its simulator.

/**
 * Whether the figures do not depend on the signal's length, and the study leaves that open. A peak
 * grows with it.
 */
export function isSteady({ simulation, simulated }: Sweep, candidates: Candidate[]): boolean {
  const isFitted = ({ machine }: Candidate): boolean =>
    machine.stages.every(({ circuit }) => circuit.inputRange === 'fit');
  const isOpen =
    simulation.frames === undefined && simulation.trials === undefined && simulated.length === 0;
  return isOpen && !namesSignal(simulation) && candidates.every(isFitted);
}

/** The spare thread, if it has a core to itself. */
export function spareOf({ spare, jobs = 1 }: TrialControl): TrialControl['spare'] {
  return jobs === 1 && availableParallelism() > 1 ? spare : undefined;
}
