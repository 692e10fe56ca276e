import { describe, expect, it } from 'vitest';
import { FIRST_SOURCES } from '../../src/accuracy/errors.ts';
import { simulate } from '../../src/index.ts';
import { noShared, shared } from '../support.ts';

const SIGNALS = {
  speech: {
    design: { size: 1024, factors: '32x32' },
    options: { signal: shared('data/signals/speech/librispeech-2412-153948-0000.wav') },
  },
  photograph: {
    design: { size: '128x128', factors: '16x8/16x8' },
    options: { signal: shared('data/signals/images/astronaut.png'), workload: 'image' },
  },
};

describe.skipIf(noShared).each(Object.keys(SIGNALS))('on a %s', (name) => {
  const { design, options } = SIGNALS[name];

  async function run(knobs, errors = 'all') {
    const { metrics, predicted } = await simulate(
      { ...design, lanes: 16, ...knobs },
      { ...options, errors, trials: 2 },
    );
    if (process.env.AFFT_SHOW) console.log(name, JSON.stringify(knobs), errors, metrics.sqnr, predicted.sqnr);
    return { simulated: metrics.sqnr, gap: Math.abs(predicted.sqnr - metrics.sqnr) };
  }

  it.each([
    ['thermal', { 'device.readVoltage': '30mV' }],
    ['saturation', { 'integrators.capacitance': name === 'speech' ? '90fF' : '40fF' }],
    ['settling', { 'integrators.power': '1.5uW' }],
    ['mismatch', { 'ramp.offset': '1.5mV' }],
    ['stuck', { 'device.stuckOff': '2%' }],
  ])('%s is predicted within 1 dB', async (source, set) => {
    const { simulated, gap } = await run({ gmax: '10uS', set }, source);
    expect(simulated).toBeLessThan(22);
    expect(gap).toBeLessThan(1);
  });

  it('the circuit costs accuracy at the best Gmax, as predicted', async () => {
    const [first, all] = [await run({}, FIRST_SOURCES.join()), await run({})];
    expect(all.simulated).toBeLessThan(first.simulated);
    expect(all.gap).toBeLessThan(1);
  });
});
