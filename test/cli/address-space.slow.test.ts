import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { cliPath } from '../support.ts';

const KILOBYTES = 6_000_000;

function limited(args, options) {
  const script = `ulimit -v ${KILOBYTES} && exec "$@"`;
  const env = { ...process.env, NODE_OPTIONS: options };
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, cliPath, ...args], { encoding: 'utf8', env });
}

it.runIf(process.platform === 'linux').each([
  ['estimate', '--size', '16', '--signal', 'tones', '--frames', '4'],
  ['simulate', '--size', '16', '--frames', '4'],
])('with little virtual memory, %s names the option that lets it run', (...args) => {
  const refused = limited(args, '');
  const [, option] = /set NODE_OPTIONS=(\S+)\./.exec(refused.stderr);
  expect(refused.status).not.toBe(0);
  expect(limited(args, option).status).toBe(0);
});
