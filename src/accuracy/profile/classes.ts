import { peakMagnitude } from '../simulate/quantise.ts';
import type { ExactStage } from './exact-stages.ts';
import type { Entering } from './gained.ts';
import { CLASSES } from './layout.ts';
import { inputPowers, type Meetings, NO_CLASS, outflowOf } from './meetings.ts';
import type { Numbering } from './owners.ts';
import { byPeak, evenlyPicked, type Picked } from './picks.ts';
import type { WeighedMvm } from './shown.ts';

// Sorts a stage's MVMs into classes by the power that goes into them.

/**
 * The power down to which each class reaches, in halvings from the loudest MVM's. One more holds
 * all that are quieter.
 */
const CLASS_FLOORS = Float64Array.from(
  [0.7, 1.5, 3, 5, 7, 10, 13, 17],
  (halvings) => 2 ** -halvings,
);

/**
 * A class with less than this share of a stage's power loses nothing that shows in its integrators.
 */
const QUIET = 1e-3;

/** A class's MVMs, their input and output values, and the powers of those. */
export interface ClassSums {
  mvms: number;
  inputs: number;
  outputs: number;
  inputPower: number;
  outputPower: number;
}

/**
 * The part of a census that is the same whether the twiddle before the stage is folded or digital.
 */
export interface Classed {
  /** The class of each MVM. */
  groups: Uint8Array;
  classes: { sums: ClassSums; isQuiet: boolean; shown: WeighedMvm[]; peaked: WeighedMvm[] }[];
  outflow: Meetings;
}

function groupsOf(powers: Float64Array, { perFrame }: Numbering): Uint8Array {
  for (let last = perFrame - 1; last < powers.length; last += perFrame) powers[last] = 0;
  const perPower = 1 / (peakMagnitude(powers) || 1);
  const groups = new Uint8Array(powers.length);
  for (let number = 0; number < powers.length; number++) {
    let group = 0;
    for (let i = 0; i < CLASS_FLOORS.length; i++)
      group += Number(powers[number] * perPower < CLASS_FLOORS[i]);
    groups[number] = group;
  }
  for (let last = perFrame - 1; last < powers.length; last += perFrame) groups[last] = NO_CLASS;
  return groups;
}

/** The numbers in each class. */
function membersOf(groups: Uint8Array): Int32Array[] {
  const counts = new Int32Array(CLASSES + 1);
  for (let number = 0; number < groups.length; number++) counts[groups[number]]++;
  const members = Array.from(counts, (count) => new Int32Array(count));
  for (let number = groups.length - 1; number >= 0; number--)
    members[groups[number]][--counts[groups[number]]] = number;
  return members.slice(0, CLASSES);
}

/** A value for each number, from one for each frame. */
function byNumber(values: number[], { perFrame }: Numbering): Float32Array {
  const spread = new Float32Array(values.length * perFrame);
  for (const [frame, value] of values.entries())
    spread.fill(value, frame * perFrame, (frame + 1) * perFrame);
  return spread;
}

export const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);
export const columnsOf = ({ layer }: ExactStage): number =>
  total(layer.outputTiles.map((tile) => tile.length));

/** What each frame counts for, where an input tile that is followed stands for several. */
export const stakesOf = ({ layer, tiles }: ExactStage, { stakes }: Entering): number[] =>
  stakes.map((stake) => (stake * layer.inputTiles.length) / tiles.length);

function inputSums(
  numbers: Int32Array,
  weights: Float32Array,
  powers: Float64Array,
  widths: Int32Array,
): Pick<ClassSums, 'mvms' | 'inputs' | 'inputPower'> {
  let mvms = 0;
  let inputs = 0;
  let inputPower = 0;
  for (let i = 0; i < numbers.length; i++) {
    const weight = weights[numbers[i]];
    mvms += weight;
    inputs += weight * widths[numbers[i] % widths.length];
    inputPower += weight * powers[numbers[i]];
  }
  return { mvms, inputs, inputPower };
}

/** The inputs of each number in a frame. */
function widthsOf({ layer, tiles }: ExactStage, { perFrame, perTile }: Numbering): Int32Array {
  const widths = new Int32Array(perFrame);
  for (const [slot, tile] of tiles.entries())
    widths.fill(layer.inputTiles[tile].length, slot * perTile);
  return widths;
}

export function classedOf(exact: ExactStage, numbering: Numbering, sample: Entering): Classed {
  const stakes = stakesOf(exact, sample);
  const powers = inputPowers(exact, numbering.inputs, stakes.length * numbering.perFrame);
  const groups = groupsOf(powers, numbering);
  const { outflow, peaks } = outflowOf(exact, numbering.outputs, groups, stakes);
  const gains = sample.stakes.map((stake, frame) => stake / sample.weights[frame]);
  const isGained = gains.some((gain) => gain !== 1);
  const weights = byNumber(stakes, numbering);
  const loudness = byNumber(gains, numbering);
  const widths = widthsOf(exact, numbering);
  const columns = columnsOf(exact);
  const whole = total(outflow.powers) || 1;
  const placed = (picks: Picked[]): WeighedMvm[] =>
    picks.map(({ number, weight }) => Object.assign(numbering.mvm(number), { weight }));
  const classes = membersOf(groups).map((numbers, group) => {
    const { mvms, inputs, inputPower } = inputSums(numbers, weights, powers, widths);
    const outputPower = total(outflow.powers.filter((_, i) => outflow.classes[i] === group));
    const members = { numbers, share: outputPower / whole, weights, loudness, peaks };
    const isQuiet = members.share <= QUIET;
    return {
      sums: { mvms, inputs, inputPower, outputs: mvms * columns, outputPower },
      isQuiet,
      shown: placed(evenlyPicked(members, exact.layer.inputTiles[0].length, isGained)),
      peaked: isQuiet ? [] : placed(byPeak(members, columns)),
    };
  });
  return { groups, classes, outflow };
}
