import type { StepTimes } from '../../cost/pipeline.ts';
import type { Estimate } from '../../estimate/estimate.ts';
import { formatNumber, formatQuantity } from '../../spec/format.ts';
import { bar, bullet, grid, type Line, rule, span, stack, wrap } from './text.ts';

const time = (seconds: number): string => formatQuantity(seconds, 'time', 3);

function stageTable({ stages }: Estimate, width: number): Line[] {
  const rows = stages.map((stage, i) => [
    String(i + 1),
    ...[stage.radix, stage.mvms, stage.cores, stage.steps].map((n) => formatNumber(n)),
    `${stage.arrays > 1 ? `${stage.arrays} of ` : ''}${stage.rows}×${stage.columns}`,
    formatQuantity(stage.gmax, 'conductance', 3),
  ]);
  const multiplications = stages.flatMap(({ folded, digital }, i) => {
    const kinds = [...folded.map((kind) => `folded ${kind}`), ...digital.map((kind) => `digital ${kind}`)];
    return kinds.length > 0 ? bullet(`Stage ${i + 1}: ${kinds.join(', ')}`, width) : [];
  });
  return [
    rule('Stages', width),
    ...grid(['Stage', 'Radix', 'MVMs', 'Cores', 'Steps', 'Array', 'Gmax'], rows, 'lr', width),
    ...multiplications,
  ];
}

function pipelineSentence({ pipeline: { cycle, interval, limit }, metrics }: Estimate): string {
  return `The ${time(cycle)} cycle is set by "${limit.step}" in stage ${limit.stage}. A transform starts every ${time(interval)} and takes ${time(metrics.latency)}.`;
}

function pipeline(estimate: Estimate, width: number): Line[] {
  const { cycle, limit } = estimate.pipeline;
  const rows = estimate.stages.flatMap(({ times }, i) =>
    (Object.entries(times) as [keyof StepTimes, number][])
      .filter(([, seconds]) => seconds > 0)
      .map(([step, seconds], j) => [
        j === 0 ? `Stage ${i + 1}` : '',
        step,
        time(seconds),
        span(bar(seconds / cycle, width - 42), 'accent'),
        step === limit.step && i + 1 === limit.stage ? span('← limit', 'strong') : '',
      ]),
  );
  return [rule('Pipeline', width), ...wrap(pipelineSentence(estimate), width), ...grid([], rows, 'llrl', width)];
}

export const stageLines = (estimate: Estimate, width: number): Line[] =>
  stack(stageTable(estimate, width), pipeline(estimate, width));
