import { fedByAdc, installedStage, type Plan, tileInputs } from '../../plan/plan.ts';
import { windowOf } from '../windows.ts';
import { remember } from './memo.ts';
import { dftWeights, scaledWeights, type Weights } from './weights.ts';

/** All that a stage's noise depends on in its plan. Stages of one kind share one object, so it can key a cache. */
export interface StageKind {
  weights: Weights;
  /** Real inputs of one array that carry signal. */
  inputs: number;
  /** Physical rows of one array. */
  rows: number;
  /** Whether the inputs are an ADC's codes, such codes after a digital multiplication, or neither. */
  source: 'codes' | 'rotated' | 'signal';
}

const MODULI = 8;

/** The moduli of the folded multiplications, where they are not all 1. */
function moduliOf(plan: Plan, index: number): number[] | undefined {
  const { foldedIn, axis } = plan.stages[index];
  if (foldedIn.some((factor) => factor.kind === 'window'))
    return [...windowOf(plan.window, 4 * MODULI)].filter((_, n) => n % 2 === 1).slice(0, MODULI);
  if (plan.axes[axis]?.algorithm !== 'bluestein' || !foldedIn.some((factor) => factor.kind === 'kernel'))
    return undefined;
  // Bluestein's chirp sweeps the band twice, so its spectrum beats between nothing and its peak.
  return Array.from({ length: MODULI }, (_, k) => Math.cos(((k + 0.5) * Math.PI) / 2 / MODULI));
}

/** The share of a stage's inputs that are not Bluestein's zero padding. */
function filledShare(plan: Plan, index: number): number {
  const { axis } = plan.stages[index];
  const mapping = plan.axes[axis];
  const isFirst = plan.stages.findIndex((stage) => stage.axis === axis) === index;
  return mapping?.algorithm === 'bluestein' && isFirst ? mapping.size / mapping.length : 1;
}

const kinds = new Map<string, StageKind>();
const weightsByName = new Map<string, Weights>();

export function stageKind(plan: Plan, index: number): StageKind {
  const stage = plan.stages[index];
  const folded = stage.foldedIn.length + stage.foldedOut.length;
  const onlyTwiddles = folded === 1 && stage.foldedIn[0]?.kind === 'twiddle';
  const anyPhase = plan.transform === 'matrix' || (folded > 0 && !onlyTwiddles);
  const moduli = anyPhase ? (moduliOf(plan, index) ?? [1]) : undefined;
  const done = onlyTwiddles ? stage.done : 1;
  const name = moduli ? `${moduli}` : `${stage.radix}/${done}`;
  const inputs = tileInputs(stage) * filledShare(plan, index);
  const rows = tileInputs(installedStage(plan, index)) * plan.rowsPerInput;
  const source = fedByAdc(plan, index) ? 'codes' : plan.stages[index - 1]?.inputTiles === 1 ? 'rotated' : 'signal';
  return remember(kinds, `${name} ${inputs} ${rows} ${source}`, () => ({
    weights: remember(weightsByName, name, () => (moduli ? scaledWeights(moduli) : dftWeights(stage.radix, done))),
    inputs,
    rows,
    source,
  }));
}
