import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../src/base/errors.ts';
import { percentLevelWarnings } from '../../src/explore/answer/percent-levels.ts';
import { parseWhere } from '../../src/explore/study/where.ts';

const metrics = {
  energy: 80e-9,
  area: 5e-6,
  throughput: 30e9,
  latency: 1e-6,
  power: 0.6,
  leakage: 0.01,
  sqnr: 23,
  conversions: 16384,
};
const machine = { plan: { stages: [{}, {}] }, stages: [7, 8].map((adcBits) => ({ circuit: { adcBits } })) };
const holds = (where) => parseWhere(where).every((constraint) => constraint.holds(metrics, machine));

it.each([
  ['sqnr >= 20 dB and area < 4 mm2', false],
  ['SQNR ≥ 20dB AND area ≤ 6 mm²', true],
  ['throughput >= 10 GS/s && energy < 0,1 µJ', true],
  ['sqnr > 30 or latency < 2 us and area < 6mm^2', true],
  ['(sqnr > 20 or latency < 2 us) and area < 1 mm2', false],
  ['not (stages = 3) and adcBits != 7', true],
  ['throughput / area > 5.9 GS/s/mm2', true],
  ['throughput / area > 6.1 GS/s/mm2', false],
  ['power + leakage < 605 mW', false],
  ['energy / conversions < 5 pJ', true],
  ['100 nJ/stages < energy', true],
  ['sqnr > -3 dB', true],
  ['none', true],
  ['not sqnr < 20 dB', true],
  ['not sqnr - 5 dB < 20 dB', false],
  ['not not sqnr < 20 dB', false],
  ['not sqnr < 20 dB and area < 4 mm2', false],
  ['not sqnr > 20 dB or area > 4 mm2', true],
  ['!(sqnr < 20) || stages == 9', true],
  ['sqnr > 20 dB, and\n  area < 6 mm2;', true],
  ['latency < 2 US', true],
  ['max(stages,1) * 2^adcBits == 512', true],
  ['energy * latency < 81 nJ * 1 us', true],
])('%s is %s', (where, expected) => expect(holds(where)).toBe(expected));

it.each([
  ['area < 4', /a number has no unit. Expected an area, such as 4 mm2/],
  ['area < 4 nJ', /different units. Expected an area/],
  ['area < 4 acres', /"4 acres" has an unknown unit/],
  ['sqrn > 3', /Did you mean "sqnr"/],
  ['energy', /only comparisons/],
  ['1 < stages < 3', /only comparisons/],
  ['process.exit(1) > 0', /unknown function "process.exit"/],
  ['constructor > 0', /unknown metric/],
  ['sqnr > 3 and', /only comparisons/],
  ['(sqnr > 3', /is not closed/],
  ['evm < 5%', /evm is in dB.*evmRms <= 5%/],
  ['25 dB >= EVM', /evm is in dB/],
  ['evmRms < 5', /evmRms is a share/],
  [`${'('.repeat(40)}sqnr > 3${')'.repeat(40)}`, /over the limit/],
  ['sqnr > 3 and '.repeat(200), /over the limit/],
])('refuses %s', (where, message) => expect(() => parseWhere(where)).toThrow(message));

it('takes an EVM in dB or in percent', () => {
  const constraints = parseWhere('evm <= -26 dB and evmRms <= 5%');
  const held = (simulated) => constraints.map((constraint) => constraint.holds(simulated));
  expect(held({ evm: -28, evmRms: 0.04 })).toEqual([true, true]);
  expect(held({ evm: -20, evmRms: 0.1 })).toEqual([false, false]);
});

it('says which variables each constraint reads', () => {
  const constraints = parseWhere('SQNR > 3 and (area < 1 mm2 or not area / adcBits > 0) and 1 < 2');
  expect(constraints.map(({ variables }) => variables)).toEqual([['sqnr'], ['area', 'adcBits'], []]);
});

it('reads any jumble or refuses it plainly', () => {
  const word = fc.constantFrom(
    'sqnr',
    'area',
    '3',
    '4 mm2',
    'dB',
    '(',
    ')',
    '<',
    '>=',
    'and',
    'or',
    'not',
    '-',
    '/',
    '*',
    '$0',
    '"',
    '[',
    '.',
    ',',
    '?',
    '1e999',
    '^',
    'max',
    'in',
    '!',
    '=',
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 9 }), (words) => {
      try {
        expect(typeof holds(words.join(' '))).toBe('boolean');
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 2000, seed: 1 },
  );
});

it.each([
  ['sqnr > 20%', 1],
  ['area < 4 mm2 or (20 % <= sqnr)', 1],
  ['sqnr > 20', 0],
  ['sqnr > 90% * noiseSqnr', 0],
  ['silentFrames < 5%', 0],
])('%s gives %i warnings of a level held to a percentage', (where, count) => {
  const warning = expect.stringMatching(/sqnr is in dB, so 100% is read as 1 dB/);
  expect(percentLevelWarnings(parseWhere(where))).toEqual(Array(count).fill(warning));
});
