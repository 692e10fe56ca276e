import { quote } from '../../base/errors.ts';
import type { Constraint } from '../study/constraint.ts';
import { CONDITION_SCOPE } from '../study/variables.ts';

const PERCENTAGE = String.raw`[\d.,]+\s*%`;
const COMPARED = String.raw`\s*[<>=!]+\s*`;

function isHeldToPercentage(name: string, text: string): boolean {
  const either = `\\b${name}${COMPARED}${PERCENTAGE}|${PERCENTAGE}${COMPARED}${name}\\b`;
  return new RegExp(`(^|\\(|and|or|not)\\s*(${either})\\s*($|\\)|and|or)`).test(text);
}

/**
 * A percentage is a plain number, and beside a level that is in dB. Stored studies may rely on it.
 */
export function percentLevelWarnings(constraints: Constraint[]): string[] {
  return constraints.flatMap(({ text, variables }) =>
    variables
      .filter((name) => CONDITION_SCOPE.variables[name].dimension === 'decibels')
      .filter((name) => isHeldToPercentage(name, text))
      .map(
        (name) =>
          `In ${quote(text)}, ${name} is in dB, so 100% is read as 1 dB. Write the bound in dB.`,
      ),
  );
}
