import { isLinearTerm, type LinearTerm } from "@partialpool/formula";
import { type Block, coefficientsOf, type Model } from "./model.js";

export type LinearBlock = Block & { readonly term: LinearTerm };

export function linearBlocks({ blocks }: Model): LinearBlock[] {
  return blocks.filter((block): block is LinearBlock => isLinearTerm(block.term));
}

/** The coefficient of a further parameter, such as `sigma`, whose formula is an intercept alone. */
export function constantCoefficient(model: Model, predictor: number): number | undefined {
  const { terms, offsets } = model.designs[predictor];
  const block = linearBlocks(model).find((candidate) => candidate.predictor === predictor);
  const alone =
    predictor > 0 &&
    terms.length === 1 &&
    offsets.length === 0 &&
    block?.term.intercept &&
    block.term.tileSize === 1;
  return alone ? block.first : undefined;
}

/** A mask of the coefficients of these blocks. */
export function maskOf({ size }: Model, blocks: readonly Block[]): Uint8Array {
  const mask = new Uint8Array(size);
  for (const j of blocks.flatMap(coefficientsOf)) mask[j] = 1;
  return mask;
}

/** The unpooled coefficients of all predictors but the first. REML maximises over them, as over the scales. */
export function dispersionMask(model: Model): Uint8Array {
  return maskOf(
    model,
    linearBlocks(model).filter(({ predictor }) => predictor > 0),
  );
}

/** Every intercept at the family's start, and zero elsewhere. */
export function startingCoefficients(model: Model): Float64Array {
  const beta = new Float64Array(model.size);
  for (const { term, first, predictor } of linearBlocks(model)) {
    if (term.intercept) beta[first] = model.starts[predictor].centre;
  }
  return beta;
}
