import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { compare } from '../../src/digital/compare.ts';
import { tornadoChart } from '../../src/report/charts/tornado.ts';
import { comparisonFiles } from '../../src/report/comparison-files.ts';
import { chartFiles } from '../../src/report/render.ts';
import { sensitivity } from '../../src/sensitivity/sensitivity.ts';
import { scratchDir } from '../support.ts';

it("draws a control character in a baseline's label as an escape", async () => {
  const baselines = [join(scratchDir(), 'ours.csv')];
  const header = 'id,label,size,energy (nJ),area (mm2),throughput (MS/s),process (nm),modelCheck,source';
  writeFileSync(baselines[0], `${header}\nours,A\x01B,64,0.1,1,100,40,held-out,Our test\n`);
  const comparison = await compare({ size: 64 }, { predicted: true, baselines });
  const swings = await sensitivity({ size: 64 }, { baselines, against: 'ours', metric: 'energyRatio', samples: 20 });
  const files = { ...(await comparisonFiles([comparison], baselines)), ...(await chartFiles([tornadoChart(swings)])) };
  for (const name of ['energy-size', 'density', 'digital-error', 'tornado-energyRatio'])
    expect(files[`${name}.svg`], name).toContain('A\\u0001B');
});
