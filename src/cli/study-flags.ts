import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError, quote } from '../base/errors.ts';
import { isPredicted } from '../core/accuracy.ts';
import { overlay } from '../design/design-file.ts';
import { DEFAULT_KNOBS, flagOf, KNOB_NAMES } from '../design/knobs.ts';
import { OBJECTIVES_HELP } from '../explore/study/objectives.ts';
import {
  parseStudy,
  readStudyNoting,
  type Study,
  USUAL_SIMULATIONS,
} from '../explore/study/study.ts';
import { loadModel } from '../model/model-files.ts';
import { addKnobs, collect, type Flags, knobFlags, withKnownAdc } from './options.ts';
import { withWarnings } from './output.ts';
import { addSimulateFlags, simulateOptionsFrom } from './simulate-flags.ts';

export function addStudyFlags(command: Command): Command {
  command
    .option('--where <condition>', 'the constraint, in place of the study\'s; "none" removes it')
    .option('--objectives <list>', OBJECTIVES_HELP)
    .option('--max-stages <n>', 'the most stages along an axis')
    .option(
      '--per-stage',
      'each stage takes the listed --adc-bits, --input-bits and --copies independently',
    )
    .option('--verify <n>', 'how many designs of the front to simulate (default: the named ones)')
    .option(
      '--simulations <n>',
      `the most simulations in each group's search (default: ${USUAL_SIMULATIONS})`,
    )
    .option('--name <title>', "the report's title")
    .option('--baselines <file>', 'more digital processors, in YAML or CSV; repeatable', collect);
  return addSimulateFlags(addKnobs(command));
}

/** The bundled study trades converters against accuracy, which means nothing on a core with no prediction of it. */
function forCores(base: Study, cores: Study['core'] = []): Study {
  if ([cores].flat().every((core) => isPredicted(loadModel({ ...DEFAULT_KNOBS, core }).core)))
    return base;
  const { where: _, adc: __, adcBits: ___, ...rest } = base;
  return rest;
}

/** `--per-stage` takes no value, so a knob that is named after it would be looked for as a study file. */
function checkPerStage(file: string | undefined, { perStage }: Flags): void {
  if (!perStage || file === undefined || existsSync(file)) return;
  const spells = (name: string): boolean =>
    [name, flagOf(name).slice(2)].includes(file.split(',')[0]);
  if (!KNOB_NAMES.some(spells)) return;
  throw new InputError(
    `--per-stage takes no value, but ${quote(file)} follows it. Each stage takes every listed --adc-bits, --input-bits and --copies, as in "--per-stage --adc-bits 6..8".`,
  );
}

function readBase(file: string | undefined, flags: Flags): Study {
  checkPerStage(file, flags);
  return withWarnings((warnings) => readStudyNoting(file, warnings));
}

/** The study in `file`, or `base`, or else the bundled one, with the flags over it. */
export function studyFrom(
  file: string | undefined,
  flags: Flags,
  base: Study = readBase(file, flags),
): Study {
  const changes = knobFlags(flags, [
    'name',
    'maxStages',
    'perStage',
    'where',
    'objectives',
    'verify',
    'simulations',
    'baselines',
  ]);
  const { objectives, ...parsed } = parseStudy(changes).study;
  const study = overlay(file === undefined ? forCores(base, parsed.core) : base, {
    ...parsed,
    // The bundled study's objectives are for a design that runs flat out.
    ...((flags.objectives !== undefined || (flags.rate !== undefined && file === undefined)) && {
      objectives,
    }),
    ...simulateOptionsFrom(flags),
  });
  return withKnownAdc(study, file, flags);
}
