// Multivariate functional principal components from univariate scores (Happ and Greven 2018).
import { crossProduct, multiply, symmetricEigen, tabulate, toRows } from "@partialpool/linalg";
import { mean, sum } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { countExplaining, fixSigns, leadingColumns, type SplineFunctions } from "./face.js";
import type { Components } from "./pca.js";

export interface MultivariatePcaOptions {
  /** "equal" (the default), "inverse-variance" for one over each outcome's summed eigenvalues, or a weight for each outcome. */
  readonly weights?: "equal" | "inverse-variance" | Readonly<Record<string, number>>;
  /** The share of the weighted variance to keep. Default 0.98. */
  readonly explained?: number;
}

export interface MultivariateComponents {
  readonly eigenvalues: readonly number[];
  /** The sum of all eigenvalues, kept or not. */
  readonly total: number;
  readonly weights: Readonly<Record<string, number>>;
  /** Each outcome's part of the functions, which are orthonormal under Σ weight × ∫ f g. */
  readonly functions: Readonly<Record<string, SplineFunctions>>;
  readonly scores: readonly (readonly number[])[];
}

/** Each outcome must have scores for the same units, in the same order. */
export function multivariatePca(
  outcomes: Readonly<Record<string, Components>>,
  { weights = "equal", explained = 0.98 }: MultivariatePcaOptions = {},
): MultivariateComponents {
  const parts = Object.entries(outcomes).map(([name, own]) => {
    const named = { equal: 1, "inverse-variance": 1 / (sum(own.eigenvalues) || 1) };
    const weight = typeof weights === "string" ? named[weights] : weights[name];
    if (weight > 0 && weight < Infinity) return { name, weight, ...own };
    throw new InputError(
      `${name} needs a weight above zero. Give one for each outcome, or "equal" or "inverse-variance".`,
    );
  });
  const n = parts[0]?.scores.length ?? 0;
  if (n < 2 || parts.some(({ scores }) => scores.length !== n))
    throw new InputError(
      "Every outcome needs scores for the same units, and at least two of them.",
    );
  const columns = parts.flatMap(({ eigenvalues, scores, weight }) =>
    eigenvalues.map((_, m) => {
      const centre = mean(scores.map((row) => row[m]));
      return scores.map((row) => Math.sqrt(weight) * (row[m] - centre));
    }),
  );
  if (columns.length === 0)
    throw new InputError("No outcome varies between these units. Leave their process out.");
  const weighted = tabulate(n, columns.length, (i, c) => columns[c][i]);
  const { values, vectors: all } = symmetricEigen(
    crossProduct(weighted, new Float64Array(n).fill(1 / (n - 1))),
  );
  const vectors = leadingColumns(all, countExplaining(values, explained));
  fixSigns(vectors);
  let next = 0;
  const functions = parts.map(({ name, weight, functions: { basis, coefficients } }) => {
    const first = next;
    next += coefficients.columns;
    // Volkmann, Umlauf and Greven (2024) omit the root of the weight, without which these are not orthonormal.
    const mix = tabulate(
      coefficients.columns,
      vectors.columns,
      (a, m) => vectors.data[first + a + m * vectors.rows] / Math.sqrt(weight),
    );
    return [name, { basis, coefficients: multiply(coefficients, mix) }];
  });
  return {
    eigenvalues: [...values.subarray(0, vectors.columns)],
    total: sum(values),
    weights: Object.fromEntries(parts.map(({ name, weight }) => [name, weight])),
    functions: Object.fromEntries(functions),
    scores: toRows(multiply(weighted, vectors)),
  };
}
