import { expect, it } from 'vitest';
import { planesOf } from '../../src/accuracy/profile/planes.ts';
import { sharedStore, take, USUAL_BYTES } from '../../src/accuracy/profile/wasm.ts';
import { withScratch } from '../../src/accuracy/simulate/heap.ts';
import { explore } from '../../src/index.ts';

it('the store grows past its usual size, and keeps what it held', () => {
  const store = sharedStore();
  const mvms = { values: Float32Array.of(3, -5, 6), starts: [0, 3], weights: [1], widest: 3 };
  const power = () => planesOf(mvms, { step: 1, levels: 7, dither: 0 }).power;
  expect(power()).toBe(70);
  withScratch(store, () => {
    take(store, USUAL_BYTES / 4);
    expect(power()).toBe(70);
  });
  expect(store.floats.byteLength).toBeGreaterThan(USUAL_BYTES);
});

it('a sweep gives the same front if the store fills as it goes', async () => {
  const study = { size: 64, signal: 'tones', frames: 4, lanes: [1, 8], adcBits: '6..9', verify: 0 };
  const store = sharedStore();
  let emptied = 0;
  const onProgress = () => {
    if (store.next < USUAL_BYTES / 2) emptied++;
    store.next = USUAL_BYTES - 2 ** 21;
  };
  const usual = await explore(study);
  expect((await explore(study, { onProgress })).front).toEqual(usual.front);
  expect(emptied).toBeGreaterThan(2);
});
