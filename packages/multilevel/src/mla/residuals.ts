// Busing et al. (2005), sections 2.7 to 2.9.
import { rowsOfGroups } from "@partialpool/inference/internal";
import {
  addScaled,
  crossProduct,
  fromRows,
  type Matrix,
  matrix,
  multiplyVector,
  transpose,
} from "@partialpool/linalg";
import { pick } from "@partialpool/tables/internal";
import { fromColumns, power, product, scaled } from "../two-level/matrices.js";
import { addGroupEffects, type Sample, totalResiduals } from "./design.js";
import type { Maximum } from "./estimate.js";
import type { Simulation } from "./language/parse.js";
import { effectsOfGroup, rawResiduals, type Split } from "./least-squares.js";
import type { Likelihood } from "./likelihood.js";

export interface FittedSample extends Sample {
  readonly likelihood: Likelihood;
  readonly maximum: Maximum;
  readonly estimates: Float64Array;
}

export const totalOf = (fitted: FittedSample): Float64Array =>
  totalResiduals(fitted, fitted.estimates);

function shrunkenEffects({ design, maximum }: FittedSample): Matrix {
  return transpose(matrix(maximum.covariance.rows, design.groups.count, maximum.means));
}

/**
 * The manual names these and does not define them. They are read here as the factor-score predictors
 * of Green (1969) and McDonald (1981), whose covariance under the model is exactly Θ.
 */
function preservingEffects(
  fitted: FittedSample,
  type: "green" | "mcdonald",
  total: Float64Array,
): Matrix {
  const { design, likelihood, maximum } = fitted;
  const { covariance, error } = maximum;
  const root = power(covariance, 0.5);
  const shrunken = shrunkenEffects(fitted);
  likelihood.model.solve(scaled(covariance, 1 / error));
  const rows = rowsOfGroups(design.groups).map((cases, group) => {
    const z = fromColumns(
      cases.length,
      design.equations.effects.map(({ beta }) => pick(design.level1[beta], cases)),
    );
    const gram = crossProduct(z);
    const ofSums = product(gram, covariance, gram);
    addScaled(ofSums.data, error, gram.data);
    // A linear function of the group's residuals, and its covariance.
    const [score, spread] =
      type === "green"
        ? [
            effectsOfGroup(shrunken, group),
            scaled(product(covariance, likelihood.model.blockOf(group), covariance), 1 / error),
          ]
        : [multiplyVector(transpose(z), pick(total, cases)), ofSums];
    return multiplyVector(product(root, power(product(root, spread, root), -0.5), root), score);
  });
  return fromRows(rows);
}

/** Bartlett's predictor is the raw one, since both take γ from the likelihood. */
export function residualsOf(fitted: FittedSample, type: Simulation["type"]): Split {
  const total = totalOf(fitted);
  if (type === "raw" || type === "bartlett") return rawResiduals(fitted.design, total);
  const effects =
    type === "shrunken" ? shrunkenEffects(fitted) : preservingEffects(fitted, type, total);
  return { effects, errors: addGroupEffects(fitted.design, effects, -1, total) };
}

/** For each group and B: its equation's fixed part, plus its shrunken residual. */
export function posteriorMeans(fitted: FittedSample): number[][] {
  const { equations, level2, groups } = fitted.design;
  const shrunken = shrunkenEffects(fitted);
  return rowsOfGroups(groups).map(([row], group) => {
    const means = equations.betas.map(() => 0);
    for (const [g, { beta }] of equations.gammas.entries())
      means[beta] += fitted.estimates[g] * level2[g][row];
    for (const [a, { beta }] of equations.effects.entries())
      means[beta] += effectsOfGroup(shrunken, group)[a];
    return means;
  });
}
