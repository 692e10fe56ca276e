import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { lanesUsed } from '../../src/estimate/lanes.ts';
import { runStudy } from '../../src/explore/explore.ts';
import { mergeShards } from '../../src/explore/runs/merge.ts';
import { readRun } from '../../src/explore/runs/run.ts';
import { models } from '../../src/model/catalogue.ts';
import { afft, afftJson, cliPath, scratchDir, scratchFile } from '../support.ts';

const STUDY = {
  size: 256,
  lanes: '1,4,16',
  adcBits: '6..8',
  node: '40nm,22nm',
  where: 'sqnr > 22 dB',
  frames: 8,
  trials: 2,
  seed: 5,
};
const results = ({ seconds: _, sweepSeconds: __, warnings: ___, ...rest }) => rest;

async function shardsOf(study, count) {
  const folders = Array.from({ length: count }, scratchDir);
  for (const [i, out] of folders.entries()) await runStudy(study, { out, shard: `${i + 1}/${count}` });
  return folders;
}

describe('the same seed gives the same run', () => {
  it('for any jobs and any shards', async () => {
    const alone = results(await runStudy(STUDY));
    expect(alone.front.some((entry) => entry.simulated)).toBe(true);
    expect(results(await runStudy(STUDY, { jobs: 2 }))).toEqual(alone);
    for (const count of [2, 5])
      expect(results(await mergeShards((await shardsOf(STUDY, count)).reverse()))).toEqual(alone);
  });

  it('when a program runs one study twice at once', async () => {
    const study = { size: 256, lanes: '1,4,16', adcBits: '6..8', verify: 0 };
    const alone = results(await runStudy(study));
    expect((await Promise.all([runStudy(study), runStudy(study)])).map(results)).toEqual([alone, alone]);
  });

  it('with more shards than designs', async () => {
    const study = { size: 16, where: 'sqnr > 90 dB' };
    expect(results(await mergeShards(await shardsOf(study, 3)))).toEqual(results(await runStudy(study)));
  });

  it.each(['SIGKILL', 'SIGINT'])('after %s midway', async (signal) => {
    const out = scratchDir();
    const args = ['explore', '--node', '40nm,22nm', '--verify', '0'];
    const child = spawn(process.execPath, [cliPath, ...args, '--out', out], { stdio: 'ignore' });
    const exit = once(child, 'exit');
    const saved = () =>
      existsSync(join(out, 'sweep.json')) ? JSON.parse(readFileSync(join(out, 'sweep.json'), 'utf8')) : { done: [] };
    while (saved().done.length === 0 && child.exitCode === null) await setTimeout(10);
    child.kill(signal);
    expect(await exit).toEqual(signal === 'SIGINT' ? [130, null] : [null, 'SIGKILL']);
    const { done, parts } = saved();
    expect([done.length > 0, done.length < parts]).toEqual([true, true]);
    expect(() => readRun(out)).toThrow(/not a finished run/);

    const resumed = afftJson([...args, '--out', out, '--jobs', '2']);
    expect(resumed.warnings[0]).toContain(`held ${done.length} of ${parts} parts`);
    const whole = await runStudy(resumed.study, { jobs: 2 });
    expect([resumed.evaluated, resumed.front]).toEqual([whole.evaluated, whole.front]);
    expect(whole.evaluated).toBeGreaterThan(100_000);
  });
});

