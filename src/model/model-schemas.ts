import * as z from 'zod';
import { formatVersion, strict } from '../text/document.ts';
import { COMPONENT_SHAPES, type ComponentName } from './component-schemas.ts';
import { coreShape } from './core-schema.ts';
import { deviceShape } from './device-schema.ts';
import { lenient } from './later-parameters.ts';
import { quantity } from './parameter.ts';

/** What every model file holds beside its parameters. */
const HEADER = {
  formatVersion,
  name: z.string().min(1),
  description: z.string().optional(),
  /** Shown with every result that uses the file. */
  warnings: z.array(z.string()).default([]),
};

const ratio = quantity('ratio');

const node = () =>
  strict({
    ...HEADER,
    kind: z.literal('node'),
    featureSize: quantity('length', 'positive'),
    areaScale: quantity('ratio', 'positive'),
    analogEnergyScale: quantity('ratio', 'positive'),
    logicEnergyScale: quantity('ratio', 'positive'),
    capacitanceDensity: quantity('capacitanceDensity', 'positive'),
    wire: quantity('resistance'),
    clock: quantity('frequency', 'positive'),
    sram: strict({ energyFactor: ratio, areaFactor: ratio, leakageFactor: ratio }),
  });

const device = () => strict({ ...HEADER, kind: z.literal('device'), ...deviceShape() });

const core = () => strict({ ...HEADER, kind: z.literal('core'), ...coreShape() });

export const nodeSchema = () => lenient('40nm', node());
export const deviceSchema = () => lenient('sonos', device());
export const coreSchema = () => lenient('efficient', core());

export function componentSchema(name: ComponentName): z.ZodType {
  const header = { ...HEADER, kind: z.literal('component'), name: z.literal(name) };
  return lenient(name, strict({ ...header, ...COMPONENT_SHAPES[name]() }));
}

/** The model files of one design, as parsed. */
export type ModelFiles = {
  [Name in ComponentName]: z.output<z.ZodObject<ReturnType<(typeof COMPONENT_SHAPES)[Name]>>> & {
    warnings: string[];
  };
} & {
  node: z.output<ReturnType<typeof nodeSchema>>;
  device: z.output<ReturnType<typeof deviceSchema>>;
  core: z.output<ReturnType<typeof coreSchema>>;
};
