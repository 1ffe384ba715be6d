import { type Joint, type JointDistribution, Random } from "@partialpool/distributions";
import type { Fit } from "@partialpool/regression";
import { InputError, Table, type TableLike } from "@partialpool/tables";

export function jointOf({ family }: Fit): Joint {
  if (family.joint) return family.joint;
  throw new InputError(
    `This needs a fit of several responses, and the ${family.id} family has one.`,
  );
}

/** At each of `count` draws, spread evenly over the fit's: the joint law of any row of `rows`. */
export function* lawsByDraw(
  fit: Fit,
  rows: Table,
  count: number,
): Generator<(row: number) => JointDistribution> {
  const joint = jointOf(fit);
  const { designs, outcome } = fit.model;
  const regressor = outcome.responses?.find(({ name }) =>
    designs.some(({ columns }) => columns.includes(name)),
  );
  if (regressor || joint.selective)
    throw new InputError(
      "This is not for recursive or selection models. Use the fit's simulate().",
    );
  const draws = fit.posterior.chains * fit.posterior.iterations;
  let [s, given] = [0, 0];
  for (const eta of fit.predictor(rows).atDraws()) {
    const lawOf = (row: number): JointDistribution =>
      joint.distribution(fit.family.parameters.map(({ link }, k) => link.inverse(eta[k][row])));
    for (s++; given * draws < s * count; given++) yield lawOf;
  }
}

export function oneRow(at: TableLike): Table {
  const row = Table.from(at, "the covariate values");
  if (row.rows === 1) return row;
  throw new InputError(`Give the covariate values as one row, and not ${row.rows}.`);
}

export interface PredictiveOptions {
  /** How many to draw. Default: one for each of the fit's draws. */
  readonly count?: number;
  /** Default 1. */
  readonly seed?: number;
}

/** Posterior predictive draws of all the responses at one row of covariates: a column for each, with labels as codes. */
export function predictiveDraws(fit: Fit, at: TableLike, options: PredictiveOptions = {}): Table {
  const { count = fit.posterior.chains * fit.posterior.iterations, seed = 1 } = options;
  if (!(Number.isInteger(count) && count >= 1))
    throw new InputError(`count must be a whole number, at least 1, but is ${count}.`);
  const random = new Random(seed, "predictive draws");
  const drawn = Array.from(lawsByDraw(fit, oneRow(at), count), (lawOf) => lawOf(0).draw(random));
  const columns = jointOf(fit).margins.map(({ name }, j) => [name, drawn.map((row) => row[j])]);
  return Table.from(Object.fromEntries(columns), "the predictive draws");
}
