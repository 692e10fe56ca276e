import * as z from 'zod';
import { strict } from '../text/document.ts';
import { writeSchema } from './component-schemas.ts';
import { quantities, quantity } from './parameter.ts';

/** A conductance, which may be written as the current that it passes at the read voltage. */
const LEVEL: ['conductance', 'current'] = ['conductance', 'current'];
const age = quantity('time', 'positive');
const signed = quantity('ratio', 'any');

function forms(...names: string[]): { error: string } {
  return { error: `"form" must be one of: ${names.join(', ')}.` };
}

/** A conductance error as a function of the cell's conductance G. */
const curve = z.lazy(() =>
  z.discriminatedUnion(
    'form',
    [
      /** amplitude · (1 − e^(−G/knee)) */
      strict({
        form: z.literal('saturating'),
        amplitude: quantity(LEVEL),
        knee: quantity(LEVEL, 'positive'),
      }),
      /** Σ cᵢ (G/scale)ⁱ, from i = 0 */
      strict({
        form: z.literal('polynomial'),
        scale: quantity(LEVEL, 'positive'),
        coefficients: quantities(LEVEL),
      }),
      /** alpha · the design's Gmax */
      strict({ form: z.literal('state-independent'), alpha: quantity('ratio') }),
      /** alpha · G */
      strict({ form: z.literal('state-proportional'), alpha: quantity('ratio') }),
    ],
    forms('saturating', 'polynomial', 'state-independent', 'state-proportional'),
  ),
);

/** base + slope · ln(G / the device's gmax), kept from `min` to `max`. */
const clippedLog = strict({ base: signed, slope: signed, min: signed, max: signed });

const drift = () =>
  z.discriminatedUnion(
    'form',
    [
      /** The whole spread, programming included, and the mean shift, at each measured age. */
      strict({
        form: z.literal('snapshots'),
        snapshots: z.array(strict({ age, spread: curve, shift: curve.optional() })).min(1),
      }),
      /**
       * G · ((age + start) / start)^(−ν), with ν = |normal(exponentMean, exponentSpread)| for each
       * cell.
       */
      strict({
        form: z.literal('power-law'),
        start: age,
        exponentMean: clippedLog,
        exponentSpread: clippedLog,
      }),
    ],
    forms('snapshots', 'power-law'),
  );

const readNoise = () =>
  z.discriminatedUnion(
    'form',
    [
      /** Drawn afresh at every read. */
      strict({ form: z.literal('white'), spread: curve }),
      /** 1/f noise gathered since programming, so drawn once for each cell. */
      strict({
        form: z.literal('flicker'),
        start: age,
        pulse: age,
        scale: quantity('ratio'),
        exponent: quantity('ratio'),
        cap: quantity('ratio'),
      }),
    ],
    forms('white', 'flicker'),
  );

export const deviceShape = () => ({
  readVoltage: quantity('voltage', 'positive'),
  /** At 40 nm; a node scales it. */
  cellArea: quantity('area'),
  /** Those of the two above that come from another device, since this one's fit gives none. */
  borrowed: z.array(z.enum(['readVoltage', 'cellArea'])).default([]),
  /** The conductance of a zero weight. */
  gmin: quantity(LEVEL),
  /** The top of the range where the fits hold. */
  gmax: quantity(LEVEL, 'positive'),
  /** The shares of cells that are stuck at `gmin` and at `gmax`. */
  stuckOff: quantity('ratio', 'fraction'),
  stuckOn: quantity('ratio', 'fraction'),
  /** How a cell is written, if not as `chargePumps.write` says. */
  write: writeSchema.optional(),
  programming: curve,
  drift: drift().optional(),
  readNoise: readNoise().optional(),
});
