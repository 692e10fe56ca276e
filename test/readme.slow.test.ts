import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FIRST_SOURCES } from '../src/accuracy/errors.ts';
import { compare, compareSizes, explore, readDesign, readStudy, simulate, validate } from '../src/index.ts';
import { amongChips } from '../src/validate/among-chips.ts';
import { afft, noShared, root, scratchDir, shared } from './support.ts';

// Each figure that the README quotes is worked out here, and looked for in its sentence.

const readme = readFileSync(join(root, 'README.md'), 'utf8');
const prose = readme.replace(/\s+/g, ' ');
const twoFigures = (value) => Number(value.toPrecision(2));
const picojoules = (joules) => twoFigures(joules * 1e12);

it('the session is what its command prints', () => {
  const [, command, printed] = /```sh\nafft (explore .*)\n```\n\n```text\n([^`]*)```/.exec(readme);
  const words = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
  const { stdout } = afft(words, { cwd: scratchDir() });
  expect(stdout.slice(0, printed.length)).toBe(printed);
});

it('the verdict', async () => {
  const { outcome } = await compare({ size: 1024 });
  expect(outcome.winner).toBe('digital');
  expect(prose).toContain(`it takes ${twoFigures(outcome.low)}× to ${twoFigures(outcome.high)}× the energy`);
});

it('the map of who wins', async () => {
  const sizes = { size: [16, 64, 256, 1024, 4096, 16384], maxStages: 4, adcBits: '4..10', inputBits: '4..9' };
  const { maps } = await explore({ ...readStudy(), ...sizes, verify: 0 });
  const winners = maps.find(({ metric }) => metric === 'energy').cells.flatMap(({ outcome }) => outcome?.winner ?? []);
  expect(new Set(winners)).toEqual(new Set(['digital', 'open']));
  expect(prose).toContain('analog at best draws level');
});

it('the least advantage over the Versal', async () => {
  const paper = { gmax: '16.7uS', set: { 'sram.flat': true } };
  const { comparisons } = await compareSizes(paper, [64, 256, 512, 1024, 2048], { predicted: true, all: true });
  const rows = comparisons.flatMap(({ baselines }) => baselines).filter(({ id }) => id.startsWith('versal-aie-2d'));
  const least = Math.min(...rows.map((row) => row.equalWordLength.energyRatio));
  expect(prose).toContain(`Versal takes at least ${Math.round(least)}× the energy`);
});

it('the core beside measured macros', () => {
  const { ours, measured } = amongChips();
  const isPeer = ({ inputs }) => inputs >= 128 && inputs <= 512;
  const span = (calibration) => {
    const energies = ours.filter((point) => isPeer(point) && point.calibration === calibration).map((p) => p.energy);
    return `${picojoules(Math.min(...energies))} to ${picojoules(Math.max(...energies))} pJ`;
  };
  const least = (memory) =>
    Math.min(
      ...measured.filter((c) => isPeer(c) && c.memory === memory).map((c) => c.energy * Math.ceil(8 / c.inputBits)),
    );
  expect(prose).toContain(`it takes ${span('nominal')}, or ${span('cautious')} with`);
  expect(prose).toContain(`take ${picojoules(least('non-volatile'))} pJ or more`);
  expect(least('volatile')).toBeLessThan(Math.min(...ours.filter(isPeer).map((point) => point.energy)));
});

it.skipIf(noShared)("the paper's design on noise and on speech", async () => {
  const design = readDesign(join(root, 'examples/paper-4096.yaml'));
  const signal = shared('data/signals/speech/librispeech-2412-153948-0000.wav');
  const sqnrOf = async (options) => (await simulate(design, { trials: 3, ...options })).metrics.sqnr;
  const speech = await sqnrOf({ signal });
  expect(prose).toContain(`${(await sqnrOf({})).toFixed(1)} dB on noise, but ${speech.toFixed(1)} dB on a speech clip`);
  // Saturation is most of what the circuit takes.
  expect(await sqnrOf({ signal, errors: [...FIRST_SOURCES, 'saturation'] })).toBeLessThan(speech + 1);
});

it('the agreement with the paper and with chips', () => {
  const { figures, macros } = validate();
  const gated = figures.filter(({ tolerance }) => tolerance !== null);
  const worst = (rows) => Math.ceil(100 * Math.max(...rows.map(({ error }) => Math.abs(error))));
  const fitted = gated.filter(({ use }) => use === 'fit');
  expect(prose).toContain(
    `totals within ${worst(gated)}%, but single rows of its area tables miss by up to ${worst(figures)}%`,
  );
  expect(prose).toContain(`${fitted.length} of the ${gated.length} that we check`);
  const near = macros.chips.filter(({ energy }) => Math.abs(Math.log2(energy.leftOut / energy.measured)) < 1);
  expect(prose).toContain(`${near.length} of ${macros.chips.length} measured chips are within a factor of 2`);
});
