import { hasConductances } from '../../core/core.ts';
import type { Model } from '../../model/model.ts';
import type { Predictor, StagePredictor } from './predictor.ts';

/** With no noise to weigh, `gmax: auto` is the top of the cell's range. */
function topGmax({ core, device }: Model): number {
  if (!hasConductances(core)) return 0;
  return core.cell?.gmax ?? Math.min(core.columnAdc?.gmax ?? device.gmax, device.gmax);
}

/** For a core that the closed form does not describe. Its SQNR is NaN. */
export function noPredictor(model: Model): Predictor {
  const stage: StagePredictor = {
    id: -1,
    noise: () => ({ growth: Number.NaN }),
    bestGmax: () => topGmax(model),
  };
  return (plan) => {
    const stages = plan.stages.map(() => stage);
    return { stages, programmed: stages, ending: {}, sqnr: () => Number.NaN };
  };
}
