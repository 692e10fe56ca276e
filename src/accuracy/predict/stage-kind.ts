import { remember } from '../../base/memo.ts';
import { fedByAdc, installedStage, type Plan, type Stage, tileInputs } from '../../plan/plan.ts';
import { phasors } from '../complex.ts';
import { realTerms, realWeight } from '../simulate/real-matrix.ts';
import { windowOf } from '../windows.ts';
import { realShare } from './populations.ts';
import { dftWeights, scaledWeights, type Weights } from './weights.ts';

/** All that a stage's noise on white input depends on in its plan. */
export interface StageKind {
  weights: Weights;
  /** Real inputs of one array that carry signal. */
  inputs: number;
  /** Physical rows of one array. */
  rows: number;
  /**
   * Whether the inputs are an ADC's codes, such codes after a digital multiplication, or neither.
   */
  source: 'codes' | 'rotated' | 'signal';
}

const MODULI = 8;

/** The moduli of the folded multiplications, where they are not all 1. */
function moduliOf(plan: Plan, index: number): number[] | undefined {
  const { foldedIn, axis } = plan.stages[index];
  if (foldedIn.some((factor) => factor.kind === 'window'))
    return [...windowOf(plan.window, 4 * MODULI)].filter((_, n) => n % 2 === 1).slice(0, MODULI);
  if (
    plan.axes[axis]?.algorithm !== 'bluestein' ||
    !foldedIn.some((factor) => factor.kind === 'kernel')
  )
    return undefined;
  // Bluestein's chirp sweeps the band twice, so its spectrum beats between nothing and its peak.
  return Array.from({ length: MODULI }, (_, k) => Math.cos(((k + 0.5) * Math.PI) / 2 / MODULI));
}

/** The share of a stage's inputs that are not Bluestein's zero padding. */
function filledShare(plan: Plan, index: number): number {
  const { axis } = plan.stages[index];
  const mapping = plan.axes[axis];
  if (mapping?.algorithm !== 'bluestein') return 1;
  const first = plan.stages.findIndex((stage) => stage.axis === axis);
  return index === first ? mapping.size / mapping.length : 1;
}

/**
 * The share of a complex stage's rows that carry signal, where a real transform gives it only real
 * values.
 */
function realFill(plan: Plan, index: number): number {
  const { half } = plan.stages[index];
  const takesSamples = index === 0 && plan.before.length === 0;
  if (!half) return plan.transform === 'rfft' && !plan.inverse && takesSamples ? 1 / 2 : 1;
  if (half.isReal || half.isTransposed || realShare(plan, index) < 1) return 1;
  // A digital twiddle makes every other MVM's values complex.
  return fedByAdc(plan, index) ? 1 / 2 : 3 / 4;
}

/**
 * Up to this radix, the rows and columns that a real matrix lacks or halves are enough of it to
 * matter.
 */
const SMALL_REAL = 32;

function realWeights(stage: Stage): Weights {
  const { rows, columns } = realTerms(stage);
  const roots = phasors(stage.radix, (n) => n / stage.radix);
  const magnitudes = rows.flatMap((row) =>
    columns.map((column) => Math.abs(realWeight(row, column, roots, []))),
  );
  const counts = new Map<number, number>();
  for (const magnitude of magnitudes) {
    const rounded = Number(magnitude.toFixed(6));
    counts.set(rounded, (counts.get(rounded) ?? 0) + 1);
  }
  return [...counts].map(([magnitude, count]) => ({ magnitude, share: count / magnitudes.length }));
}

/** The kinds of stage that have one matrix's weights. */
interface Alike {
  weights: Weights;
  kinds: StageKind[];
}

/** Finds those for a stage, whatever plan it is in. */
function createAlike(): (plan: Plan, index: number) => Alike {
  const named = new Map<string, Alike>();
  const byName = (name: string, make: () => Weights): Alike =>
    remember(named, name, () => ({ weights: make(), kinds: [] }));
  // A sweep asks for these so often that it would be slowed by naming them.
  const byRadix = new Map<number, Map<number, Alike>>();
  const addDft = (radix: number, done: number): Alike =>
    remember(
      remember(byRadix, radix, () => new Map()),
      done,
      () => ({ weights: dftWeights(radix, done), kinds: [] }),
    );
  return (plan, index) => {
    const { radix, done, foldedIn, foldedOut, half } = plan.stages[index];
    const folded = foldedIn.length + foldedOut.length;
    const onlyTwiddles = folded === 1 && (foldedIn[0] ?? foldedOut[0]).kind === 'twiddle';
    if (plan.transform === 'matrix' || (folded > 0 && !onlyTwiddles)) {
      const moduli = moduliOf(plan, index) ?? [1];
      return byName(`moduli ${moduli}`, () => scaledWeights(moduli));
    }
    if (half?.isReal && radix <= SMALL_REAL)
      return byName(`real ${radix} ${half.isTransposed}`, () => realWeights(plan.stages[index]));
    const twiddled = onlyTwiddles ? done : 1;
    return byRadix.get(radix)?.get(twiddled) ?? addDft(radix, twiddled);
  };
}

function sourceOf(plan: Plan, index: number): StageKind['source'] {
  if (fedByAdc(plan, index)) return 'codes';
  return index > 0 && plan.stages[index - 1].inputTiles === 1 ? 'rotated' : 'signal';
}

/** Finds the kinds of stages. Stages of one kind get one object, so that it can key a cache. */
export function createKinds(): (plan: Plan, index: number) => StageKind {
  const alikeOf = createAlike();
  return (plan, index) => {
    const { weights, kinds } = alikeOf(plan, index);
    const inputs =
      tileInputs(plan.stages[index]) * filledShare(plan, index) * realFill(plan, index);
    const rows = tileInputs(installedStage(plan, index)) * plan.rowsPerInput;
    const source = sourceOf(plan, index);
    for (const kind of kinds)
      if (kind.inputs === inputs && kind.rows === rows && kind.source === source) return kind;
    const kind = { weights, inputs, rows, source };
    kinds.push(kind);
    return kind;
  };
}
