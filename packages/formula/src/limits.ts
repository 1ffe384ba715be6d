// Sizes beyond which a model is refused before it exhausts memory. docs/files.md lists them.
import { InputError } from "@partialpool/tables";

/** Standard deviations, correlations and smoothing parameters: each is an unknown of the optimiser or sampler. */
const MOST_SCALES = 2000;
const MOST_COEFFICIENTS = 5_000_000;

/** `subject` is a term, or "The formula". */
export function checkSize(subject: string, { scales = 0, coefficients = 0 }): void {
  const refuse = (count: number, most: number, what: string): never => {
    throw new InputError(
      `${subject} would have ${count} ${what}, and at most ${most} are allowed. Use factors with fewer levels, or let only the intercept vary, as in (1 | a:b).`,
    );
  };
  if (scales > MOST_SCALES) refuse(scales, MOST_SCALES, "standard deviations and correlations");
  if (coefficients > MOST_COEFFICIENTS) refuse(coefficients, MOST_COEFFICIENTS, "coefficients");
}

export const scalesAmong = (effects: number, correlated: boolean): number =>
  correlated ? (effects * (effects + 1)) / 2 : effects;
