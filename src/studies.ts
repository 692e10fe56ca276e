import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { type ExploreOptions, type FolderOptions, runStudy } from './explore/explore.ts';
import { frontCsv } from './explore/runs/csv.ts';
import { mergeShards } from './explore/runs/merge.ts';
import { type Run, readRun } from './explore/runs/run.ts';
import type { ResultsControl } from './explore/search/results.ts';
import { readStudy, type Study } from './explore/study/study.ts';
import { writeOutputs } from './files/outputs.ts';
import { startPen } from './report/drawing/pen.ts';
import { frontCharts, reportFiles } from './report/report-files.ts';

/** Makes a run and, if it has a folder and is not one shard, its report. */
async function withReport(
  { out, force, shard }: ExploreOptions,
  work: (control: ResultsControl) => Promise<Run>,
): Promise<Run> {
  const pen = out !== undefined && shard === undefined ? startPen() : undefined;
  try {
    const run = await work({
      spare: pen,
      onAnswered: (answered) => pen?.drawAhead(frontCharts(answered).map(({ spec }) => spec)),
    });
    if (out !== undefined && !run.shard) writeOutputs(out, await reportFiles(run, pen), force);
    return run;
  } finally {
    await pen?.close();
  }
}

/**
 * Sweeps a study (by default the bundled one) and finds its fronts. With `out`, writes the run
 * folder and its report.
 */
export async function explore(
  study: Study = readStudy(),
  options: ExploreOptions = {},
): Promise<Run> {
  return withReport(options, (control) => runStudy(study, { ...options, ...control }));
}

/** Joins the folders of a study's shards into the run that one process would have given. */
export async function merge(folders: string[], options: FolderOptions = {}): Promise<Run> {
  return withReport(options, (control) => mergeShards(folders, { ...options, ...control }));
}

export interface ReportOptions {
  /** Where to write. Default: the run folder. */
  out?: string;
  /** Replace files that afft did not write. Default false. */
  force?: boolean;
}

/**
 * Remakes the report, charts and `front.csv` of a run folder from its `run.json` alone, and returns
 * their paths.
 */
export async function report(path: string, { out, force }: ReportOptions = {}): Promise<string[]> {
  const run = readRun(path);
  const folder = out ?? (statSync(path).isDirectory() ? path : dirname(path));
  return writeOutputs(
    folder,
    { ...(await reportFiles(run)), 'front.csv': frontCsv(run.front) },
    force,
  );
}