describe('merge refuses', () => {
  const study = { size: 256, adcBits: '6..8', verify: 0 };

  it('missing, repeated and mismatched shards, and says which', async () => {
    const [a, b, c] = await shardsOf(study, 3);
    const [other] = await shardsOf({ ...study, lanes: 2 }, 3);
    const [half] = await shardsOf(study, 2);
    await expect(mergeShards([a, c])).rejects.toThrow('Missing shard: 2/3');
    await expect(mergeShards([a, b, c, b])).rejects.toThrow(`Shard 2/3 is repeated: ${b}, ${b}`);
    await expect(mergeShards([b, c, other])).rejects.toThrow(`${other} does not match ${b}: they differ in lanes`);
    await expect(mergeShards([a, b, c, half])).rejects.toThrow(`${half} is a shard of 2`);
    await expect(mergeShards([a, b, scratchDir()])).rejects.toThrow(/not a shard's folder.*\n.*Missing shard: 3\/3/);
    await expect(mergeShards([a, b, c], { out: a, force: true })).rejects.toThrow('one of the shards');
  });

  it('an unfinished shard', async () => {
    const [a] = await shardsOf(study, 2);
    const [out, controller] = [scratchDir(), new AbortController()];
    await expect(
      runStudy(study, { out, shard: '2/2', abort: controller.signal, onProgress: () => controller.abort() }),
    ).rejects.toThrow(/abort/);
    await expect(mergeShards([a, out])).rejects.toThrow(/Shard 2\/2 in .* is unfinished, with 1 of 3 parts/);
  });

  it('shards whose model file has changed since', async () => {
    const node = scratchFile('node.yaml', models('40nm')[0].text);
    const shards = await shardsOf({ ...study, node }, 2);
    writeFileSync(node, models('22nm')[0].text);
    const { status, stderr } = afft(['merge', ...shards, '--out', scratchDir()]);
    expect([status, stderr]).toEqual([2, expect.stringContaining('model files or the version of afft have changed')]);
  });
});

describe('a run folder', () => {
  const study = { size: 64, adcBits: '6..8', where: 'sqnr > 26 dB', verify: 0 };

  it('holds the run, its front and, if asked, every design', async () => {
    const out = scratchDir();
    const run = await runStudy(study, { out, all: true, jobs: 2 });
    expect(readRun(out)).toEqual(JSON.parse(JSON.stringify(run)));
    const [front, designs] = ['front.csv', 'designs.csv'].map((name) =>
      parse(readFileSync(join(out, name)), { columns: true, cast: true }),
    );
    expect(front.map((row) => row.energy)).toEqual(run.front.map((entry) => entry.metrics.energy));
    const count = (column) => designs.filter((row) => row[column] === 'true').length;
    expect([designs.length, count('feasible'), count('front')]).toEqual([
      run.evaluated,
      run.feasible,
      run.front.length,
    ]);
  });

  it('gives the lanes that each design uses beside the limit that it was given', async () => {
    const out = scratchDir();
    const small = { size: 64, factors: ['64', '8x8'], lanes: [4, 64], twiddles: 'digital', verify: 0 };
    const run = await runStudy(small, { out, all: true });
    const [front, designs] = ['front.csv', 'designs.csv'].map((name) =>
      parse(readFileSync(join(out, name)), { columns: true }),
    );
    expect(designs.map((row) => `${row.factors} ${row.lanes} ${row.lanesUsed}`).sort()).toEqual([
      '64 4 1',
      '8x8 4 4',
      '8x8 64 8',
    ]);
    const expected = run.front.map(({ design }) => lanesUsed(design));
    expect(run.front.map((entry) => entry.lanesUsed)).toEqual(expected);
    expect(front.map((row) => Number(row.lanesUsed))).toEqual(expected);
  });

  it('is never written over something else unasked, and keeps the files of the user even then', async () => {
    const out = scratchDir();
    writeFileSync(join(out, 'notes.txt'), 'mine');
    await expect(runStudy(study, { out })).rejects.toThrow(/not a run folder.*--force/);
    expect(readdirSync(out)).toEqual(['notes.txt']);
    await runStudy(study, { out, force: true, all: true });
    await expect(runStudy({ ...study, size: 32 }, { out })).rejects.toThrow(/run of another study/);
    await runStudy({ ...study, size: 32 }, { out, force: true });
    expect([
      readFileSync(join(out, 'notes.txt'), 'utf8'),
      existsSync(join(out, 'designs.csv')),
      readRun(out).study.size,
    ]).toEqual(['mine', false, [32]]);
  });

  it('is refused plainly when damaged or of a newer format', () => {
    expect(() => readRun(scratchFile('run.json', '{"formatVersion": 1, "fro'))).toThrow(/damaged or cut short/);
    expect(() => readRun(scratchFile('run.json', '{"formatVersion": 2}'))).toThrow(/reads format 1.*Upgrade/);
  });
});

it.skipIf(process.platform === 'win32')(
  '--slurm submits an array and a dependent merge with the options of the user, and its scripts give the front',
  () => {
    const bin = scratchDir();
    writeFileSync(join(bin, 'sbatch'), `#!/bin/sh\necho "$@" >> "${bin}/calls"\nwc -l < "${bin}/calls" | tr -d ' '\n`);
    chmodSync(join(bin, 'sbatch'), 0o755);
    writeFileSync(join(bin, 'scontrol'), '#!/bin/sh\n', { mode: 0o755 });
    const out = join(scratchDir(), "it's a $run");
    const args = ['explore', '--size', '64', '--verify', '1', '--frames', '4'];
    const env = { ...process.env, PATH: `${bin}:${process.env.PATH}` };
    expect(
      afft([...args, '--slurm', '2', '--out', out, '--sbatch', '--qos=low', '--', '-p', 'short'], { env }).stdout,
    ).toContain('job array 1, and their merge as job 2');
    const calls = readFileSync(join(bin, 'calls'), 'utf8').split('\n');
    expect(calls[0]).toMatch(/--qos=low -p short --array=1-2 .*shard.sh$/);
    expect(calls[1]).toMatch(/--qos=low -p short --dependency=afterany:1 .*merge.sh$/);
    const sh = (script, task) =>
      spawnSync('sh', [join(out, 'slurm', script)], { env: { ...env, SLURM_ARRAY_TASK_ID: task } }).status;
    expect([sh('shard.sh', '1'), sh('merge.sh'), sh('shard.sh', '2'), sh('merge.sh')]).toEqual([0, 2, 0, 0]);
    expect(readRun(out).front).toEqual(afftJson([...args, '--out', scratchDir()]).front);
  },
);
