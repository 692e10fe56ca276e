/** Whole decades that hold all the values, with a tick at each, or at every few if there are many. */
export function decades(values: number[]): { domain: [number, number]; ticks: number[] } {
  const low = Math.floor(Math.log10(Math.min(...values)) - 0.02);
  const high = Math.ceil(Math.log10(Math.max(...values)) + 0.02);
  const stride = Math.ceil((high - low) / 10);
  const ticks = Array.from({ length: Math.floor((high - low) / stride) + 1 }, (_, i) =>
    Number(`1e${low + i * stride}`),
  );
  return { domain: [10 ** low, 10 ** high], ticks };
}

/** A Vega expression for a tick of a log axis: in full while that is short. */
export const LOG_LABEL =
  "datum.value >= 1e-4 && datum.value < 1e7 ? format(datum.value, ',~r') : format(datum.value, '~e')";
