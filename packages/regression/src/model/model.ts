// A model is plain data, so that it can cross to a worker or a file.
import type { Descriptor, PredictorStart } from "@partialpool/distributions";
import type { Design, Term } from "@partialpool/formula";
import type { Shrinkage } from "../priors/shrinkage/settings.js";
import type { Observations, Outcome } from "./outcome.js";
import type { Rows } from "./rows.js";

/** A term's run of coefficients. */
export interface Block {
  readonly term: Term;
  /** The index of its first coefficient. */
  readonly first: number;
  /** The predictor whose formula holds the term. */
  readonly predictor: number;
  /** Goes before its names: nothing for the first predictor, else as in `sigma_`. */
  readonly prefix: string;
  /** For a term of α in (1 + α) f: the first coefficient of the smooth f, which multiplies it. */
  readonly times?: number;
}

/** What a model is, without its rows: all that prediction needs. */
export interface Specification {
  readonly family: Descriptor;
  readonly formulas: readonly string[];
  readonly outcome: Outcome;
  /** One for each parameter of the family. */
  readonly designs: readonly Design[];
  readonly starts: readonly PredictorStart[];
  readonly blocks: readonly Block[];
  /** The number of coefficients. */
  readonly size: number;
  /** Standard deviations and constant parameters that are not estimated, by name. */
  readonly fixed: readonly (readonly [name: string, value: number])[];
  /** The priors that own whole terms. */
  readonly shrinkage?: Shrinkage;
}

export interface Model extends Specification {
  readonly observations: Observations;
  readonly rows: Rows;
}

export function coefficientsOf({ first, term }: Block): number[] {
  return term.coefficients.map((_, j) => first + j);
}

/** The model with some terms replaced by others of the same size. */
export function withTerms(model: Model, replaced: ReadonlyMap<Term, Term>): Model {
  const current = (term: Term): Term => replaced.get(term) ?? term;
  return {
    ...model,
    designs: model.designs.map((design) => ({ ...design, terms: design.terms.map(current) })),
    blocks: model.blocks.map((block) => ({ ...block, term: current(block.term) })),
  };
}
