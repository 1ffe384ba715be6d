import { isLinearTerm, type LinearTerm } from "@partialpool/formula";
import type { Block, Specification } from "./model.js";
import { isFurther } from "./responses.js";

export type LinearBlock = Block & { readonly term: LinearTerm };

export function linearBlocks({ blocks }: Specification): LinearBlock[] {
  return blocks.filter((block): block is LinearBlock => isLinearTerm(block.term));
}

/** The coefficients that no penalty touches: all of a linear term's, and the linear part of a smooth. */
export function unpooledCoefficients({ term, first }: Block): number[] {
  if (term.penalties[0]?.kind === "covariance") return [];
  const penalised = new Set(
    term.penalties.flatMap((penalty) => {
      if (penalty.kind !== "precision") return penalty.kind === "ridge" ? penalty.coefficients : [];
      return [...term.coefficients.keys()].filter(
        (j) => penalty.matrix.values[penalty.matrix.columnStart[j]] !== 0,
      );
    }),
  );
  return term.coefficients.flatMap((_, j) => (penalised.has(j) ? [] : first + j));
}

/** The coefficient of a further parameter, such as `sigma`, whose formula is an intercept alone. */
export function constantCoefficient(model: Specification, predictor: number): number | undefined {
  const design = model.designs[predictor];
  const block = linearBlocks(model).find((candidate) => candidate.predictor === predictor);
  const alone = isFurther(model, predictor) && block?.term.intercept && block.term.tileSize === 1;
  return alone && design.terms.length === 1 && design.offsets.length === 0
    ? block.first
    : undefined;
}

export function maskOf({ size }: Specification, coefficients: readonly number[]): Uint8Array {
  const mask = new Uint8Array(size);
  for (const j of coefficients) mask[j] = 1;
  return mask;
}

/**
 * The coefficients that a criterion maximises over rather than integrates. For ML, all unpooled
 * ones. REML keeps only those of further parameters with no penalised term, as lme4 and glmmTMB do,
 * and integrates the rest, as mgcv does.
 */
export function maximisedMask(model: Specification, criterion: "ml" | "reml"): Uint8Array {
  const plain = (predictor: number): boolean =>
    isFurther(model, predictor) && model.designs[predictor].terms.every(isLinearTerm);
  return maskOf(
    model,
    model.blocks
      .filter(({ predictor }) => criterion === "ml" || plain(predictor))
      .flatMap(unpooledCoefficients),
  );
}

/** Every intercept at the family's start, and zero elsewhere. */
export function startingCoefficients(model: Specification): Float64Array {
  const beta = new Float64Array(model.size);
  for (const { term, first, predictor } of linearBlocks(model)) {
    if (term.intercept) beta[first] = model.starts[predictor].centre;
  }
  return beta;
}
