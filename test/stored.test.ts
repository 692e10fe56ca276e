import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { compare, estimate, explore, readDesign, readRun, readStudy, report } from '../src/index.ts';
import { afft, root, scratchDir } from './support.ts';

// Files as each format version stored them. Never edit them: a new version gets a new folder.

describe.each(readdirSync(join(root, 'test/stored')))('files of format %s still open', (version) => {
  const stored = (name) => join(root, 'test/stored', version, name);

  it('a design, with its own model files', () => {
    const { design, explain } = estimate(readDesign(stored('design.yaml')), { explain: true });
    expect(design).toMatchObject({
      factors: '64x16',
      adc: 'sar',
      adcBits: 9,
      gmax: '10uS/20uS',
      age: '2day',
      device: stored('device.yaml'),
    });
    expect(explain.flatMap((trace) => trace.parameters)).toContainEqual(
      expect.objectContaining({ path: 'integrators.power', value: 30e-6 }),
    );
  });

  it('a study', async () =>
    expect((await explore(readStudy(stored('study.yaml')))).evaluated).toBe(readRun(stored('run')).evaluated));

  it.each(['baseline.yaml', 'baseline.csv'])('%s', async (name) => {
    const [shipped, added] = await Promise.all(
      [[], [stored(name)]].map((baselines) => compare({ size: 1024 }, { baselines, predicted: true })),
    );
    expect(added.baselines.length).toBeGreaterThan(shipped.baselines.length);
  });

  it('a run, whole, in the library, the report and the dashboard', async () => {
    const run = readRun(stored('run'));
    expect(run).toMatchObject(JSON.parse(readFileSync(stored('run/run.json'), 'utf8')));
    const out = scratchDir();
    await report(stored('run'), { out });
    expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('Stored study');
    expect(afft(['dashboard', stored('run')]).stdout).toContain('lowest energy');
    for (const { design } of run.front) expect(estimate(design).design).toEqual(design);
  });
});
