import { resolve } from 'node:path';
import { isPath } from '../model/model-files.ts';
import { shellWord } from '../text/format.ts';
import type { Design } from './design.ts';
import {
  FILE_KNOBS,
  flagOf,
  KNOB_NAMES,
  type KnobName,
  type Knobs,
  knobNamed,
  writeKnob,
} from './knobs.ts';

/** Parsed knobs in the form of a design file. */
export function writeDesign(knobs: Knobs): Design {
  const design: Record<string, unknown> = {};
  for (const name of KNOB_NAMES) {
    const value = knobs[name];
    const { quiet, fallback } = knobNamed(name);
    if (value === undefined) continue;
    if (quiet && value === fallback) continue;
    if (quiet && writeKnob(name, value) === writeKnob(name, fallback)) continue;
    if (knobs.matrix && (name === 'size' || name === 'twiddles' || name === 'lanes')) continue;
    design[name] = writeKnob(name, value);
  }
  // Paths are absolute, so that the design can be saved anywhere.
  for (const kind of FILE_KNOBS) if (isPath(knobs[kind])) design[kind] = resolve(knobs[kind]);
  if (knobs.components.length > 0)
    design.components = knobs.components.map((path) => resolve(path));
  if (Object.keys(knobs.set).length > 0) design.set = knobs.set;
  return design;
}

/** Options that are not knobs, as a shell takes them: `--signal speech.wav --no-centre`. */
export function flagsFor(options: Record<string, unknown>): string {
  const words = Object.entries(options).flatMap(([name, value]) => {
    if (value === undefined) return [];
    if (typeof value !== 'boolean') return [flagOf(name), String(value)];
    return value ? flagOf(name) : flagOf(name).replace('--', '--no-');
  });
  return words.map(shellWord).join(' ');
}

/** A knob of a written design, with its default if it was left out for having that. */
export function knobIn(design: Design, name: KnobName): Design[KnobName] {
  const { quiet, fallback } = knobNamed(name);
  return design[name] ?? (quiet && fallback !== undefined ? writeKnob(name, fallback) : undefined);
}

/** The shell command that gives this design's results: `afft estimate --size 4096 ...`. */
export function commandFor(command: string, design: Design): string {
  const words = KNOB_NAMES.flatMap((name) => {
    const value = design[name];
    if (value === undefined || value === false) return [];
    return value === true ? [flagOf(name)] : [flagOf(name), String(value)];
  });
  for (const path of design.components ?? []) words.push('--components', path);
  for (const [path, value] of Object.entries(design.set ?? {}))
    words.push('--set', `${path}=${value}`);
  return `afft ${command} ${words.map(shellWord).join(' ')}`;
}
