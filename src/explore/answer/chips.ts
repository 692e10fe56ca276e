import { InputError } from '../../base/errors.ts';
import { joinRemarks, type Remarks } from '../../base/remarks.ts';
import { isSimulated, noAccuracy } from '../../core/accuracy.ts';
import type { Design } from '../../design/design.ts';
import { describeDesign } from '../../estimate/describe.ts';
import type { Threads } from '../../parallel/threads.ts';
import { cellsOf, type Plan } from '../../plan/plan.ts';
import { overTrials, type SimulationMetrics } from '../../workloads/runner/metrics.ts';
import { makeReady, type Ready, trialTask } from '../../workloads/runner/runs.ts';
import type { Settings } from '../../workloads/runner/settings.ts';
import { type PreparedSignals, setUp, setupRemarks } from '../../workloads/runner/setup.ts';
import type { Simulation } from '../../workloads/runner/simulate.ts';
import type { TrialTask } from '../../workloads/runner/trial.ts';
import type { TrialResult } from '../../workloads/runner/workload.ts';
import type { Visit } from '../search/walk.ts';
import { designAt } from './candidate.ts';

/**
 * Chips are simulated this many at a time, until the mean SQNR has this standard error in dB or
 * there are this many.
 */
const CHIPS_AT_A_TIME = 3;
const SETTLED_DB = 0.1;
const MOST_CHIPS = 12;

/** So many points of white noise give an SQNR to about 0.05 dB. */
const BRIEF_POINTS = 2 ** 15;

/** Programming this many cells takes under a second. */
const QUICK_CELLS = 2 ** 25;

/** One design simulated over several chips. */
export interface Measurement
  extends Pick<
    Simulation,
    'design' | 'metrics' | 'spread' | 'trials' | 'workload' | 'signal' | 'rangesFrom'
  > {
  /** Set if that is fewer than the study's options give. */
  frames?: number;
  remarks: Remarks;
}

/** Why a design could not be simulated. One that is too large must not cost the whole sweep. */
export interface Refusal {
  refusal: string;
  /** Set if it holds for every design of the core, which the study's notes say already. */
  isOfCore?: true;
}

/** What it takes to set a study's designs up for simulation. */
export interface Workshop {
  settings: Settings;
  /** Whether a short signal will do. Only steady noise allows it. */
  isBrief: boolean;
  signals: PreparedSignals;
  trained: Map<unknown, unknown>;
}

/** Chips that were simulated ahead, by their names. */
export type Foreseen = Map<string, SimulationMetrics>;

/** What the simulations of a study share. */
export interface Bench extends Workshop {
  /** The study's `trials`. Without it, the spread decides. */
  chips: number | undefined;
  /**
   * Whether to simulate designs that will likely be wanted, so that two threads have even shares.
   */
  worksAhead: boolean;
  foreseen: Foreseen;
  threads: Threads<TrialTask, TrialResult>;
}

/** The design on fewer lanes, if it is large and has the same matrices there. */
function lighter(design: Design, plan: Plan): Design {
  const excess = cellsOf(plan) / QUICK_CELLS;
  if (excess <= 1 || plan.host || plan.stages.some((stage) => stage.matrices > 1)) return design;
  const cores = Math.max(...plan.stages.map((stage) => stage.cores));
  return { ...design, lanes: Math.max(1, Math.floor(cores / excess)) };
}

interface Subject {
  design: Design;
  frames: number | undefined;
  notes: string[];
  ready: Ready;
  chips: SimulationMetrics[];
}

async function subjectOf(
  visit: Visit,
  { settings, isBrief, signals, trained }: Workshop,
): Promise<Subject | Refusal> {
  const { model } = visit.machine;
  const { core } = model;
  if (!isSimulated(core)) return { refusal: String(noAccuracy(core)), isOfCore: true };
  const whole = designAt(visit);
  const design = lighter(whole, visit.machine.plan);
  const notes =
    design === whole
      ? []
      : [`To save time, ${describeDesign(whole)} was simulated on ${design.lanes} of its lanes.`];
  const frames = isBrief ? Math.ceil(BRIEF_POINTS / visit.machine.plan.samples) : undefined;
  try {
    const setup = await setUp(design, frames ? { ...settings, frames } : settings, signals, model);
    return { design, frames, notes, ready: makeReady(setup, trained), chips: [] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { refusal: `Not simulated: ${describeDesign(whole)}: ${error.message}` };
  }
}

const nameOf = ({ design, frames }: Subject, chip: number): string =>
  JSON.stringify([design, frames, chip]);

/** The chips that these designs are sure to need, by their names. */
export async function firstChips(
  visits: Visit[],
  workshop: Workshop,
): Promise<Map<string, TrialTask>> {
  const tasks = new Map<string, TrialTask>();
  for (const visit of visits) {
    const subject = await subjectOf(visit, workshop);
    if ('refusal' in subject) continue;
    for (let chip = 0; chip < CHIPS_AT_A_TIME; chip++) {
      tasks.set(nameOf(subject, chip), trialTask(subject.ready, workshop.settings, chip));
    }
  }
  return tasks;
}

function chipsLacking({ chips }: Subject, asked: number | undefined): number {
  if (asked !== undefined) return asked - chips.length;
  if (chips.length === 0) return CHIPS_AT_A_TIME;
  const standardError = overTrials(chips).spread.sqnr / Math.sqrt(chips.length);
  return standardError > SETTLED_DB && chips.length < MOST_CHIPS ? CHIPS_AT_A_TIME : 0;
}

function measurementOf(
  { design, frames, notes, ready, chips }: Subject,
  { workload, errors }: Settings,
): Measurement {
  return {
    design,
    ...overTrials(chips),
    trials: chips.length,
    ...(frames && { frames }),
    workload,
    signal: ready.prepared.signal,
    ...(ready.ranging && { rangesFrom: ready.ranging.signal }),
    remarks: joinRemarks(setupRemarks(ready, errors), { notes }),
  };
}

/**
 * Simulates each design. Chip n is trial n of `simulate`, which therefore gives the same figures.
 */
export async function measureAll(
  visits: Visit[],
  bench: Bench,
): Promise<(Measurement | Refusal)[]> {
  const { settings, threads, foreseen } = bench;
  const outcomes: (Subject | Refusal)[] = [];
  for (const visit of visits) outcomes.push(await subjectOf(visit, bench));
  const subjects = outcomes.filter((outcome) => 'ready' in outcome);
  for (;;) {
    const wanted = subjects.flatMap((subject) =>
      Array.from({ length: chipsLacking(subject, bench.chips) }, (_, i) => ({
        subject,
        chip: subject.chips.length + i,
      })),
    );
    if (wanted.length === 0) break;
    const lacking: typeof wanted = [];
    for (const { subject, chip } of wanted) {
      const metrics = foreseen.get(nameOf(subject, chip));
      if (metrics) subject.chips[chip] = metrics;
      else lacking.push({ subject, chip });
    }
    const tasks = lacking.map(({ subject, chip }) => trialTask(subject.ready, settings, chip));
    await threads.run(tasks, ({ metrics }, i) => {
      lacking[i].subject.chips[lacking[i].chip] = metrics;
    });
  }
  return outcomes.map((outcome) =>
    'ready' in outcome ? measurementOf(outcome, settings) : outcome,
  );
}
