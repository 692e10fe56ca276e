// One measurement in a fresh process, so that none inherits another's compiled code or memory.
import { explore, readStudy, simulate } from '../dist/index.js';
import { timeWork } from './works.js';

const TASKS = {
  work: timeWork,
  async sweep({ study, jobs }) {
    const { evaluated, sweepSeconds } = await explore({ ...readStudy(), ...study, verify: 0 }, { jobs });
    return { evaluated, seconds: sweepSeconds };
  },
  async simulate({ design, options }) {
    return { seconds: (await simulate(design, options)).seconds };
  },
};

const result = await TASKS[process.argv[2]](JSON.parse(process.argv[3]));
console.log(JSON.stringify({ ...result, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
