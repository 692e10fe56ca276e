/** MVMs are banded by their largest output, over this many octaves down from the largest of all. */
const BANDED_OCTAVES = 1.5;
const MOST_BANDS = 8;

/** An MVM of very many outputs is slow to follow, so there are only as many bands as hold about this many. */
const MOST_OUTPUTS = 2 ** 14;
const FEWEST_BANDS = 3;

/**
 * Low bits can saturate by chance in any MVM. So the common bands show several, until the whole stage shows about this
 * many outputs.
 */
const CHANCE_OUTPUTS = 2048;
const MOST_BY_CHANCE = 24;

interface Peaking {
  peak: number;
  weight: number;
}

/** The band's most typical MVM, with the weight of all. */
function typicalOf<Mvm extends Peaking>(band: Mvm[]): Mvm[] {
  const weight = band.reduce((sum, mvm) => sum + mvm.weight, 0);
  if (weight === 0) return [];
  const typical = Math.sqrt(band.reduce((sum, mvm) => sum + mvm.weight * mvm.peak ** 2, 0) / weight);
  const nearest = band.reduce((a, b) => (Math.abs(b.peak - typical) < Math.abs(a.peak - typical) ? b : a));
  return [{ ...nearest, weight }];
}

/** A band in so many runs of about one length. */
function split<Mvm>(band: Mvm[], parts: number): Mvm[][] {
  const edge = (part: number): number => Math.floor((part * band.length) / parts);
  return Array.from({ length: parts }, (_, part) => band.slice(edge(part), edge(part + 1)));
}

/**
 * MVMs that stand for a class with this `share` of its stage's power, from each band. The rare MVM that gathers its
 * whole input in one of its `outputs` is the one that saturates most, and an even sample would miss it.
 */
export function byPeak<Mvm extends Peaking>(mvms: Mvm[], outputs: number, share: number): Mvm[] {
  const top = mvms.reduce((most, { peak }) => Math.max(most, peak), Number.MIN_VALUE);
  const count = Math.max(FEWEST_BANDS, Math.min(MOST_BANDS, Math.floor(MOST_OUTPUTS / outputs)));
  const bands: Mvm[][] = Array.from({ length: count }, () => []);
  for (const mvm of mvms) {
    const below = Math.floor((count / BANDED_OCTAVES) * Math.log2(top / mvm.peak));
    bands[Math.min(count - 1, below)].push(mvm);
  }
  const byChance = share * Math.min(MOST_BY_CHANCE, CHANCE_OUTPUTS / outputs);
  return bands
    .flatMap((band) => split(band, Math.ceil((byChance * band.length) / mvms.length) || 1))
    .flatMap(typicalOf);
}
