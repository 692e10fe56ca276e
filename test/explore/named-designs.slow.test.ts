import { describe, expect, it } from 'vitest';
import { designAt } from '../../src/explore/answer/candidate.ts';
import { loadSpace, runStudy } from '../../src/explore/explore.ts';
import { visitsOf } from '../../src/explore/search/walk.ts';
import { simulate } from '../../src/workloads/runner/simulate.ts';
import { noShared, shared } from '../support.ts';

// AFFT_SHOW=1 prints the figures that docs/validation.md reports.
const show = (...words) => process.env.AFFT_SHOW && console.log(...words);

const LENGTH = 256;
const SIDE = 64;
const TARGETS = [18];
const frames = 48;
const data = (path) => shared(`data/signals/${path}`);
const speech = data('speech/librispeech-2412-153948-0000.wav');

const RECORDED = [
  ['speech', LENGTH, { signal: speech, frames: 4 * frames }],
  ['ADS-B', LENGTH, { signal: data('iq/adsb_1090MHz_2Msps.cu8'), frames }],
  ['radar', `${SIDE}x${SIDE}`, { signal: data('sar/gotcha_pass1_HH_rect_512.npy'), workload: 'sar' }],
  ['photograph', `${SIDE}x${SIDE}`, { signal: data('images/astronaut.png'), workload: 'image' }],
];
const BUILT_IN = [
  ['OFDM', LENGTH, { signal: 'ofdm', frames }],
  ['tones', LENGTH, { signal: 'tones', frames }],
];

/** The mean over chips that no search has seen. A built-in signal is drawn afresh too. */
async function again(design, options, trials) {
  return (await simulate(design, { ...options, seed: 4242, trials })).metrics.sqnr;
}

/** One chip tells of a design that is far short. */
async function settled(design, options, target) {
  const first = await again(design, options, 1);
  return first < target - 2 ? first : again(design, options, 4);
}

const named = ({ groups, front }) => [...new Set(Object.values(groups[0].picks))].map((place) => front[place]);

/** Each named design is simulated as it is, on its own lanes. */
async function namedDesignsHold(name, size, options) {
  const grid = { size, maxStages: 2, lanes: '1,8', adc: 'ramp,sar', adcBits: '5..10', inputBits: '6,8,10' };
  for (const target of TARGETS) {
    const run = await runStudy({ ...grid, ...options, where: `sqnr >= ${target} dB` });
    const margins = [];
    for (const { design } of named(run)) margins.push((await again(design, options, 4)) - target);
    const { simulations, missed } = run.groups[0].check;
    show(
      `${name}, ${target} dB: ${margins.length} named, least margin ${Math.min(...margins).toFixed(2)} dB;`,
      `${missed.length} of ${simulations} simulations missed`,
    );
    expect(margins.length).toBeGreaterThan(0);
    expect(Math.min(...margins)).toBeGreaterThan(-0.5);
  }
}

/** The truth is the first design, by rising energy, whose simulated mean reaches the target. */
async function lowestIsNearBest(name, size, options, targets = TARGETS) {
  const grid = {
    size,
    maxStages: String(size).includes('x') ? 1 : 2,
    adcBits: '6..10',
    inputBits: '6..10',
    ...options,
  };
  const space = await loadSpace(grid);
  const visits = visitsOf(space, [...new Array(space.count).keys()]);
  visits.sort((a, b) => a.metrics.energy - b.metrics.energy);
  const sqnrs = new Map();
  const bestFor = async (target) => {
    for (const visit of visits) {
      if (!sqnrs.has(visit)) sqnrs.set(visit, await settled(designAt(visit), options, Math.min(...targets)));
      if (sqnrs.get(visit) >= target) return visit;
    }
  };
  for (const target of targets) {
    const { front, groups } = await runStudy({ ...grid, objectives: 'energy', where: `sqnr >= ${target} dB` });
    const { design, metrics } = front[groups[0].picks['lowest energy']];
    const ratio = metrics.energy / (await bestFor(target)).metrics.energy;
    const pick = `${design.factors}, ADC ${design.adcBits}, inputs ${design.inputBits}, ${(1e9 * metrics.energy).toFixed(1)} nJ`;
    show(`${name}, ${target} dB: ${ratio.toFixed(3)} of the best of ${visits.length}; ${pick}`);
    expect(Math.abs(ratio - 1)).toBeLessThan(0.1);
  }
}

function checks(signals) {
  it.each(signals)('%s: every named design holds within 0.5 dB on other chips', namedDesignsHold);
  it.each(signals)('%s: the lowest energy is within a tenth of the best of a grid', lowestIsNearBest);
}

describe('on built-in signals', { timeout: 3_600_000 }, () => checks(BUILT_IN));

describe.skipIf(noShared)('on recordings', { timeout: 3_600_000 }, () => {
  checks(RECORDED);
  it('speech at 4096 points', () => lowestIsNearBest('speech', 4096, { signal: speech, frames: 24 }, [20]));
});
