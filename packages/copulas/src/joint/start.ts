import type { PredictorStart, Response } from "@partialpool/distributions";
import type { CopulaFamily } from "../family.js";
import { kendallTau } from "../fitting/ranks.js";

const SAMPLED_ROWS = 2000;
/** Near independence a one-sided copula's predictor is flat, and a search would crawl. */
const LEAST_ONE_SIDED = 0.15;
/** The start keeps this share of the way to the end of the copula's range. */
const REACH = 0.5;

function rawTau([{ columns: first }, { columns: second }]: readonly Response[]): number {
  const stride = Math.ceil(first[0].length / SAMPLED_ROWS);
  const [x, y] = [first[0], second[0]].map((values) =>
    values.filter((_, i) => i % stride === 0 && !Number.isNaN(second[0][i])),
  );
  const varies = (values: Float64Array): boolean => values.some((value) => value !== values[0]);
  return varies(x) && varies(y) ? kendallTau(x, y) : 0;
}

/** The copula whose τ is that of the responses, moved well inside the family's range. */
export function copulaStart(copula: CopulaFamily, parts: readonly Response[]): PredictorStart {
  const { lower, upper } = copula.tauRange;
  const { link } = copula.parameter;
  const tau = Math.min(
    Math.max(rawTau(parts), lower === 0 ? LEAST_ONE_SIDED : REACH * lower),
    upper === 0 ? -LEAST_ONE_SIDED : REACH * upper,
  );
  // Frank's θ has no link, and reaches τ = 0.4 at about 4.
  return {
    centre: link.apply(copula.atTau(tau).parameter),
    spread: link.name === "identity" ? 4 : 1,
  };
}
