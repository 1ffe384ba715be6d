// Generalised relative weights (Johnson 2000; Stadlmann 2021, algorithm 1).
import type { LinearTerm } from "@partialpool/formula";
import { multiply, multiplyVector, symmetricEigen, tabulate, transpose } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import type { Model } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import type { Submodel } from "./submodels.js";

/** Columns whose correlation matrix has a smaller eigenvalue are taken as collinear. */
const LEAST_EIGENVALUE = 1e-12;

/** How much each row says about a predictor. Under sample selection, an unseen outcome says nothing. */
function rowWeights({ observations, outcome, rows }: Model, predictor: number): Float64Array {
  const second = outcome.responses?.[1];
  const seen =
    second?.selected && predictor >= second.predictor
      ? observations.response.parts?.[1].columns[0]
      : undefined;
  return new Float64Array(rows.count).map((_, i) =>
    seen && Number.isNaN(seen[i]) ? 0 : (observations.multipliers?.[i] ?? 1),
  );
}

/** The share of each column after the intercept, in a predictor that has only linear terms. */
export function columnShares({ model, coefficients }: Submodel, predictor: number): number[] {
  const source = model.blocks.findIndex((block) => block.predictor === predictor);
  const { term, first } = model.blocks[source];
  const { width, values, index, start } = model.rows.loadings[source];
  const shares = new Float64Array(start.length);
  const weights = rowWeights(model, predictor);
  const total = sum(weights);
  for (let i = 0; i < index.length; i++) shares[index[i]] += weights[i] / total;

  const columns = Array.from({ length: width - 1 }, (_, j) => {
    const x = shares.map((_, d) => values[d * width + j + 1]);
    const centre = sum(x.map((value, d) => shares[d] * value));
    const centred = x.map((value, d) => Math.sqrt(shares[d]) * (value - centre));
    const spread = Math.sqrt(sum(centred.map((value) => value * value)));
    return { spread, unit: centred.map((value) => value / spread) };
  });
  const x = tabulate(shares.length, columns.length, (d, j) => columns[j].unit[d] || 0);
  const { values: eigenvalues, vectors } = symmetricEigen(multiply(transpose(x), x));
  const { aliased } = term as LinearTerm;
  if (aliased.length > 0 || Math.min(...eigenvalues) < LEAST_EIGENVALUE)
    throw new InputError(
      `Relative weights need columns that vary and are not collinear. Remove ${aliased.join(", ") || "the one that the others determine"} from the formula.`,
    );
  // Λ is the symmetric root of the correlations. It takes slopes on X to those on its nearest orthogonal columns.
  const scaled = tabulate(
    columns.length,
    columns.length,
    (j, m) => vectors.data[j + m * columns.length] * Math.sqrt(eigenvalues[m]),
  );
  const lambda = multiply(scaled, transpose(vectors));
  const slopes = Float64Array.from(
    columns,
    ({ spread }, j) => spread * coefficients[first + j + 1],
  );
  const squares = multiplyVector(lambda, slopes).map((slope) => slope * slope);
  const parts = multiplyVector(
    { ...lambda, data: lambda.data.map((entry) => entry * entry) },
    squares,
  );
  return Array.from(parts, (part) => part / sum(squares));
}
