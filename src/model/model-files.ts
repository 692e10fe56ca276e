import { readdirSync } from 'node:fs';
import * as z from 'zod';
import { InputError, quote, suggest } from '../base/errors.ts';
import { packagePath } from '../files/files.ts';
import { LIMITS } from '../files/limits.ts';
import { readDecoded } from '../text/decode.ts';
import { check, parseYaml, readYaml } from '../text/document.ts';
import { plainText } from '../text/units.ts';
import { type CalibrationName, calibrated } from './calibration.ts';
import { checkOnce } from './checked.ts';
import { COMPONENT_NAMES } from './component-schemas.ts';
import { addedFiles, isFormulaFile } from './formula-file.ts';
import { buildModel, type Model } from './model.ts';
import {
  componentSchema,
  coreSchema,
  deviceSchema,
  type ModelFiles,
  nodeSchema,
} from './model-schemas.ts';

const MODEL_FOLDERS = {
  node: 'tech-nodes',
  device: 'models/devices',
  core: 'models/cores',
  component: 'models/components',
} as const;

export type ModelKind = keyof typeof MODEL_FOLDERS;

export function shippedNames(kind: ModelKind): string[] {
  return readdirSync(packagePath(MODEL_FOLDERS[kind]))
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => file.slice(0, -'.yaml'.length))
    .sort();
}

export function isPath(reference: string): boolean {
  return /[/\\]|\.(ya?ml|json)$/i.test(reference);
}

/** A path as it is, or the shipped name that `input` spells: `40 NM` is `40nm`. */
export function modelReference(kind: ModelKind, input: unknown): string {
  const text = String(input).trim();
  if (isPath(text)) return text;
  const fold = (name: string): string =>
    plainText(name)
      .toLowerCase()
      .replace(/[\s_-]/g, '');
  const names = shippedNames(kind);
  const found = names.find(
    (name) => fold(name) === fold(text) || (kind === 'node' && name === `${text}nm`),
  );
  if (!found)
    throw new InputError(
      `unknown ${kind} ${quote(text)}. ${suggest(text, names)} A path to a .yaml file works too.`,
    );
  return found;
}

function modelPath(kind: ModelKind, reference: string): string {
  return isPath(reference) ? reference : packagePath(MODEL_FOLDERS[kind], `${reference}.yaml`);
}

function read<Schema extends z.ZodType>(
  kind: ModelKind,
  reference: string,
  schema: () => Schema,
): z.output<Schema> {
  const path = modelPath(kind, reference);
  const { text, warnings } = readDecoded(path, LIMITS.textFileBytes);
  const file = checkOnce(kind, text, () => {
    const source = parseYaml(text, path);
    check(z.looseObject({ kind: z.literal(kind) }), source);
    return check(schema(), source);
  }) as { warnings: string[] };
  return (
    warnings.length > 0 ? { ...file, warnings: [...warnings, ...file.warnings] } : file
  ) as z.output<Schema>;
}

/** The files and overrides that make up a model. */
export interface ModelChoice {
  node: string;
  device: string;
  core: string;
  /** Files that replace the shipped components of the same `name`, or add others by formula. */
  components: string[];
  /** Default `'nominal'`. */
  calibration?: CalibrationName;
  set: Record<string, unknown>;
}

export function loadModelFiles(choice: Omit<ModelChoice, 'set'>): ModelFiles {
  const { node, device, core, components, calibration = 'nominal' } = choice;
  const named = z.looseObject({ kind: z.literal('component'), name: z.enum(COMPONENT_NAMES) });
  const sources = [...new Set(components)].map((path) => {
    const warnings: string[] = [];
    return { path, warnings, ...readYaml(path, warnings) };
  });
  const replacements = sources.filter((source) => !isFormulaFile(source));
  const own = new Map(replacements.map((source) => [check(named, source).name, source.path]));
  const parts = COMPONENT_NAMES.map((name) => [
    name,
    read('component', own.get(name) ?? name, () => componentSchema(name)),
  ]);
  const files = {
    node: read('node', node, nodeSchema),
    device: read('device', device, deviceSchema),
    core: read('core', core, coreSchema),
    ...Object.fromEntries(parts),
    ...addedFiles(sources.filter(isFormulaFile)),
  };
  return calibrated(files, calibration);
}

export function loadModel(choice: ModelChoice): Model {
  return buildModel(loadModelFiles(choice), choice.set);
}
