// Terms whose penalties have a shape to learn alternate with the fit until neither changes.
import type { Term } from "@partialpool/formula";
import { kindsWith } from "@partialpool/formula/internal";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { EngineInput, Estimates } from "../engine.js";
import { coefficientsOf, type Model, withTerms } from "../model/model.js";
import { scalesOf } from "../model/scales.js";
import { posteriorFrom } from "../posterior/posterior.js";

const MAX_ROUNDS = 200;
const MAX_FAILURES = 3;

/** The reshaped terms, by the term that each replaces. */
function refineTerms({ model, terms }: EngineInput, estimates: Estimates): Map<Term, Term> {
  const posterior = posteriorFrom(
    estimates.posterior.kind === "normal"
      ? { ...estimates.posterior, directions: [] }
      : estimates.posterior,
  );
  const { centre } = posterior;
  const refined = new Map<Term, Term>();
  for (const block of model.blocks.filter(({ term }) => term.adaptive)) {
    const { term, first } = block;
    const next = kindsWith(terms)
      .find(({ id }) => id === term.kind)
      ?.refine?.(term, {
        coefficients: centre.slice(first, first + term.coefficients.length),
        covariance: posterior.covariance(coefficientsOf(block)),
        scales: scalesOf(model)
          .filter((scale) => scale.block === block)
          .map((scale) => Math.abs(centre[model.size + scale.first])),
      });
    if (next) refined.set(term, next);
  }
  return refined;
}

export function withRefinement(
  start: EngineInput,
  estimate: (input: EngineInput) => Estimates,
): Estimates {
  if (!start.model.blocks.some(({ term }) => term.adaptive)) return estimate(start);
  for (let round = 1, failures = 0, input = start; ; round++) {
    const estimates = { ...estimate(input), model: input.model };
    const refined = refineTerms(input, estimates);
    if (refined.size === 0) return estimates;
    // A fit that has not converged teaches nothing, and the next would do no better.
    failures = (estimates.optimiser?.stop ?? "converged") === "converged" ? 0 : failures + 1;
    if (round === MAX_ROUNDS || failures === MAX_FAILURES) {
      const labels = listLabels([...refined.keys()].map(({ label }) => label));
      return {
        ...estimates,
        warnings: [
          ...estimates.warnings,
          `The local smoothness of ${labels} had not settled after ${round} rounds. Give it fewer knots, or smooth globally.`,
        ],
      };
    }
    input = { ...input, model: withTerms(input.model, refined) };
  }
}

/** For the engines that cannot alternate. */
export function refuseAdaptive(engine: string, { blocks }: Model): void {
  const adaptive = blocks.find(({ term }) => term.adaptive);
  if (adaptive)
    throw new InputError(
      `The ${engine} engine cannot fit the adaptive term ${adaptive.term.label}. Use the reml or ml engine.`,
    );
}
