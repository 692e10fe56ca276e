// One measurement in a fresh process, so that none inherits another's compiled code or memory.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { explore, readStudy, simulate } from '../dist/index.js';
import { settingsOf } from '../dist/workloads/runner/settings.js';
import { signalsFor } from '../dist/workloads/runner/signals.js';
import { timeWork } from './works.js';

/** What comes before a sweep on a signal: reading the file, and taking its profile. */
async function timeSignal({ signal }) {
  const started = performance.now();
  const signals = await signalsFor({ size: 4096 }, settingsOf({ signal }));
  const read = performance.now();
  signals.profile();
  return { reading: (read - started) / 1000, profiling: (performance.now() - read) / 1000 };
}

const TASKS = {
  work: timeWork,
  async sweep({ study, jobs, checkout }) {
    const library = checkout ? await import(pathToFileURL(join(checkout, 'dist/index.js')).href) : { explore };
    const { evaluated, sweepSeconds } = await library.explore({ ...readStudy(), ...study, verify: 0 }, { jobs });
    return { evaluated, seconds: sweepSeconds, ...(study.signal && (await timeSignal(study))) };
  },
  async simulate({ design, options }) {
    return { seconds: (await simulate(design, options)).seconds };
  },
};

const result = await TASKS[process.argv[2]](JSON.parse(process.argv[3]));
console.log(JSON.stringify({ ...result, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
