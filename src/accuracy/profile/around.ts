import type { Factor, Plan, Stage } from '../../plan/plan.ts';

/** The multiplications around a stage's DFT. */
export interface Around {
  digital: Factor[];
  foldedIn: Factor[];
  foldedOut: Factor[];
}

export const withoutTwiddles = (factors: Factor[]): Factor[] =>
  factors.filter(({ kind }) => kind !== 'twiddle');

const isChirp = ({ kind }: Factor): boolean => kind === 'chirp';

/**
 * What multiplies a stage's outputs after its ADCs. A folded chirp is taken as such, since it drops
 * outputs with their noise.
 */
export function following({ digital, foldedOut, half }: Stage): Factor[] {
  return half?.isTransposed || foldedOut.length === 0
    ? digital
    : [...foldedOut.filter(isChirp), ...digital];
}

/**
 * A 2D plan does both axes' twiddles before the first of them. Here each waits for its own stage:
 * that only turns the values between, and lets more plans share them.
 */
export function aroundOf(plan: Plan, index: number, tapered: boolean): Around {
  const { axis, radix, done, inverse, foldedIn, foldedOut, half } = plan.stages[index];
  const digital = index === 0 ? plan.before : following(plan.stages[index - 1]);
  if (half?.isTransposed) return { digital, foldedIn, foldedOut };
  const others = (factors: Factor[]): Factor[] =>
    factors.filter(({ kind }) => kind !== 'twiddle' && !(tapered && kind === 'window'));
  const twiddle: Factor[] = done > 1 ? [{ kind: 'twiddle', axis, radix, done, inverse }] : [];
  const isDigital = digital.some((factor) => factor.kind === 'twiddle' && factor.axis === axis);
  return {
    digital: [...others(digital), ...(isDigital ? twiddle : [])],
    foldedIn: [...others(foldedIn), ...(isDigital ? [] : twiddle)],
    foldedOut: foldedOut.filter((factor) => !isChirp(factor)),
  };
}

/**
 * Names the data before each stage, and after the last. Plans that agree on a name have the same
 * data there.
 */
export function dataNames(plan: Plan, tapered: boolean): string[] {
  const lengths = plan.axes.map(({ length }) => length);
  const head = `${plan.transform} ${plan.inverse} ${plan.window} of ${lengths}: `;
  const progress = plan.axes.map(() => 1);
  let applied = '';
  const after = plan.stages.map(({ axis, radix, half }, i) => {
    const { digital, foldedIn, foldedOut } = aroundOf(plan, i, tapered);
    progress[axis] *= radix;
    // Twiddles follow a transposed stage, so its data depend on its radix and on whether they are
    // folded.
    if (half?.isTransposed) applied += ` back ${axis} ${radix} ${foldedOut.length}`;
    for (const factor of [...digital, ...foldedIn, ...foldedOut]) {
      if (factor.kind !== 'twiddle') applied += ` ${factor.kind} ${factor.axis}`;
    }
    return head + progress + applied;
  });
  return [head, ...after];
}
