import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import { designSchema } from '../dist/design/design-file.js';
import { baselinesSchema } from '../dist/digital/baseline-schema.js';
import { studySchema } from '../dist/explore/study/study.js';
import { COMPONENT_NAMES } from '../dist/model/component-schemas.js';
import { formulaFileSchemas } from '../dist/model/formula-file.js';
import { cameLater } from '../dist/model/later-parameters.js';
import { componentSchema, coreSchema, deviceSchema, nodeSchema } from '../dist/model/model-schemas.js';

/** An editor should accept a model file that lacks later parameters, as afft does. */
function override({ zodSchema, jsonSchema }) {
  const kind = zodSchema.shape?.kind?.def.values?.[0];
  const file = kind === 'component' ? zodSchema.shape.name.def.values?.[0] : kind;
  if (!['node', 'device', 'core', ...COMPONENT_NAMES].includes(file)) return;
  jsonSchema.required = jsonSchema.required?.filter((key) => !cameLater(file, key));
}

/** The JSON Schema of each kind of file, by file name, from the schemas that check them. */
export function jsonSchemas() {
  const schemas = {
    design: designSchema,
    study: studySchema,
    node: nodeSchema(),
    device: deviceSchema(),
    core: coreSchema(),
    component: z.union([...COMPONENT_NAMES.map(componentSchema), ...Object.values(formulaFileSchemas())]),
    baselines: baselinesSchema,
  };
  return Object.entries(schemas).map(([name, schema]) => {
    const json = z.toJSONSchema(schema, { io: 'input', target: 'draft-7', reused: 'ref', override });
    return [`${name}.schema.json`, `${JSON.stringify({ title: `afft ${name} file`, ...json }, null, 1)}\n`];
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [name, text] of jsonSchemas()) writeFileSync(new URL(`../schemas/${name}`, import.meta.url), text);
}
