import { expect, it } from 'vitest';
import { offerTo, runShare, withSpare } from '../../src/parallel/spare.ts';

const TASKS = [1, 2, 3, 4];

async function resultsWith(share, run = (task) => `here ${task}`) {
  const results = [];
  await withSpare(run, { share, prepare() {} }).run(TASKS, (result, i) => results.push([i, result]));
  return results.sort().map(([, result]) => result);
}

it('a task is run once, by the thread that claims it', async () => {
  const afterFirst = async (shared) => {
    await null;
    return runShare(shared, (task) => `there ${task}`);
  };
  expect(await resultsWith(afterFirst)).toEqual(['here 1', 'there 2', 'there 3', 'there 4']);
});

it('does not wait for a spare thread that claims nothing', async () => {
  expect(await resultsWith(() => new Promise(() => {}))).toEqual(TASKS.map((task) => `here ${task}`));
});

it('runs here what fails there, and so reports its error', async () => {
  const failing = (place) => (task) => {
    if (task === 2) throw new Error(`failed ${place}`);
    return `${place} ${task}`;
  };
  const share = async (shared) => runShare(shared, failing('there'));
  expect(await resultsWith(share)).toEqual(['there 1', 'here 2', 'here 3', 'here 4']);
  await expect(resultsWith(share, failing('here'))).rejects.toThrow('failed here');
});

it('an offer gives what was begun, and takes back the rest without waiting', async () => {
  let withdrawn: unknown;
  const run = (task) => {
    if (task === 2) withdrawn = offer.withdraw();
    return `there ${task}`;
  };
  const offer = offerTo({ share: (shared) => Promise.resolve().then(() => runShare(shared, run)) }, TASKS);
  await new Promise((resolve) => setTimeout(resolve));
  expect([...(await withdrawn).values()]).toEqual(['there 1', 'there 2']);
  expect((await offerTo({ share: () => new Promise(() => {}) }, TASKS).withdraw()).size).toBe(0);
});

it('finishes the tasks of a spare thread that dies', async () => {
  const dying = async (shared) => {
    runShare(shared, String);
    throw new Error('out of memory');
  };
  expect(await resultsWith(dying)).toEqual(TASKS.map((task) => `here ${task}`));
});
