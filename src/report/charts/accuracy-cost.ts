import { parseErrors, switchedOff } from '../../accuracy/errors.ts';
import { KNOBS } from '../../design/knobs.ts';
import { signalLabel } from '../../estimate/describe.ts';
import type { Run } from '../../explore/runs/run.ts';
import { displayUnit, formatQuantity } from '../../text/format.ts';
import { plain } from '../plain.ts';
import { type Chart, chart } from '../theme.ts';
import { type ChartGroups, GROUP_STYLES, INK } from './pareto-series.ts';
import { LOG_LABEL, logTicks } from './ticks.ts';

/** A design on one side's staircase. */
interface Step {
  sqnr: number;
  energy: number;
  /** Its word length, or its copies. */
  label: string;
}

const SIDES = ['Analog', 'Modelled digital'];

/** The axis starts and ends at a multiple of this many dB. */
const TICK = 5;
const LEAST_TICKS = 5;

/** A digital step of less than this share of the axis has no room for its label. */
const NARROW = 0.08;

/** Those that nothing as accurate undercuts, by rising SQNR. */
function cheapest(designs: Step[]): Step[] {
  const steps: Step[] = [];
  for (const design of designs.toSorted((a, b) => b.sqnr - a.sqnr || a.energy - b.energy)) {
    if (steps.length === 0 || design.energy < steps[0].energy) steps.unshift(design);
  }
  return steps;
}

/** Each number of copies is named where it is first needed. */
function analogSteps({ front }: Run, group: string): Step[] {
  const designs = front
    .filter((entry) => entry.group === group)
    .map(({ design, metrics }) => {
      const copies = Math.max(...KNOBS.copies.parse(design.copies ?? 1));
      return {
        sqnr: metrics.sqnr,
        energy: metrics.energy,
        label: copies > 1 ? `${copies} copies` : '',
      };
    });
  return cheapest(designs).map((step, i, all) =>
    all.findIndex(({ label }) => label === step.label) === i ? step : { ...step, label: '' },
  );
}

/** A staircase from `low` to `high` dB: each step serves every requirement down to the step before. */
function between(steps: Step[], low: number, high: number): (Step & { from: number })[] {
  return steps
    .map((step, i) => ({
      ...step,
      from: Math.max(low, steps[i - 1]?.sqnr ?? low),
      sqnr: Math.min(high, step.sqnr),
    }))
    .filter(({ from, sqnr }) => from < sqnr);
}

/** The least energy that reaches each SQNR, analog beside digital. Only for a study that sweeps `copies`. */
export function accuracyCostChart(
  run: Run,
  groups: ChartGroups,
  transform: string,
): Chart | undefined {
  const isTraded = run.objectives.includes('energy') && run.objectives.includes('sqnr');
  if (!isTraded || [run.study.copies].flat().length < 2) return undefined;
  const analog = groups.map(({ index }) => analogSteps(run, run.groups[index].name));
  const reached = analog.flat().map(({ sqnr }) => sqnr);
  if (reached.length === 0) return undefined;
  const low = TICK * (Math.ceil(Math.min(...reached) / TICK) - 1);
  const ceiling = Math.max(...reached);
  const high = TICK * Math.ceil(ceiling / TICK);
  const unit = displayUnit(analog.flat()[0].energy, 'energy');

  const steps = groups.flatMap(({ index, platform }, i) => {
    const modelled = run.groups[index].digital.modelled;
    const digital = cheapest(
      modelled.map(({ sqnr, energy, wordBits }) => ({ sqnr, energy, label: `${wordBits} bits` })),
    );
    return [analog[i], digital].flatMap((own, side) =>
      between(own, low, high).map((step) => ({
        ...step,
        energy: step.energy / unit.size,
        label:
          i === 0 && (side === 0 || step.sqnr - step.from > NARROW * (high - low))
            ? step.label
            : '',
        platform,
        side: SIDES[side],
      })),
    );
  });
  const corners = steps
    .flatMap((step) => [{ ...step, sqnr: step.from }, step])
    .map((step, order) => ({ ...step, order }));
  const energies = steps.map(({ energy }) => energy);
  const domain: [number, number] = [Math.min(...energies) / 1.4, Math.max(...energies) * 1.4];

  const x = {
    field: 'sqnr',
    type: 'quantitative' as const,
    title: 'Required SQNR (dB)',
    scale: { domain: [low, high], nice: false },
    axis: { tickCount: Math.max(LEAST_TICKS, (high - low) / TICK) },
  };
  const y = {
    field: 'energy',
    type: 'quantitative' as const,
    title: `Least energy (${unit.symbol}, log)`,
    scale: { type: 'log' as const, domain, nice: false },
    axis: { values: logTicks(domain), labelExpr: LOG_LABEL },
  };
  const colours = {
    domain: groups.map(({ platform }) => platform),
    range: GROUP_STYLES.map(({ colour }) => colour),
  };
  // Under a staircase nothing crosses them: copies stand where their step starts, and bits where theirs ends.
  const labels = (side: string, field: string, placed: object): object => ({
    data: { values: steps.filter((step) => step.label && step.side === side) },
    mark: { type: 'text', dy: 10, fontSize: 10, color: INK, ...placed },
    encoding: { x: { ...x, field }, y, text: { field: 'label' } },
  });
  const unreached = {
    data: { values: [{ sqnr: ceiling, high }] },
    mark: { type: 'rect', color: 'black', opacity: 0.06 },
    encoding: { x, x2: { field: 'high' } },
  };
  const off = switchedOff(parseErrors(run.study.errors ?? 'all'));
  return chart('accuracy-cost', {
    title: {
      text: `What accuracy costs, ${transform}`,
      subtitle: [
        `Both sides are modelled, with SQNR predicted on ${plain(signalLabel(run.predictedOn))}. Copies are our extension of the paper.`,
        `In the grey, past ${formatQuantity(ceiling, 'decibels', 3)}, no analog design of the study is accurate enough.`,
        ...(off.length > 0 ? [`Errors that are switched off: ${off.join(', ')}.`] : []),
      ],
    },
    width: 560,
    height: 360,
    layer: [
      unreached,
      {
        data: { values: corners },
        mark: { type: 'line', strokeWidth: 2, opacity: 0.75 },
        encoding: {
          x,
          y,
          order: { field: 'order' },
          color: { field: 'platform', title: null, scale: colours },
          strokeDash: { field: 'side', title: null, scale: { domain: SIDES } },
        },
      },
      labels(SIDES[0], 'from', { align: 'left', dx: 5 }),
      labels(SIDES[1], 'sqnr', { align: 'right', dx: -3 }),
    ],
  } as Chart['spec']);
}
