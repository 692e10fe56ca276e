import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { loadChannels, loadSignal } from '../../src/signals/load.ts';
import { noShared, shared } from '../support.ts';

const expected = noShared ? {} : JSON.parse(readFileSync(shared('data/formats/expected.json'), 'utf8'));
const sum = (values) => values.reduce((a, b) => a + b, 0);
const power = (values) => sum(values.map((v) => v * v));
const close = (actual, wanted) =>
  expect(Math.abs(actual - wanted)).toBeLessThanOrEqual(1e-12 * Math.max(1e-2, Math.abs(wanted)));

async function checkAudio(path, wanted) {
  const channels = await loadChannels(path);
  const frame = (i) => channels.map((channel) => channel.re.at(i));
  expect(channels).toHaveLength(wanted.channels);
  expect(channels[0]).toMatchObject({
    shape: [wanted.frames],
    sampleRate: wanted.sampleRate,
    channels: wanted.channels,
  });
  expect(wanted.firstFrames.map((_, i) => frame(i))).toEqual(wanted.firstFrames);
  expect(frame(-1)).toEqual(wanted.lastFrame);
  for (const [i, channel] of channels.entries()) close(power(channel.re), wanted.sumSquaresPerChannel[i]);
}

async function checkArray(path, variable, wanted) {
  if (wanted.fields) {
    for (const [name, field] of Object.entries(wanted.fields)) await checkArray(path, `${variable}.${name}`, field);
    return;
  }
  if (wanted.kind === 'char') return expect(loadSignal(path, { variable })).rejects.toThrow(/not a full numeric array/);
  const channels = await loadChannels(path, { variable });
  const shape = wanted.shape.slice(0, 2).filter((length) => length > 1);
  expect(channels[0].shape).toEqual(shape.length > 0 ? shape : [1]);
  expect(channels).toHaveLength(wanted.shape[2] ?? 1);
  const rowMajor = (part) => [...channels[0].re.keys()].flatMap((i) => channels.map((channel) => channel[part][i]));
  const [re, im] = [rowMajor('re'), channels[0].im && rowMajor('im')];
  const values = re.map((value, i) => (im ? [value, im[i]] : value));
  expect(values.slice(0, 8)).toEqual(wanted.firstRowMajor);
  expect(values.at(-1)).toEqual(wanted.last);
  close(sum(re), im ? wanted.sum[0] : wanted.sum);
  if (im) close(sum(im), wanted.sum[1]);
  close(power(re) + power(im ?? []), wanted.sumAbsSquared);
}

describe.skipIf(noShared)('public samples', () => {
  it('cover every format that marks itself', () => {
    const folders = new Set(Object.keys(expected).map((name) => name.split('/')[0]));
    expect([...folders].sort()).toEqual(['flac', 'mat', 'npy', 'sigmf', 'wav']);
  });

  it.each(Object.entries(expected))('%s', async (name, wanted) => {
    const path = shared(`data/formats/${name}`);
    if (wanted.frames) await checkAudio(path, wanted);
    else if (!wanted.matVersion) await checkArray(path, undefined, wanted);
    else if (wanted.matVersion !== '5') await expect(loadSignal(path)).rejects.toThrow(/MAT (level 4|7\.3).*'-v7'/);
    else for (const [variable, array] of Object.entries(wanted.variables)) await checkArray(path, variable, array);
  });

  it('reads the radar struct and its nested fields', async () => {
    const path = shared('data/signals/sar/data_3dsar_pass1_az001_HH.mat');
    const history = await loadSignal(path);
    expect(history.shape).toEqual([424, 117]);
    expect(history.warnings[0]).toMatch(/data\.fp \(424x117\).*data\.af\.r_correct/);
    expect((await loadSignal(path, { variable: 'data.freq' })).re[0] / 1e9).toBeCloseTo(9.28808, 5);
  });

  it('reads pictures and a radio capture', async () => {
    const read = async (name) => (await loadChannels(shared(`data/signals/${name}`))).map((signal) => signal.shape);
    expect(await read('images/rocket.jpg')).toEqual(Array(3).fill([427, 640]));
    expect(await read('images/neon_yellowstone_aerial.png')).toEqual(Array(3).fill([1035, 1249]));
    expect(await read('sar/gotcha_pass1_HH_image_db.png')).toEqual([[512, 512]]);
    expect(await read('iq/adsb_1090MHz_2Msps.cu8')).toEqual([[356_868]]);
  });
});
