// Fits the hierarchical Gaussian process on its cells.
import type { Family, ProbabilityLink } from "@partialpool/distributions";
import { dot } from "@partialpool/linalg";
import { mean, sum } from "@partialpool/numerics";
import { kernelDiagonal, medianDistance } from "@partialpool/splines-and-penalties";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { ProcessDesign } from "./design.js";
import { Field } from "./field.js";
import { type Hyperparameters, searchHyperparameters } from "./hyperparameters.js";
import { binaryPosterior, type CellPosterior, normalPosterior } from "./laplace.js";
import { CellPrior, type GroupPrior, groupLawOf } from "./prior.js";

export interface ProcessFit {
  readonly field: Field;
  readonly hyperparameters: Hyperparameters;
  readonly logMarginalLikelihood: number;
  /** Absent for a normal outcome. */
  readonly link?: ProbabilityLink;
  readonly warnings: readonly string[];
}

/** The default sd of the groups' means: in sds of a normal outcome, and on the scale of a link. */
const WIDE = { normal: 10, binary: 5 };
/** The work is cubic in this. */
const MOST_OCCUPIED = 6000;

function linkOf({ id, parameters }: Family): ProbabilityLink | undefined {
  if (id === "binomial" || id === "bernoulli") return parameters[0].link as ProbabilityLink;
  if (id === "gaussian") return undefined;
  throw new InputError(
    `The Gaussian process takes the gaussian or binomial family, not ${id}. For others, put gp() in a formula of mrp.`,
  );
}

function checkHeld(held: Partial<Hyperparameters>, names: readonly string[]): void {
  for (const [name, value] of Object.entries(held)) {
    if (!names.includes(name))
      throw new InputError(`"${name}" cannot be held. This model has ${listLabels(names)}.`);
    if (!Number.isFinite(value) || value < 0 || (value === 0 && name !== "alpha"))
      throw new InputError(`${name} cannot be held at ${value}, which is outside its range.`);
  }
}

export function fitProcess(
  design: ProcessDesign,
  family: Family,
  groupPrior: GroupPrior,
  fixed: Partial<Hyperparameters>,
): ProcessFit {
  const { data, points, groupOf, occupied } = design;
  const link = linkOf(family);
  if (occupied.length > MOST_OCCUPIED) {
    throw new InputError(
      `Respondents fill ${occupied.length} cells, and the Gaussian process takes ${MOST_OCCUPIED}. Coarsen a column, or leave one out.`,
    );
  }
  const n = sum(data.sizes);
  const centre = dot(data.sizes, data.means) / n;
  const between = dot(
    data.sizes,
    data.means.map((value) => (value - centre) ** 2),
  );
  const spread = Math.sqrt((data.withinSquares + between) / (n - 1));
  const groups = groupLawOf(
    groupPrior,
    design.groupColumns,
    design.groupLabels,
    family.parameters[0].link,
    link
      ? { mean: (n * centre + 0.5) / (n + 1), sd: WIDE.binary }
      : { mean: centre, sd: WIDE.normal * spread },
  );

  const isRbf = design.kernel === "rbf";
  const reach = isRbf ? 1 : Math.sqrt(mean(kernelDiagonal({ kind: "linear" }, points)));
  const start: Hyperparameters = {
    alpha: (link ? 0.5 : spread / Math.SQRT2) / reach,
    ...(isRbf && { length: medianDistance(points) || 1 }),
    ...(!link && { sigma: spread / Math.SQRT2 }),
  };
  const names = Object.keys(start) as (keyof Hyperparameters)[];
  const held = { ...(design.length !== undefined && { length: design.length }), ...fixed };
  checkHeld(held, names);
  const priorAt = ({ alpha, length }: Hyperparameters): CellPrior =>
    new CellPrior(
      { points, groupOf, groups },
      length === undefined ? { kind: "linear" } : { kind: "rbf", length },
      alpha,
    );
  let last: CellPosterior | undefined;
  const posteriorAt = (values: Hyperparameters): CellPosterior | undefined => {
    const prior = priorAt(values);
    const [means, covariance] = [prior.means(occupied), prior.covariance(occupied, occupied)];
    last = link
      ? binaryPosterior(data, means, covariance, link, last?.pull)
      : normalPosterior(data, means, covariance, Number(values.sigma));
    return last;
  };
  const solved = (values: Hyperparameters): CellPosterior => {
    const posterior = posteriorAt(values);
    if (posterior && Number.isFinite(posterior.logMarginalLikelihood)) return posterior;
    throw new InputError(
      `The Gaussian process has no posterior that can be computed at ${JSON.stringify(values)}. Narrow the groups' prior, or hold other values.`,
    );
  };
  solved({ ...start, ...held });
  const { values, warnings } = searchHyperparameters(
    (trial) => posteriorAt(trial)?.logMarginalLikelihood ?? -Infinity,
    { ...start, ...held },
    names.filter((name) => !(name in held) && !(name === "length" && held.alpha === 0)),
  );
  const posterior = solved(values);
  return {
    field: new Field(priorAt(values), posterior, occupied),
    hyperparameters: values,
    logMarginalLikelihood: posterior.logMarginalLikelihood,
    link,
    warnings,
  };
}
