// The unit weights that a multilevel model implies (Gelman 2007; Lee, undated, Theorem 4): n times the
// derivative of the population's estimate in each respondent's outcome, with the scales held.
import { sum } from "@partialpool/numerics";
import { em, type Fit } from "@partialpool/regression";
import { InputError, type Table } from "@partialpool/tables";
import { codedColumns } from "../preflight.js";
import { outcomeOf, usedRows } from "../variables.js";
import { checkScale, summariseWeights, type UnitWeights, type WeightScale } from "./summary.js";

const FAMILIES = ["gaussian", "binomial", "bernoulli", "poisson"];

/** The mode given the fit's scales. Its curvature is the likelihood's own, and free of sampling error. */
function atScales(fit: Fit): Promise<Fit> {
  const correlated = new Set(
    fit.parameters.flatMap(({ name }) => /^cor\(.*(\|.*)$/.exec(name)?.[1] ?? []),
  );
  const holdable = fit.parameters.filter(
    ({ name }) =>
      name === "sigma" ||
      (name.startsWith("sd(") && ![...correlated].some((group) => name.endsWith(group))),
  );
  const fixed = Object.fromEntries(holdable.map(({ name, estimate }) => [name, estimate]));
  return fit.refit({ engine: em({ draws: 2 }), priors: [], fixed });
}

export function checkWeightable(family: string, formulas: readonly string[]): void {
  const plain = outcomeOf(formulas).additions.every(({ name }) => name === "frequency");
  if (FAMILIES.includes(family) && plain && formulas.length === 1) return;
  throw new InputError(
    `Equivalent weights need one formula, the ${FAMILIES.slice(0, -1).join(", ")} or ${FAMILIES.at(-1)} family, and an outcome with no censoring, truncation or weights other than frequencies.`,
  );
}

export async function equivalentWeights(
  given: Fit,
  survey: Table,
  population: Table,
  counts: Float64Array,
  scale?: WeightScale,
): Promise<UnitWeights> {
  const { family, formulas, data: respondents } = given;
  checkWeightable(family.id, formulas);
  checkScale(scale);
  const fit = await atScales(given);
  const links = family.parameters.map(({ link }) => link);
  /** The slope of each row's mean in its predictor. */
  const slopes = ([eta]: readonly Float64Array[]): Float64Array =>
    links[0].name === "identity"
      ? eta.map(() => 1)
      : eta.map((x) => (links[0].inverse(x + 1e-5) - links[0].inverse(x - 1e-5)) / 2e-5);

  const cells = [...counts.keys()].filter((row) => counts[row] > 0);
  const ofCells = fit.predictor(population.take(cells));
  const people = sum(counts);
  const gradient = slopes(ofCells.atEstimate()).map((d, k) => (d * counts[cells[k]]) / people);
  const { covariance } = ofCells.combination([...cells.keys()], gradient);

  const ofRows = fit.predictor(respondents);
  const moves = ofRows.shiftBy(covariance);
  const eta = ofRows.atEstimate();
  const derivatives = slopes(eta).map((d, i) => {
    const { variance } = family.distribution(links.map((link, k) => link.inverse(eta[k][i])));
    return (moves[i] * d) / variance;
  });
  const sample = {
    survey,
    respondents,
    positions: usedRows(survey, formulas),
    outcome: outcomeOf(formulas).text,
    population,
    counts,
    columns: codedColumns(formulas, respondents),
  };
  return summariseWeights(derivatives, sample, checkScale(scale));
}
