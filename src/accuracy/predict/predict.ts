import { isPredicted } from '../../core/accuracy.ts';
import type { Model } from '../../model/model.ts';
import type { Machine } from '../../plan/machine.ts';
import { ALL_ERRORS, type Errors, FIRST_SOURCES } from '../errors.ts';
import { signalPredictor } from '../profile/predictor.ts';
import { type Profile, WHITE_NOISE } from '../profile/profile.ts';
import { noPredictor } from './none.ts';
import type { Predictor } from './predictor.ts';
import { whitePredictor } from './white.ts';

function predictorFor(model: Model, errors: Errors, profile: Profile): Predictor {
  if (!isPredicted(model.core)) return noPredictor(model);
  const white = whitePredictor(model, errors);
  return profile.kind === 'white' ? white : signalPredictor(model, errors, profile, white);
}

/**
 * `gmax: auto` reckons with these even when they are switched off, so that studying one source does
 * not move it.
 */
const ALWAYS_TUNED_FOR = FIRST_SOURCES;

export function createPredictor(
  model: Model,
  errors: Errors = ALL_ERRORS,
  profile: Profile = WHITE_NOISE,
): Predictor {
  const predictor = predictorFor(model, errors, profile);
  if (ALWAYS_TUNED_FOR.every((source) => errors.has(source))) return predictor;
  const tuner = predictorFor(model, new Set([...ALWAYS_TUNED_FOR, ...errors]), profile);
  return (plan) => ({ ...predictor(plan), programmed: tuner(plan).programmed });
}

/** The SQNR in dB, or NaN on a core that the closed form does not describe. */
export function predict(
  machine: Machine,
  errors: Errors = ALL_ERRORS,
  profile: Profile = WHITE_NOISE,
): number {
  const predicted = predictorFor(machine.model, errors, profile)(machine.plan);
  const noises = machine.stages.map(({ circuit, gmax }, i) =>
    predicted.stages[i].noise(circuit, gmax),
  );
  return predicted.sqnr(noises);
}
