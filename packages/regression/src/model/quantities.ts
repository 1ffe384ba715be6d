import type { Family } from "@partialpool/distributions";
import { isLinearTerm } from "@partialpool/formula";
import { derivedNames } from "../priors/shrinkage/settings.js";
import type { Specification } from "./model.js";
import { covarianceOf, type Scale, scalesOf, thetaSize } from "./scales.js";
import { constantCoefficient, linearBlocks } from "./unpooled.js";

/** Something that a fit reports, as a function of a state: the coefficients, θ, then what is derived from them. */
export interface Quantity {
  readonly name: string;
  /** A "constant" is a parameter of the family, such as `sigma`, that is the same in every row. */
  readonly role:
    | "coefficient"
    | "sd"
    | "correlation"
    | "constant"
    | "threshold"
    | "derived"
    | "effect";
  /** The coefficient that it is, or is a function of. */
  readonly coefficient?: number;
  /** For a function of several coefficients: which they are. */
  readonly reads?: readonly number[];
  readonly scale?: Scale;
  of(state: Float64Array): number;
}

function scaleQuantities(scale: Scale, coefficients: number): Quantity[] {
  const inState = { ...scale, first: coefficients + scale.first };
  const sd = (state: Float64Array, a: number): number =>
    Math.sqrt(covarianceOf(inState, state, a, a));
  const sds = scale.names.map(
    (name, a): Quantity => ({ name, role: "sd", scale, of: (state) => sd(state, a) }),
  );
  const { penalty, block } = scale;
  if (penalty.kind !== "covariance") return sds;
  const correlations = penalty.effects.flatMap((later, a) =>
    penalty.effects.slice(0, a).map(
      (earlier, b): Quantity => ({
        name: `${block.prefix}cor(${earlier.name},${later.name}|${penalty.group})`,
        role: "correlation",
        scale,
        // An effect that does not vary is uncorrelated with any other.
        of: (state) => covarianceOf(inState, state, a, b) / (sd(state, a) * sd(state, b) || 1),
      }),
    ),
  );
  return [...sds, ...correlations];
}

/**
 * The cumulative family holds its first threshold at zero, and has an intercept and gaps instead.
 * These are the thresholds of the same model without an intercept, if they are the same in all rows.
 */
function thresholds(model: Specification, family: Family): Quantity[] {
  if (family.id !== "cumulative") return [];
  const intercept = linearBlocks(model).find(
    ({ predictor, term }) => predictor === 0 && term.intercept,
  )?.first;
  const gaps = family.parameters
    .slice(1)
    .flatMap((_, k) => constantCoefficient(model, k + 1) ?? []);
  if (intercept === undefined || gaps.length < family.parameters.length - 1) return [];
  return family.parameters.map((_, k) => {
    const below = gaps.slice(0, k);
    return {
      name: `threshold${k + 1}`,
      role: "threshold",
      reads: [intercept, ...below],
      of: (state) => below.reduce((total, j) => total + Math.exp(state[j]), -state[intercept]),
    };
  });
}

/** Such as a copula's Kendall's τ, if the parameters behind it are the same in all rows. */
function associations(model: Specification, { associations = [], parameters }: Family): Quantity[] {
  return associations.flatMap(({ name, reads: predictors, of }): Quantity[] => {
    const reads = predictors.flatMap((k) => constantCoefficient(model, k) ?? []);
    if (reads.length < predictors.length) return [];
    const values = (state: Float64Array): number[] =>
      predictors.map((k, a) => parameters[k].link.inverse(state[reads[a]]));
    return [{ name, role: "correlation", reads, of: (state) => of(values(state)) }];
  });
}

/** Unpooled coefficients, scales, constants, what follows from them, and last the penalised effects. */
export function quantitiesOf(model: Specification, family: Family): Quantity[] {
  const constants = model.designs.map((_, predictor) => constantCoefficient(model, predictor));
  const coefficients = model.blocks.flatMap(({ term, first, predictor, prefix }) =>
    term.coefficients.map((name, k): Quantity => {
      const coefficient = first + k;
      if (constants[predictor] === coefficient) {
        const parameter = family.parameters[predictor];
        return {
          name: parameter.name,
          role: "constant",
          coefficient,
          of: (state) => parameter.link.inverse(state[coefficient]),
        };
      }
      return {
        name: prefix + name,
        role: term.penalties.length > 0 && !isLinearTerm(term) ? "effect" : "coefficient",
        coefficient,
        of: (state) => state[coefficient],
      };
    }),
  );
  const scales = scalesOf(model);
  const derivedFrom = model.size + thetaSize(scales);
  const having = (role: Quantity["role"]): Quantity[] =>
    coefficients.filter((quantity) => quantity.role === role);
  return [
    ...having("coefficient"),
    // The scale of a single slope only serves its shrinkage prior, which reports in its own terms.
    ...scales
      .filter(({ block }) => !isLinearTerm(block.term))
      .flatMap((scale) => scaleQuantities(scale, model.size)),
    ...having("constant"),
    ...thresholds(model, family),
    ...associations(model, family),
    ...derivedNames(model.shrinkage).map(
      (name, k): Quantity => ({ name, role: "derived", of: (state) => state[derivedFrom + k] }),
    ),
    ...having("effect"),
  ];
}
