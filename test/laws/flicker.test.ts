import { expect, it } from 'vitest';
import { parseErrors } from '../../src/accuracy/errors.ts';
import { createPairs } from '../../src/accuracy/predict/weights.ts';
import { normalStream } from '../../src/accuracy/random.ts';
import { estimate } from '../../src/estimate/estimate.ts';
import { simulate } from '../../src/workloads/runner/simulate.ts';
import { machineFor } from '../accuracy/support.ts';

const DAY = 86_400;
const errors = 'programming,read-noise';

/** One PCM cell in µS after a day without drift, straight from the fit. */
function drawCell(target, normal) {
  const x = target / 25;
  const programmed = Math.max(0, target + (0.26348 + 1.965 * x - 1.1731 * x * x) * normal());
  const level = Math.min(0.2, 0.0088 / (programmed / 25) ** 0.65);
  return Math.max(0, programmed * (1 + level * Math.sqrt(Math.log((DAY + 20) / 500e-9)) * normal()));
}

// The zero cell shows the difference: its target would put every draw at the cap.
it("PCM's 1/f noise follows the programmed conductance in the prediction", () => {
  const normal = normalStream(7);
  const draws = 400_000;
  let [sum, square] = [0, 0];
  for (let i = 0; i < draws; i++) {
    const weight = drawCell(0.1, normal) - drawCell(0, normal);
    sum += weight / draws;
    square += weight ** 2 / draws;
  }
  const { device } = machineFor({ device: 'pcm' }).model;
  const { error } = createPairs(device, parseErrors(errors))([{ magnitude: 0.05, share: 1 }], 2e-6, {
    age: DAY,
    copies: 1,
  });
  expect(Math.abs((error * 1e12) / (square - sum ** 2) - 1)).toBeLessThan(0.015);
});

it('and in the simulator', async () => {
  const design = { size: 128, factors: 128, device: 'pcm', gmax: '0.5uS', age: '1day' };
  // Trials spread by 0.25 dB, and the target conductance would give 1.3 dB less.
  const { metrics } = await simulate(design, { errors, frames: 8, trials: 64 });
  expect(Math.abs(metrics.sqnr - estimate(design, { errors }).metrics.sqnr)).toBeLessThan(0.1);
});
