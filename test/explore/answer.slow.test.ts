import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { designOf } from '../../src/estimate/machine.ts';
import { twinKey } from '../../src/explore/answer/twins.ts';
import { loadSpace, runStudy } from '../../src/explore/explore.ts';
import { mergeShards } from '../../src/explore/runs/merge.ts';
import { runSummary } from '../../src/explore/runs/summary.ts';
import { joinSpares, shelve, sparesOf } from '../../src/explore/search/reserve.ts';
import { knobsOf, visitsOf } from '../../src/explore/search/walk.ts';
import { simulate } from '../../src/workloads/runner/simulate.ts';
import { scratchDir, scratchFile } from '../support.ts';

async function visitsIn(study) {
  const space = await loadSpace(study);
  const visits = visitsOf(space, [...new Array(space.count).keys()]);
  return visits.map((visit) => ({ ...visit, design: designOf(knobsOf(visit), visit.machine) }));
}

const named = (run, group = 0) => [...new Set(Object.values(run.groups[group].picks))].map((place) => run.front[place]);
const lowest = (run) => run.front[run.groups[0].picks['lowest energy']];

/** One loud frame among quiet ones, which does far worse than white noise. */
const bursts = scratchFile(
  'bursts.csv',
  Array.from({ length: 2048 }, (_, n) => (n < 64 ? 1 : 0.08) * Math.sin(n * n * Math.SQRT2)).join('\n'),
);

/** Simulated with one chip, and swept on a prediction that the simulation overrules. */
const misled = {
  size: 64,
  maxStages: 2,
  lanes: 1,
  adcBits: '4..9',
  inputBits: '5,9',
  signal: bursts,
  trials: 1,
  predictOn: 'noise',
};

describe('the reserve', () => {
  const designs = fc.array(fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 3, maxLength: 3 }), { maxLength: 60 });
  const kept = (all, from, to) => {
    const shelves = new Map();
    for (let i = from; i < Math.min(to, all.length); i++) shelve(shelves, i, all[i].slice(1), all[i][0] / 10);
    return sparesOf(shelves);
  };

  it('is the same however the sweep is cut and joined', () => {
    const property = fc.property(designs, fc.nat(60), (all, cut) => {
      expect(joinSpares(kept(all, cut, 60), kept(all, 0, cut))).toEqual(kept(all, 0, 60));
    });
    fc.assert(property);
  });

  it('keeps the best three of a band, and one of those with the same SQNR', () => {
    const all = [
      [1, 5],
      [1, 4],
      [2, 9],
      [3, 6],
      [4, 7],
      [6, 20],
    ];
    expect(kept(all, 0, 6).map(({ index }) => index)).toEqual([1, 3, 4, 5]);
  });
});

describe('twins', () => {
  it('on equal lanes simulate exactly alike, whatever else differs', async () => {
    const set = { 'integrators.power': '10uW,20uW', 'device.programming.alpha': '1%,3%' };
    const study = { size: 16, factors: '4x4', lanes: 4, adc: 'ramp,sar', twiddles: 'auto,digital', node: '40nm,22nm' };
    const visits = await visitsIn({ ...study, device: 'state-proportional', set });
    const sqnrs = new Map();
    for (const visit of visits) {
      const { sqnr } = (await simulate(visit.design, { frames: 4 })).metrics;
      expect(sqnr).toBe(sqnrs.get(twinKey(visit)) ?? sqnr);
      sqnrs.set(twinKey(visit), sqnr);
    }
    expect(sqnrs.size).toBeLessThanOrEqual(visits.length / 2);
  });

  it('on other lanes share one simulation, which simulate repeats', async () => {
    const run = await runStudy({ size: 64, factors: '8x8', twiddles: 'digital', lanes: '1,2,8', frames: 32 });
    expect(named(run).length).toBeGreaterThan(1);
    expect(run.groups[0].check.simulations).toBe(1);
    for (const { simulated, simulatedAs, held } of named(run)) {
      expect([held, simulatedAs.trials >= 3]).toEqual([true, true]);
      const again = await simulate(simulatedAs.design, { frames: 32, trials: simulatedAs.trials });
      expect(again.metrics).toEqual(simulated);
    }
  });
});

