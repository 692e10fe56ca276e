import { InputError } from '../base/errors.ts';
import type { Knobs } from '../design/knobs.ts';
import { allowsCooleyTukey, axisOptions, axisWith, maxRadixOf, rulesOf } from './axis.ts';
import { product } from './factorize.ts';
import type { Axis, Factor, Plan, Stage } from './plan.ts';
import { fitsHost, hostedFactors, hostStages } from './reconfigure.ts';
import { levelsOf, type Parallelism, schedule } from './schedule.ts';

function checkAxes(knob: string, lists: number[][], size: number[]): void {
  if (lists.length === size.length) return;
  const form =
    size.length === 1 ? 'one list, such as 64x64' : 'a list for each axis, such as 32x32/32x32';
  throw new InputError(`${knob} for the ${size.length}D size ${size.join('x')} must be ${form}.`);
}

function axesOf(knobs: Knobs): Axis[] {
  const { size, factors } = knobs;
  const rules = rulesOf(knobs);
  if (!factors) return size.map((n) => axisOptions(n, rules)[0]);
  checkAxes('factors', factors, size);
  return size.map((n, i) => axisWith(n, factors[i], rules));
}

/** The plans of one set of factors. What they have in common is worked out once. */
export type Planner = (parallelism: Parallelism) => Plan;

function transformPlanner(knobs: Knobs, rowsPerInput: number): Planner {
  const { transform, inverse, window } = knobs;
  const axes = axesOf(knobs);
  const levels = levelsOf(axes, knobs);
  const maxRadix = maxRadixOf(knobs.maxArray);
  const samples = product(knobs.size);
  return (parallelism) => {
    const { before, stages } = schedule(axes, levels, maxRadix, parallelism);
    const { scaling } = parallelism;
    return {
      transform,
      inverse,
      window,
      scaling,
      axes,
      samples,
      rowsPerInput,
      before,
      stages,
      host: undefined,
    };
  };
}

const transformPlan = (knobs: Knobs, rowsPerInput: number): Plan =>
  transformPlanner(knobs, rowsPerInput)(knobs);

function reconfiguredPlan(knobs: Knobs, programmed: number[][], rowsPerInput: number): Plan {
  checkAxes('programmed', programmed, knobs.size);
  if (knobs.transform !== 'dft' || !allowsCooleyTukey(knobs.algorithm)) {
    throw new InputError(
      '"programmed" works for a complex Cooley-Tukey DFT: chirps, rotations and real matrices differ from size to size.',
    );
  }
  // A window differs from size to size, so the arrays hold none.
  const bare: Knobs = { ...knobs, window: 'none' };
  const host = transformPlan(
    { ...bare, size: programmed.map(product), factors: programmed },
    rowsPerInput,
  );
  if (host.stages.some((stage) => stage.inputTiles > 1))
    throw new InputError(
      '"programmed" radices must each fit one array. Raise maxArray, or use more stages.',
    );
  const mayIdle = knobs.size.length === 1;
  const options = knobs.size.map((n, i) => hostedFactors(n, programmed[i], mayIdle)[0]);
  const factors = knobs.factors ?? options;
  const guest = transformPlan(
    { ...bare, factors, lanes: Number.POSITIVE_INFINITY, twiddles: 'folded' },
    rowsPerInput,
  );
  if (!factors.every((axis, i) => fitsHost(axis, programmed[i], mayIdle))) {
    const would = options.map((axis) => axis.join('x')).join('/');
    throw new InputError(
      `each of the factors must divide the programmed radix of its stage. Factors ${would} would work.`,
    );
  }
  const { window } = knobs;
  const before =
    window === 'none' ? [] : guest.axes.map((_, axis): Factor => ({ kind: 'window', axis }));
  return { ...guest, window, before, stages: hostStages(guest.stages, host), host };
}

function checkMatrix({ factors, programmed, inverse, transform, window, scaling }: Knobs): void {
  if (factors || programmed || inverse || transform !== 'dft' || window !== 'none')
    throw new InputError(
      'a matrix layer has no factors, window or transform. Remove them, or remove "matrix".',
    );
  if (scaling !== 'fixed')
    throw new InputError(
      'a matrix layer has no frames to scale. Remove "scaling", or remove "matrix".',
    );
}

function matrixPlan([inputs, outputs]: number[], maxArray: number, rowsPerInput: number): Plan {
  const stage: Stage = {
    axis: 0,
    radix: inputs,
    done: 1,
    rest: 1,
    inverse: false,
    inputs,
    outputs,
    mvms: 1,
    cores: 1,
    steps: 1,
    inputTiles: Math.ceil(inputs / Math.floor(maxArray / rowsPerInput)),
    outputTiles: Math.ceil(outputs / Math.floor(maxArray / 2)),
    matrices: 1,
    foldedIn: [],
    foldedOut: [],
    digital: [],
    half: undefined,
    // The paper charges a layer one access for each output.
    buffer: { kind: 'frame', values: outputs, banks: 1, packed: 1, accesses: outputs },
  };
  return {
    transform: 'matrix',
    inverse: false,
    window: 'none',
    scaling: 'fixed',
    axes: [],
    samples: inputs,
    rowsPerInput,
    before: [],
    stages: [stage],
    host: undefined,
  };
}

/** For a plan that is made before a core is chosen. Only a matrix layer's tiles depend on it. */
export const USUAL_ROWS_PER_INPUT = 2;

/** The planner for a design, on a core that takes `rowsPerInput` array rows for each real input. */
export function makePlanner(knobs: Knobs, rowsPerInput: number): Planner {
  const { matrix, programmed } = knobs;
  if (matrix) {
    return (parallelism) => {
      checkMatrix({ ...knobs, ...parallelism });
      return matrixPlan(matrix, knobs.maxArray, rowsPerInput);
    };
  }
  if (knobs.inverse && knobs.window !== 'none')
    throw new InputError('a window applies to a forward transform. Remove "window" or "inverse".');
  return programmed
    ? (parallelism) => reconfiguredPlan({ ...knobs, ...parallelism }, programmed, rowsPerInput)
    : transformPlanner(knobs, rowsPerInput);
}

export function makePlan(knobs: Knobs, rowsPerInput: number): Plan {
  return makePlanner(knobs, rowsPerInput)(knobs);
}
