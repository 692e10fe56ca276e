import { statSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../base/errors.ts';
import type { Remarks } from '../../base/remarks.ts';
import type { Comparison } from '../../digital/compare.ts';
import type { Landscape } from '../../digital/landscape.ts';
import type { Build, Estimate } from '../../estimate/estimate.ts';
import type { TracedParameter } from '../../estimate/explain.ts';
import { ACCURACY_METRICS, METRIC_NAMES } from '../../estimate/metrics.ts';
import { onFile } from '../../files/files.ts';
import { formatVersion, parsedBy } from '../../text/document.ts';
import type { SimulationMetricName } from '../../workloads/runner/metrics.ts';
import type { Simulation } from '../../workloads/runner/simulate.ts';
import type { WinnerMap } from '../map/map.ts';
import type { Shard } from '../search/parts.ts';
import type { PickName } from '../search/picks.ts';
import { type ObjectiveName, parseObjective, type Scored } from '../study/objectives.ts';
import type { Study } from '../study/study.ts';
import { readStored } from './folder.ts';

/** What a simulation showed of a design. */
export interface Checked {
  /** Monte Carlo accuracy on the study's signal: the mean over several chips. */
  simulated: Simulation['metrics'];
  /** Whether it holds the whole constraint with those figures. */
  held: boolean;
  /** What was run, which `simulate` repeats: this design, or one that must be as accurate. */
  simulatedAs: Pick<Simulation, 'design' | 'trials' | 'spread'> & { frames?: number };
}

/**
 * A design that no feasible design of its group dominates, or a stand-in. Only some are simulated.
 */
export interface FrontDesign
  extends Pick<Estimate, 'design' | 'energy' | 'area'>,
    Partial<Checked> {
  /** The most cores in any stage, of which the knob `lanes` is only the limit. Older runs lack it. */
  lanesUsed?: number;
  metrics: Scored;
  /** The name of its group. */
  group: string;
  /** Such as `lowest energy`. Most designs have none. */
  names: PickName[];
  /**
   * Set on a design that simulation named, though by prediction it is dominated or just misses the
   * constraint.
   */
  standIn?: true;
  /** What the report draws. Only the design that a group's answer leads with has it. */
  build?: Build;
}

/** A design that missed the constraint in simulation. */
export interface MissedDesign
  extends Pick<Estimate, 'design' | 'metrics'>,
    Pick<Checked, 'simulated'> {
  /** The conditions that it missed. */
  broken: string[];
}

/** The simulations behind a group's named designs. */
export interface Check {
  /** How many there were, and the most that the search could ask for. */
  simulations: number;
  budget: number;
  /** Whether the budget ran out with designs still to try. */
  stoppedShort: boolean;
  /** The conditions that only a simulation can test. With any, the search is not exhaustive. */
  searched: string[];
  /** The nearest first. */
  missed: MissedDesign[];
}

/** The designs of one transform, node and device. Each group has its own front. */
export interface Group {
  name: string;
  evaluated: number;
  feasible: number;
  /**
   * The place in `front` of each named design; empty if nothing is feasible, or nothing held in
   * simulation.
   */
  picks: Partial<Record<PickName, number>>;
  /** Absent if nothing was simulated. */
  check?: Check;
  /** The digital FFTs at this size and node. */
  digital: Landscape;
  /**
   * The lowest-energy design against digital, or null if there is none or this is a matrix layer.
   */
  comparison: Comparison | null;
  /** The power of the lowest-power design against digital, if average power is an objective. */
  lowestPower?: Pick<Comparison, 'design' | 'power'>;
}

/** A design that is not on a front. */
export interface OtherDesign extends Pick<Estimate, 'design'> {
  metrics: Scored;
  group: string;
  /** True if it holds the constraint but is dominated. */
  feasible: boolean;
}

/** `trials` is the fewest chips that any design had. */
export interface RunSimulation
  extends Pick<Simulation, 'workload' | 'signal' | 'rangesFrom' | 'trials'> {
  /** The metrics with no prediction that the constraint reads, if any. */
  conditioned?: SimulationMetricName[];
}

/** The results of a study, as `run.json` holds them. Numbers are in SI units. */
export interface Run extends Remarks {
  formatVersion: number;
  /** The version of afft that made it. */
  version: string;
  /** With its lists written out. */
  study: Study;
  /** Metrics by name, and formulas by their text. Each is a key of every design's `metrics`. */
  objectives: ObjectiveName[];
  /**
   * The signal that `sqnr`, `gmax: auto` and the arrays' energy are for, or null for white noise.
   */
  predictedOn: string | null;
  /** Set if this is one shard of the study, with its own front only and nothing simulated. */
  shard?: Shard;
  /** Distinct designs. */
  evaluated: number;
  feasible: number;
  /** Combinations that gave a design already counted, and that could not be built. */
  skipped: { repeated: number; invalid: number };
  groups: Group[];
  /** Who wins by size and required SQNR. Only a whole study of several sizes has them. */
  maps?: WinnerMap[];
  /** Every group's front, by group and then by rising energy. */
  front: FrontDesign[];
  /**
   * An even random sample of the designs off the fronts: each was kept with chance `sampleRate`.
   */
  others: OtherDesign[];
  sampleRate: number;
  /** Why nothing is feasible, if so. */
  diagnosis: string[];
  /** The conditions of the constraint that only a simulation can test, if any. */
  simulatedConditions?: string[];
  /** Set if the groups name no device, since every core has cells of its own. */
  omitsDevice?: true;
  /** What the designs were simulated on, or null if none was. */
  simulation: RunSimulation | null;
  /**
   * Every model value, for each node and device. A parameter that the study sweeps shows its first
   * value.
   */
  models: { node: string; device: string; core: string; parameters: TracedParameter[] }[];
  /** Compute time without start-up or the report, and the part of it spent on the sweep. */
  seconds: number;
  sweepSeconds: number;
}

export const RUN_FILE = 'run.json';

const numbers = z.record(z.string(), z.number());
const strings = z.array(z.string());
const object = z.looseObject({});

/** The first release predicted on white noise alone. */
function withLaterMetrics(stored: unknown): unknown {
  return typeof stored === 'object' && stored !== null && 'sqnr' in stored
    ? { noiseSqnr: stored.sqnr, ...stored }
    : stored;
}

/** JSON writes NaN as null. */
const numberOrNaN = z
  .number()
  .nullable()
  .transform((value) => value ?? Number.NaN);

const metrics = z.preprocess(
  withLaterMetrics,
  z
    .looseObject(
      Object.fromEntries(
        METRIC_NAMES.map((name) => [
          name,
          ACCURACY_METRICS.includes(name) ? numberOrNaN : z.number(),
        ]),
      ),
    )
    // The first release had no model of these, so they stay absent.
    .partial({ averagePower: true, offline: true }),
);
const placed = { design: object, metrics, group: z.string() };

const runSchema = z.looseObject({
  formatVersion,
  version: z.string(),
  study: object,
  objectives: z.array(z.string().transform(parsedBy(parseObjective))),
  predictedOn: z.string().nullable().default(null),
  evaluated: z.number(),
  feasible: z.number(),
  skipped: numbers,
  groups: z.array(
    z.looseObject({
      name: z.string(),
      picks: numbers,
      digital: object,
      comparison: object.nullable(),
    }),
  ),
  front: z.array(z.looseObject({ ...placed, energy: numbers, area: numbers, names: strings })),
  others: z.array(z.looseObject({ ...placed, feasible: z.boolean() })),
  sampleRate: z.number(),
  diagnosis: strings,
  simulation: object.nullable(),
  models: z.array(z.looseObject({ parameters: z.array(object) })),
  warnings: strings,
  // A run of the first release has these among its warnings.
  notes: strings.default([]),
  assumed: strings.default([]),
});

/** Opens a run folder, or its `run.json`. */
export function readRun(path: string): Run {
  const isFolder = onFile(path, () => statSync(path)).isDirectory();
  const file = isFolder ? join(path, RUN_FILE) : path;
  if (!statSync(file, { throwIfNoEntry: false })) {
    throw new InputError(
      `${path} holds no ${RUN_FILE}, so it is not a finished run. Run its "afft explore" again to finish it, or join shards with "afft merge".`,
    );
  }
  return readStored(file, runSchema) as unknown as Run;
}
