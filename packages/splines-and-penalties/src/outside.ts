import type { Basis } from "./basis.js";
import { covariatesOf, type Points } from "./input.js";

type Test = (value: number | string) => boolean;

/** For each covariate, whether a value is one that the basis was built for. */
function insideTests(basis: Basis): Test[] {
  if (basis.kind === "mapped") return insideTests(basis.inner);
  if (basis.kind === "tensor") return basis.margins.flatMap(insideTests);
  if (basis.kind === "markov-field") {
    const regions = new Set(basis.graph.regions);
    return [(label) => regions.has(String(label))];
  }
  if (basis.outside === "periodic") return [Number.isFinite];
  return ("ranges" in basis ? basis.ranges : [basis.range]).map(
    ([lower, upper]) =>
      (value) =>
        typeof value === "number" && value >= lower && value <= upper,
  );
}

/** The rows at which the basis would extrapolate or refuse. A periodic basis has no outside. */
export function rowsOutside(basis: Basis, points: Points): number[] {
  const covariates = covariatesOf(points, basis.covariates);
  const tests = insideTests(basis);
  const rows: number[] = [];
  for (let i = 0; i < covariates[0].length; i++) {
    if (!tests.every((isInside, c) => isInside(covariates[c][i]))) rows.push(i);
  }
  return rows;
}
