import { availableParallelism } from 'node:os';
import { afterEach, expect, it, vi } from 'vitest';
import { runStudy } from '../../src/explore/explore.ts';
import { runShare } from '../../src/parallel/spare.ts';
import { runTrial } from '../../src/workloads/runner/trial.ts';

const STUDY = { size: 16, lanes: [1, 2, 4], twiddles: ['auto', 'digital'], adcBits: '6..8', where: 'sqnr >= 20 dB' };

afterEach(() => vi.restoreAllMocks());

/** The front, and the chips that were left for after the sweep, if so many milliseconds pass at each look at the clock. */
async function explored(tick) {
  let now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => (now += tick));
  let isSweeping = true;
  let left = 0;
  const share = async (shared) => {
    if (!isSweeping) left += shared.tasks.length;
    return runShare(shared, runTrial);
  };
  const onProgress = ({ phase, done, total }) => {
    isSweeping = phase === 'sweeping' && done < total;
  };
  const { front } = await runStudy(STUDY, { spare: { share, prepare() {} }, onProgress });
  return { front, left };
}

it.skipIf(availableParallelism() < 2)('a long sweep has its leaders simulated ahead, to the same result', async () => {
  const short = await explored(0);
  const long = await explored(1000);
  expect(long.front).toEqual(short.front);
  expect(long.left).toBeLessThan(short.left);
});
