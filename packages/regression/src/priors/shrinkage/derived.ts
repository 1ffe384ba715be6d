import type { Random } from "@partialpool/distributions";
import type { Specification } from "../../model/model.js";
import { scalesOf } from "../../model/scales.js";
import { constantCoefficient } from "../../model/unpooled.js";
import type { VarianceSharing } from "./settings.js";
import { SelectionLaw } from "./spike-slab.js";

/** For the R2D2M2 prior: λ = φ τ² of each term in a state, which is its explained variance over σ². */
export function varianceRatios(
  model: Specification,
  { variances }: VarianceSharing,
): (state: Float64Array) => Float64Array {
  const noise = constantCoefficient(model, 1) as number;
  return (state) => {
    const precision = Math.exp(-2 * state[noise]);
    return variances.map((variance, k) => state[model.size + k] ** 2 * variance * precision);
  };
}

/** Computes the quantities of `derivedNames` from the coefficients and scales of a state. */
export function deriver(model: Specification): (state: Float64Array, random: Random) => number[] {
  const { selections = [], r2d2m2 } = model.shrinkage ?? {};
  const scales = scalesOf(model);
  if (r2d2m2) {
    const ratiosOf = varianceRatios(model, r2d2m2);
    return (state) => {
      let [total, all, overall] = [0, 0, 0];
      ratiosOf(state).forEach((lambda, k) => {
        total += lambda;
        for (const j of scales[k].coefficients) {
          const kept = 1 / (1 + 1 / (r2d2m2.sizes[j] * lambda));
          all += kept;
          if (scales[k].penalty.kind === "ridge") overall += kept;
        }
      });
      return [total / (1 + total), all, overall];
    };
  }
  const laws = selections.map((selection) => new SelectionLaw(selection));
  return (state, random) =>
    laws.flatMap((law) =>
      law.inclusion(
        law.selection.effects.map(({ scale }) => state[model.size + scales[scale].first]),
        random,
      ),
    );
}
