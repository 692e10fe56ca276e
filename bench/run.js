// npm run bench [-- works|sweeps|profiles|signals|release]. CROSSSIM names a checkout of CrossSim to time too,
// and RELEASE a built checkout of the first release.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodeWav } from '../dist/signals/write.js';
import { table } from '../dist/text/table.js';
import { builtInSpeech } from '../dist/workloads/built-in/voice.js';
import { againstRelease } from './release.js';
import { child, median, PIN, repeat, run, show } from './tools.js';
import { REFERENCE, WORKS } from './works.js';

function crossSim(job) {
  if (!job || !process.env.CROSSSIM) return undefined;
  const { OPENBLAS_CORETYPE: _, OPENBLAS_L2_SIZE: __, ...env } = process.env;
  const once = () =>
    JSON.parse(
      run(['python3', '-B', `${REFERENCE}driver.py`, JSON.stringify(job)], {
        env: { ...env, OPENBLAS_NUM_THREADS: '1' },
      }),
    );
  const results = repeat(job.errors ? 5 : 1, once);
  const seconds = (phase) => median(results.map(({ time }) => time[phase].wall));
  return {
    run: seconds('run'),
    prepared: seconds('run') + seconds('program') + seconds('profile'),
    sqnr: results[0].metrics.sqnr_db,
  };
}

function works() {
  const rows = Object.entries(WORKS).map(([name, { job }]) => {
    const [analog, whole] = [false, true].map((all) => repeat(5, () => child('work', { name, whole: all })));
    const first = (runs) => median(runs.map(({ seconds }) => seconds[0]));
    const later = (runs) => median(runs.flatMap(({ seconds }) => seconds.slice(1)));
    const theirs = crossSim(job);
    const times = [first(analog), later(analog), first(whole), later(whole)];
    return [
      name,
      ...[...times, theirs?.run, theirs?.prepared].map(show),
      whole[0].rawSqnr.toFixed(2),
      theirs?.sqnr.toFixed(2) ?? '',
    ];
  });
  return [
    ['Seconds', 'Analog, first', 'later', 'Whole, first', 'later', 'CrossSim run', 'with set-up', 'Our dB', 'Its dB'],
    ...rows,
  ];
}

/** Each case three times, in turn, so that a slow spell of the machine falls on all alike. */
function inTurn(task, cases) {
  const rounds = repeat(3, () => cases.map(([, input]) => child(task, input, !(input.jobs ?? input.options?.jobs))));
  return cases.map(([name], i) => {
    const results = rounds.map((round) => round[i]);
    const times = results.map(({ seconds }) => seconds);
    const span = `${show(Math.min(...times))} to ${show(Math.max(...times))}`;
    return {
      name,
      ...results[0],
      seconds: median(times),
      span,
      megabytes: Math.max(...results.map((r) => r.megabytes)),
    };
  });
}

const WIRES = repeat(6, (_, i) => `${1 + i / 10}ohm`);

function sweeps() {
  const rows = inTurn('sweep', [
    ['bundled', { study: {} }],
    ['bundled, 6 wires', { study: { wire: WIRES } }],
    ['the same, 2 jobs', { study: { wire: WIRES }, jobs: 2 }],
  ]).map((r) => [
    r.name,
    r.evaluated.toLocaleString('en-US'),
    show(r.seconds),
    r.span,
    show(r.evaluated / r.seconds),
    show(r.megabytes),
  ]);
  return [['Sweep', 'Designs', 'Seconds', 'Range', 'Designs/s', 'MB'], ...rows];
}

function signals() {
  const rows = inTurn('simulate', [
    ['4096, 512 frames', { options: { frames: 512 } }],
    ['4096, 5120 frames', { options: { frames: 5120 } }],
    ['4096, 100 trials', { options: { trials: 100 } }],
    ['the same, 2 jobs', { options: { trials: 100, jobs: 2 } }],
    ['2048x2048', { design: { size: '2048x2048' }, options: {} }],
  ]).map((r) => [r.name, show(r.seconds), r.span, show(r.megabytes)]);
  return [['Simulation, all errors', 'Seconds', 'Range', 'MB'], ...rows];
}

/** The built-in speech, said so many times over. */
function speechFile(folder, times) {
  const { re, sampleRate } = builtInSpeech(0);
  const samples = Float64Array.from({ length: times * re.length }, (_, n) => re[n % re.length]);
  const path = join(folder, `speech-${times}.wav`);
  writeFileSync(path, encodeWav(samples, sampleRate));
  return path;
}

function profiles() {
  const folder = mkdtempSync(join(tmpdir(), 'afft-bench-'));
  const on = (times) => ({ study: { signal: speechFile(folder, times) } });
  const rows = inTurn('sweep', [
    ['white noise', { study: {} }],
    ['speech', on(4)],
    ['ten times as long', on(40)],
    ['white noise, 6 wires', { study: { wire: WIRES } }],
    ['speech, 6 wires', { study: { ...on(4).study, wire: WIRES } }],
    ...(process.env.RELEASE ? [['white noise, first release', { study: {}, checkout: process.env.RELEASE }]] : []),
  ]);
  rmSync(folder, { recursive: true });
  const cells = (r) => [
    r.name,
    show(r.seconds),
    r.span,
    show(rows.find(({ evaluated }) => evaluated === r.evaluated).seconds / r.seconds),
    show(r.reading),
    show(r.profiling),
    show(r.megabytes),
  ];
  return [
    ['Bundled study on', 'Seconds', 'Range', 'Rate over noise', 'Reading', 'Profiling', 'MB'],
    ...rows.map(cells),
  ];
}

const SUITES = { works, sweeps, profiles, signals, release: againstRelease };
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SUITES);
const unknown = chosen.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) throw new Error(`Unknown suite "${unknown}". Choose from: ${Object.keys(SUITES).join(', ')}.`);
console.log(
  `${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}, ${PIN.length > 0 ? 'pinned to one core' : 'not pinned'}`,
);
for (const name of chosen) console.log(`\n${table(SUITES[name]())}`);
