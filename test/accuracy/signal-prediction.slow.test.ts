import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { estimate, simulate } from '../../src/index.ts';
import { factorizations } from '../../src/plan/factorize.ts';
import { noShared, shared } from '../support.ts';

// docs/validation.md gives what this prints with AFFT_SHOW=1.
const RUNS = Number(process.env.AFFT_RUNS ?? 100);
const MOST_STAGES = Number(process.env.AFFT_STAGES ?? 4);
const [FEWEST_BITS, MOST_BITS] = (process.env.AFFT_BITS ?? '6..10').split('..').map(Number);

const file = (name) => shared(`data/signals/${name}`);
const LINES = [[256], [1024], [4096]];

const SIGNALS = {
  speech: { sizes: LINES, signal: file('speech/librispeech-1088-134315-0000.wav'), frames: 32 },
  'ADS-B': { sizes: LINES, signal: file('iq/adsb_1090MHz_2Msps.cu8'), frames: 32 },
  radar: { sizes: [[256, 256]], signal: file('sar/gotcha_pass1_HH_rect_512.npy'), workload: 'sar' },
  photograph: { sizes: [[256, 256]], signal: file('images/rocket.jpg'), workload: 'image', channel: 2 },
  OFDM: { sizes: LINES, signal: 'ofdm', frames: 32 },
  tones: { sizes: LINES, signal: 'tones', frames: 32 },
};

function designs(sizes) {
  const bits = fc.integer({ min: FEWEST_BITS, max: MOST_BITS });
  const factors = (size) =>
    fc.tuple(...size.map((n) => fc.constantFrom(...factorizations(n, 256, MOST_STAGES / size.length))));
  return fc.constantFrom(...sizes).chain((size) =>
    fc.record({
      size: fc.constant(size.join('x')),
      factors: factors(size).map((axes) => axes.map((axis) => axis.join('x')).join('/')),
      lanes: fc.constantFrom(4, 16, 64),
      twiddles: fc.constantFrom('auto', 'digital'),
      adc: fc.constantFrom('ramp', 'sar'),
      adcBits: bits,
      inputBits: bits,
      gmax: fc.constantFrom('auto', 'auto', '5uS', '10uS', '20uS'),
    }),
  );
}

/** Designs from other seeds guided the model. These did not. */
const SEED = 2026;

/** Predicted less simulated SQNR for each random design, the worst first. */
async function gapsOn(name, knobs) {
  const { sizes, ...options } = SIGNALS[name];
  const rows = [];
  for (const given of fc.sample(designs(sizes), { numRuns: RUNS, seed: SEED, unbiased: true })) {
    const { design, metrics } = await estimate({ ...given, ...knobs }, options);
    const simulated = await simulate(design, { ...options, trials: 3, predictOn: 'noise' });
    rows.push({ gap: metrics.sqnr - simulated.metrics.sqnr, given });
  }
  return rows.sort((a, b) => Math.abs(b.gap) - Math.abs(a.gap));
}

const within = (rows, decibels) => rows.filter(({ gap }) => Math.abs(gap) <= decibels).length;

function summaryOf(rows) {
  const [median, worst] = [rows[rows.length >> 1], rows[0]].map((row) => row?.gap.toFixed(2));
  return `${within(rows, 1)} of ${rows.length} within 1 dB, ${within(rows, 2)} within 2; median ${median}, worst ${worst}`;
}

describe.skipIf(noShared)('over random designs', { timeout: RUNS * 30_000 }, () => {
  it.each([
    ...Object.keys(SIGNALS).map((name) => [name, {}]),
    ['speech', { transform: 'rfft' }],
    ['speech', { copies: 4 }],
    ['speech', { scaling: 'frame' }],
    ['photograph', { transform: 'rfft' }],
    ['ADS-B', { copies: 4 }],
    ['ADS-B', { scaling: 'frame' }],
  ])('the prediction on %s with %j is within 1 dB for 90% and within 2 dB for all', async (name, knobs) => {
    const rows = await gapsOn(name, knobs);
    if (process.env.AFFT_SHOW) console.log(name, knobs, summaryOf(rows));
    expect(within(rows, 1)).toBeGreaterThanOrEqual(0.9 * RUNS);
    expect(within(rows, 2), JSON.stringify(rows[0])).toBe(RUNS);
  });
});
