import { joinRemarks, type Remarks } from '../../base/remarks.ts';
import { explain, parametersBehind } from '../../estimate/explain.ts';
import {
  assumedAmong,
  modelRemarks,
  planRemarks,
  priceRemarks,
  switchedOffWarnings,
} from '../../estimate/warnings.ts';
import { weakPrediction } from '../../estimate/weak-prediction.ts';
import type { FrontDesign } from '../runs/run.ts';
import { nameToBuild } from '../search/picks.ts';
import { knobsOf, type Visit } from '../search/walk.ts';
import { premiseOf } from '../study/premises.ts';
import { asksForPower } from '../study/rate.ts';
import type { Sweep } from '../study/study.ts';

function remarksOn(sweep: Sweep, visit: Visit, { names, simulated }: FrontDesign): Remarks {
  const { machine, layout, metrics } = visit;
  const knobs = knobsOf(visit);
  const isToBuild = names.includes(nameToBuild(sweep.objectives));
  const prices = priceRemarks(machine, layout.actions);
  const { profile } = premiseOf(sweep, layout.knobs);
  const traces = explain(knobs, machine, layout.actions);
  const used = parametersBehind(traces, asksForPower(sweep)).map(({ path }) => path);
  return joinRemarks(
    isToBuild ? planRemarks(knobs, layout.plan) : undefined,
    modelRemarks(machine, layout.actions),
    // A rough price is worth a warning only in the design that the answer rests on.
    isToBuild ? prices : { notes: [...prices.warnings, ...prices.notes] },
    {
      warnings: simulated ? [] : weakPrediction(machine, profile, metrics.sqnr),
      assumed: assumedAmong(machine.model, used),
    },
  );
}

/** What the named designs should be read with. `visits` and `front` are in step. */
export function namedRemarks(sweep: Sweep, visits: Visit[], front: FrontDesign[]): Remarks {
  const named = front.flatMap((entry, i) =>
    entry.names.length > 0 ? remarksOn(sweep, visits[i], entry) : [],
  );
  const { warnings, notes, assumed } = joinRemarks(
    { warnings: switchedOffWarnings(sweep.errors) },
    ...named,
  );
  return { warnings, notes: notes.filter((note) => !warnings.includes(note)), assumed };
}
