// What the cases of papers 05 and 08 have in common.
import type { Fit } from "@partialpool/regression";

export const BANGLADESH = "use ~ I(age / 10) + I((age / 10)^2) + urban + livch";
export const BANGLADESH_KEYS = "intercept a a2 urban livch1 livch2 livch3plus".split(" ");

/** A fit's estimates, standard errors and log-likelihood, with `keys` naming its parameters in order. */
export function coefficientFigures(
  prefix: string,
  { parameters, logLik }: Fit,
  keys: readonly string[],
): [string, number][] {
  const each = parameters.flatMap(({ estimate, sd }, k): [string, number][] => [
    [`${prefix}.${keys[k]}`, estimate],
    [`${prefix}.se.${keys[k]}`, sd],
    [`${prefix}.se.log_${keys[k]}`, sd / estimate],
  ]);
  // The files give log-likelihoods to four decimals.
  return [...each, [`${prefix}.loglik`, Number(logLik?.toFixed(4))]];
}
