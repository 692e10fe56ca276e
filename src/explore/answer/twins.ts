import type { Visit } from '../search/walk.ts';

/**
 * The parts of a machine that are left out of its key. Every other part counts, so a new one tells
 * designs apart until it is listed here. - `cores`, `steps`, `buffer`: more lanes average more
 * draws of the same errors, and leave their mean as it is. - `demand`: the rate bears on power
 * alone. - `adc`, `model`: mostly cost. What they do to accuracy shows in the predicted SQNR.
 */
const LEFT_OUT = new Set(['cores', 'steps', 'buffer', 'adc', 'model', 'demand']);

/** The model's parameters that the simulator may read though the prediction does not. */
const CELL_PARAMETER = /^(core|device)\./;

/**
 * Equal for twins: designs that must have equal accuracy, and so share one simulation. One with no
 * prediction has none.
 */
export function twinKey({ index, machine, metrics }: Visit): string {
  if (Number.isNaN(metrics.sqnr)) return String(index);
  const cells = Object.entries(machine.model.parameters).filter(([path]) =>
    CELL_PARAMETER.test(path),
  );
  const parts = [machine, metrics.sqnr, cells.map(([, parameter]) => parameter.value)];
  return JSON.stringify(parts, (key, value) => (LEFT_OUT.has(key) ? undefined : value));
}
