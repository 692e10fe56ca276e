import type { Profile } from '../accuracy/profile/profile.ts';
import type { Machine } from '../plan/machine.ts';

/**
 * With fewer bits, a range that keeps a signal's peaks and one that cuts them off can be about as
 * good. The closed form may then take the other than the simulator does.
 */
const FEWEST_BITS = 6;

/** Under this many dB, wires or saturation may have changed the codes more than the closed form follows. */
const LEAST_SQNR = 10;

/**
 * The cases in which the prediction on a signal is known to be weak. docs/validation.md gives the
 * measurements.
 */
export function weakPrediction(
  { plan, stages }: Machine,
  profile: Profile,
  sqnr: number,
): string[] {
  if (profile.kind === 'white') return [];
  const found: string[] = [];
  const bits = stages.flatMap(({ circuit }) => [circuit.adcBits, circuit.inputBits]);
  if (sqnr < LEAST_SQNR || Math.min(...bits) < FEWEST_BITS) {
    found.push(
      `Below ${LEAST_SQNR} dB or ${FEWEST_BITS} bits, the prediction on a signal can be several dB off. Check it with "afft simulate".`,
    );
  }
  if (plan.transform === 'dct' && profile.sample.frames.im.every((value) => value === 0)) {
    found.push(
      'For the DCT of a real signal, the prediction can be 2 dB off. Check it with "afft simulate".',
    );
  }
  return found;
}
