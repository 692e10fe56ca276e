import { expect, it } from 'vitest';
import { keepLast } from '../../src/base/memo.ts';

it('keepLast works again only when either object is another than last time', () => {
  let made = 0;
  const serialOf = keepLast(() => ++made);
  const [a, b, alike] = [{}, {}, {}];
  const calls = [[a, b], [a, b], [a, alike], [alike, alike], [a, b], [a], [a]];
  expect(calls.map((objects) => serialOf(...objects))).toEqual([1, 1, 2, 3, 4, 5, 5]);
});
