// What every sampler starts from.
import type { Family, RowLikelihood } from "@partialpool/distributions";
import type { Mode } from "../../algebra/mode.js";
import type { Anchor } from "../../algebra/penalisation.js";
import { Problem } from "../../algebra/problem.js";
import { once } from "../../fit/fitted.js";
import type { Model } from "../../model/model.js";
import type { Assignment } from "../../priors/assign.js";
import { EmIteration, pilot } from "../em/iteration.js";
import { resolutionsOf } from "../start.js";
import { anchorsOf, type CoefficientPrior, coefficientPriors } from "./coefficient-priors.js";

export interface Setup {
  readonly model: Model;
  readonly family: Family;
  readonly priors: readonly Assignment[];
  readonly coefficientPriors: readonly CoefficientPrior[];
  readonly anchors: readonly Anchor[];
  readonly priorOnly: boolean;
  /** Without any products of terms. A model with more coefficients than rows may never need it. */
  problem(): Problem;
}

function noLikelihood(rows: number): RowLikelihood {
  return {
    rows,
    total: () => 0,
    pointwise: (_, out) => void out.fill(0),
    derivatives(_, first, second = []) {
      for (const values of [...first, ...second]) values.fill(0);
    },
  };
}

/** The same kernels then sample the prior, which makes that a test of them too. */
function withoutData(model: Model, family: Family): { model: Model; family: Family } {
  return {
    model: { ...model, observations: { response: model.observations.response } },
    family: {
      ...family,
      normalErrors: undefined,
      likelihood: () => noLikelihood(model.rows.count),
      pool: (_, __, cells) => noLikelihood(cells),
    },
  };
}

function additive(model: Model): Model {
  const loadings = model.rows.loadings.map(({ times, ...loading }) =>
    times === undefined ? loading : { ...loading, values: new Float64Array(loading.values.length) },
  );
  return { ...model, rows: { ...model.rows, loadings } };
}

export const hasProducts = ({ blocks }: Model): boolean =>
  blocks.some(({ times }) => times !== undefined);

export function setUp(
  given: Model,
  ofOutcome: Family,
  priors: readonly Assignment[],
  priorOnly: boolean,
): Setup {
  const { model, family } = priorOnly
    ? withoutData(given, ofOutcome)
    : { model: given, family: ofOutcome };
  const own = coefficientPriors(priors);
  return {
    model,
    family,
    priors,
    priorOnly,
    coefficientPriors: own,
    anchors: anchorsOf(own),
    problem: once(() => new Problem(additive(model), family)),
  };
}

export interface RoughFit {
  readonly beta: Float64Array;
  readonly theta: Float64Array;
  /** For each effect of each scale: a standard deviation that is small, but that the data can notice. */
  readonly least: readonly (readonly number[])[];
}

/** Where chains begin. */
export function roughFit({ problem: problemOf, anchors, model, priorOnly }: Setup): RoughFit {
  const problem = problemOf();
  // EM cannot estimate a scale of which the rows say nothing.
  const { beta, penalisation, information }: Mode = (
    priorOnly || hasProducts(model)
      ? new EmIteration(problem, { tolerance: 0.1, anchors })
      : pilot(problem, anchors)
  ).mode;
  const least = problem.scales.map((scale) =>
    resolutionsOf(problem, scale, information).map(
      (resolution, a) => 0.3 * Math.min(resolution, scale.spreads[a]),
    ),
  );
  return { beta, theta: penalisation.theta, least };
}