describe('a named design that misses in simulation', () => {
  const study = { ...misled, where: 'sqnr >= 18 dB' };

  it('gives way to one that holds', async () => {
    const [run, unchecked] = [await runStudy(study), await runStudy({ ...study, verify: 0 })];
    expect((await simulate(lowest(unchecked).design, { signal: bursts })).metrics.sqnr).toBeLessThan(18);
    for (const { held, simulated } of named(run)) expect([held, simulated.sqnr >= 18]).toEqual([true, true]);
    const dropped = run.front.find(({ metrics }) => metrics.energy === lowest(unchecked).metrics.energy);
    expect([dropped.held, dropped.names]).toEqual([false, []]);
    expect(runSummary(run).join('\n')).toMatch(/missed in simulation. Every named design holds/);
  });

  it('gives way to one that it dominated', async () => {
    const run = await runStudy({ ...study, objectives: 'energy' });
    expect(run.front.map(({ held, standIn }) => [held, standIn])).toEqual([
      [false, undefined],
      [true, true],
    ]);
    expect(lowest(run)).toBe(run.front[1]);
    expect(run.others.length + run.front.length).toBe(run.evaluated);
  });

  it('leaves none named if none holds, and the nearest is shown', async () => {
    const run = await runStudy({ ...study, adcBits: '7..9', inputBits: 4, where: 'sqnr >= 17 dB' });
    const { picks, check, comparison } = run.groups[0];
    expect([picks, comparison, run.feasible > 0]).toEqual([{}, null, true]);
    expect(check.missed[0].simulated.sqnr).toBe(Math.max(...check.missed.map(({ simulated }) => simulated.sqnr)));
    expect(runSummary(run).join('\n')).toMatch(/None holds.*The nearest is 64 DFT.*misses\s+sqnr\s+>=\s+17 dB/s);
    expect(runSummary(run)[0]).toMatch(/^Nothing holds in simulation\n/);
    expect(run.warnings[0]).toMatch(/held the constraint in simulation/);
  });

  it('gives the same answer on threads and from shards', async () => {
    const wide = { ...study, lanes: '1,2,4' };
    const answer = ({ front, groups }) => ({ front, groups });
    const whole = answer(await runStudy(wide));
    expect(answer(await runStudy(wide, { jobs: 2 }))).toEqual(whole);
    const folders = [1, 2].map(() => join(scratchDir(), 'shard'));
    for (const [i, out] of folders.entries()) await runStudy(wide, { shard: `${i + 1}/2`, out });
    expect(answer(await mergeShards(folders))).toEqual(whole);
  });
});

describe('verify', () => {
  const study = { size: 64, lanes: '1,8', adcBits: '5..8', frames: 16, trials: 1 };

  it.each([0, 1, 9])('%i simulates as many of the front, and names the same designs', async (verify) => {
    const run = await runStudy({ ...study, verify });
    expect(run.front.filter(({ simulated }) => simulated).length).toBe(verify);
    expect(run.groups[0].picks).toEqual((await runStudy(study)).groups[0].picks);
  });
});

describe('a condition on a simulated metric', () => {
  const options = { signal: 'ofdm', frames: 16, trials: 1 };
  const grid = { size: 64, maxStages: 2, lanes: 1, adcBits: '4..9', inputBits: '5..8', ...options };
  const study = { ...grid, where: 'evm <= -22 dB' };

  it('finds the least energy that holds it, from a few of the designs', async () => {
    const run = await runStudy(study);
    const holding = [];
    for (const { design, metrics } of await visitsIn(grid))
      if ((await simulate(design, options)).metrics.evm <= -22) holding.push(metrics.energy);
    expect(lowest(run).metrics.energy / Math.min(...holding)).toBeLessThan(1.1);
    for (const { simulated } of named(run)) expect(simulated.evm).toBeLessThanOrEqual(-22);
    expect(run.groups[0].check.simulations).toBeLessThan(run.evaluated / 4);
    expect(runSummary(run).join('\n')).toMatch(/not exhaustive.*budget\s+of\s+30/s);
  });

  it('keeps to its budget, and says that it ran out', async () => {
    const phases = new Set();
    const run = await runStudy({ ...study, simulations: 2 }, { onProgress: ({ phase }) => phases.add(phase) });
    expect(run.groups[0].check).toMatchObject({ simulations: 2, budget: 2, stoppedShort: true });
    expect(named(run).every(({ held }) => held)).toBe(true);
    expect(run.warnings.join()).toMatch(/Raise --simulations/);
    expect([...phases].join()).toMatch(/searching by simulation, at most 2/);
  });

  it('spends its whole budget before it says that none holds', async () => {
    const { groups } = await runStudy({ ...study, where: 'evm <= -60 dB', simulations: 25 });
    expect([groups[0].picks, groups[0].check.missed.length]).toEqual([{}, 25]);
  });

  it('is said to be unchecked if nothing is simulated', async () => {
    expect((await runStudy({ ...study, verify: 0 })).warnings[0]).toMatch(/no design was held to evm <= -22 dB/);
  });

  it.each([
    [{ where: 'evm <= -25 dB' }, /workload fft does not measure evm. Add --workload ofdm/],
    [{ where: 'ssim >= 20 dB' }, /different units/],
    [{ objectives: 'energy / ssim' }, /ssim/],
  ])('refuses %o', (bad, message) => expect(runStudy({ size: 64, ...bad })).rejects.toThrow(message));
});
