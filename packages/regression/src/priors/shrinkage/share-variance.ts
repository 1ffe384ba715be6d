// Gives a model the form that the R2D2M2 prior needs: every slope and every varying effect is a
// term with a scale of its own (Aguilar and Bürkner 2023).
import type { Family } from "@partialpool/distributions";
import {
  isGroupTerm,
  isLinearTerm,
  type LinearTerm,
  type RidgePenalty,
  type Term,
} from "@partialpool/formula";
import { InputError, sumBy } from "@partialpool/tables";
import { type Block, type Model, withTerms } from "../../model/model.js";
import { codingOfLoading } from "../../model/rows.js";
import { scalesOf } from "../../model/scales.js";
import { constantCoefficient } from "../../model/unpooled.js";
import type { R2D2M2Prior } from "./settings.js";

function refuse(problem: string): never {
  throw new InputError(`The r2d2m2 prior ${problem}.`);
}

function checkModel(model: Model, family: Family): void {
  const { censoring, truncation } = model.outcome;
  if (
    !family.normalErrors ||
    constantCoefficient(model, 1) === undefined ||
    censoring ||
    truncation
  )
    refuse(
      "needs a fully observed gaussian outcome with a constant sigma. For other models use spike_slab()",
    );
  if (model.fixed.length > 0)
    refuse(`cannot hold ${model.fixed[0][0]} fixed. Give sigma a narrow prior`);
  const other = model.blocks.find(({ term }) => !isLinearTerm(term) && !isGroupTerm(term));
  if (other)
    refuse(
      `covers slopes and group terms, and ${other.term.label} is neither. Use spike_slab() for smooths`,
    );
  const [{ term }] = model.blocks;
  if (!isLinearTerm(term) || !term.intercept) refuse('needs an intercept. Remove the "0 +"');
  if (model.size < 3) refuse("needs a slope or a group term to share the variance among");
}

/** Σ (x − centre)² for each coefficient of a block, over the rows that it touches. */
function sumsOfSquares(model: Model, k: number): Float64Array {
  const { term, first } = model.blocks[k];
  const loading = model.rows.loadings[k];
  const { width, start, values } = loading;
  const counts = sumBy(codingOfLoading(loading));
  const sums = new Float64Array(term.coefficients.length);
  for (let d = 0; d < start.length; d++) {
    for (let j = 0; j < width; j++) {
      const centre = isLinearTerm(term) ? term.moments[j].mean : 0;
      sums[start[d] - first + j] += counts[d] * (values[d * width + j] - centre) ** 2;
    }
  }
  return sums;
}

function withOwnScales({ term }: Block, squares: Float64Array): Term {
  if (isGroupTerm(term)) {
    if (term.penalties.some(({ effects }) => effects.length > 1))
      refuse(`takes a group's effects as uncorrelated. Write those of ${term.label} with "||"`);
    return term;
  }
  const penalties = term.coefficients.slice(1).map((name, k): RidgePenalty => {
    const { mean, spread } = (term as LinearTerm).moments[k + 1];
    if (!(Math.sqrt(squares[k + 1]) > 1e-9 * Math.abs(mean)))
      refuse(`cannot scale ${name}, which is the same in every row. Remove it`);
    return { kind: "ridge", name, coefficients: [k + 1], spread };
  });
  return { ...term, penalties };
}

export function shareVariance(given: Model, family: Family, { options }: R2D2M2Prior): Model {
  checkModel(given, family);
  const blocks = given.blocks.filter(({ predictor }) => predictor === 0);
  const sizes = new Float64Array(given.size);
  const terms = new Map<Term, Term>();
  blocks.forEach((block, k) => {
    const squares = sumsOfSquares(given, k);
    sizes.set(squares, block.first);
    terms.set(block.term, withOwnScales(block, squares));
  });
  const model = withTerms(given, terms);
  const variances = Float64Array.from(scalesOf(model), ({ penalty, coefficients }) => {
    const { spread } = penalty.kind === "covariance" ? penalty.effects[0] : penalty;
    for (const j of coefficients) sizes[j] /= spread ** 2;
    return spread ** 2;
  });
  return { ...model, shrinkage: { r2d2m2: { ...options, variances, sizes } } };
}
