import { listLabels } from "@partialpool/tables/internal";
import { covarianceOf, type Scale } from "../model/scales.js";

/** How the warning of a fit on the boundary begins. */
export const SINGULAR = "Singular fit";

/** Says which scale has a singular estimate. A standard deviation counts as zero up to `zero[a]`. */
export function boundaryWarning(
  scale: Scale,
  theta: Float64Array,
  zero: readonly number[],
): string {
  const vanished = scale.names.filter(
    (_, a) => Math.sqrt(covarianceOf(scale, theta, a, a)) <= zero[a],
  );
  const finding =
    vanished.length > 0
      ? `${listLabels(vanished)} is estimated as zero`
      : `the effects behind ${listLabels(scale.names)} are estimated as perfectly correlated`;
  return `${SINGULAR}: ${finding}. The fit is valid, but its intervals ignore that the truth may lie off this boundary. The mcmc engine puts a prior on the scale and allows for that; or simplify the term.`;
}
