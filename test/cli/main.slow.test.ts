import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { afft, afftJson, scratchDir, scratchFile } from '../support.ts';

it('--json prints one document with the promised keys, and warnings go to standard error', () => {
  const { stdout, stderr } = afft(['estimate', '--node', '22 NM', '--json']);
  const { metrics, energy, warnings } = JSON.parse(stdout);
  expect(Object.keys(metrics)).toEqual(
    expect.arrayContaining(['energy', 'area', 'latency', 'throughput', 'power', 'conversions', 'sqnr']),
  );
  expect(Object.keys(energy)).toEqual(
    expect.arrayContaining(['array', 'drivers', 'integrators', 'adc', 'sram', 'twiddles']),
  );
  expect(stderr).toContain(`warning: ${warnings[0]}`);
});

it('compare fits each table in one piece', () => {
  const { stdout } = afft(['compare', '--size', '1024', '--predicted']);
  expect(stdout.match(/^Where area is known.*/gm)).toEqual([expect.stringMatching(/Winner +At 8 bits$/)]);
});

it.each([
  [['estimat'], /Did you mean estimate/],
  [['estimate', '--adc-bit', '6'], /Did you mean --adc-bits/],
  [['estimate', '--wire', '1'], /--wire: "1" has no unit/],
  [['estimate', 'nowhere.yaml'], /nowhere.yaml: no such file/],
  [['estimate', '--set', 'power'], /is not path=value/],
  [['explore', '--where', 'area < 4'], /--where: in "area < 4", a number has no unit/],
  [['explore', '--out', ''], /--out: the path is empty/],
  [['explore', '--shard', '3/2'], /--shard: "3" is not a whole number from 1 to 2/],
  [['explore', '--verify', '0', '--signal', 'nowhere.wav'], /nowhere.wav/],
  [['models', 'sonso'], /Did you mean "sonos"/],
  [['estimate', '--device', 'a\x1b[2J'], /"a\\u001b\[2J"/],
])('%j exits 2 with a plain message', (args, message) => {
  const { status, stdout, stderr } = afft(args, { cwd: scratchDir() });
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it('a repeated flag is not dropped in silence', () => {
  const { stderr } = afft([
    'estimate',
    '--lanes',
    '1',
    '--lanes',
    '2',
    '--set',
    'sram.flat=true',
    '--set',
    'pipeline.drain=true',
  ]);
  expect(stderr.match(/--\w+ is given more than once/g)).toEqual(['--lanes is given more than once']);
});

it("a printed design with the user's own model file can be saved anywhere", () => {
  const cwd = dirname(scratchFile('mine.yaml', afft(['models', '22nm']).stdout));
  const { design, metrics } = afftJson(['estimate', '--node', 'mine.yaml'], { cwd });
  const saved = join(scratchDir(), 'design.json');
  writeFileSync(saved, JSON.stringify(design));
  expect(afftJson(['estimate', saved]).metrics).toEqual(metrics);
});

it.each(['adcBits', 'adc-bits,input-bits'])('--per-stage %s says that the flag takes no value', (knobs) => {
  const { status, stderr } = afft(['explore', '--per-stage', knobs]);
  expect(status).toBe(2);
  expect(stderr).toContain('--per-stage takes no value');
});
