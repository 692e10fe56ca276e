import { expect, it } from 'vitest';
import { countActions } from '../../src/cost/actions.ts';
import { hashOfActions, sameActions } from '../../src/cost/same-actions.ts';
import { parseDesign } from '../../src/design/design-file.ts';
import { makePlan } from '../../src/plan/planner.ts';

const stagesOf = () => countActions(makePlan(parseDesign({ size: 64, factors: '4x4x4', scaling: 'frame' }), 2)).stages;

/** Copies of `data` that each differ from it in one place. */
function variantsOf(data) {
  if (data === undefined) return [];
  if (typeof data !== 'object') return [data + 1];
  const within = Object.entries(data).flatMap(([key, value]) =>
    variantsOf(value).map((other) => ({ ...data, [key]: other })),
  );
  return [undefined, ...within];
}

it('stages that are counted alike are the same, and hash alike', () => {
  const again = stagesOf();
  for (const [i, stage] of stagesOf().entries()) {
    expect(again.map((other) => sameActions(stage, other))).toEqual(again.map((_, j) => j === i));
    expect(hashOfActions(stage, 7)).toBe(hashOfActions(again[i], 7));
  }
});

it('a change in any one count tells two stages apart', () => {
  const [first, second] = stagesOf();
  const full = { ...first, step: second.step };
  // A part that is absent here would go untested.
  expect(JSON.stringify(full, (_, value) => value ?? null)).not.toContain('null');
  const missed = variantsOf(full).filter((other) => other?.parts && sameActions(full, other));
  expect(missed).toEqual([]);
});
