// What the user should know of a model before trusting its draws.
import { InputError } from "@partialpool/tables";
import type { Problem } from "../../algebra/problem.js";
import type { Assignment } from "../../priors/assign.js";
import { proprietyWarnings } from "../../priors/shrinkage/propriety.js";
import { describeSeparation, separatedCoefficients } from "../separation.js";
import type { Setup } from "./setup.js";

function separationWarnings(problem: Problem, priors: readonly Assignment[]): string[] {
  const names = separatedCoefficients(problem);
  if (names.length === 0) return [];
  const finding = describeSeparation(names, problem.model.outcome.label);
  const flat = priors.some(
    ({ name, subject, prior }) =>
      subject.kind === "combination" &&
      !prior.likeNormal &&
      (names.includes(name) || names.includes(`(${name})`)),
  );
  if (flat)
    throw new InputError(
      `${finding}, and neither does a flat prior. Use a weak one, such as normal(0, 2.5).`,
    );
  return [
    `${finding}. Their size rests on the prior: set one that you believe, or make the category a group term.`,
  ];
}

function refuseImproper({ priors }: Setup): void {
  const flat = priors.find(({ prior }) => prior.support === "real" && !prior.likeNormal);
  if (flat)
    throw new InputError(
      `The prior of ${flat.name} is flat, and cannot be sampled without data. Give it a proper one.`,
    );
}

export function modelWarnings(setup: Setup): string[] {
  const { model, priors, priorOnly } = setup;
  if (priorOnly) {
    refuseImproper(setup);
    return [];
  }
  const sampling =
    "Sampling weights were scaled to mean 1 and multiply each row's log-likelihood. The intervals of this pseudo-posterior ignore the variance that unequal weights add; prefer to model the variables behind them.";
  return [
    ...(model.shrinkage?.r2d2m2 ? [] : separationWarnings(setup.problem(), priors)),
    ...(model.shrinkage?.selections ? proprietyWarnings(setup.problem(), priors) : []),
    ...(model.outcome.weights?.kind === "sampling" ? [sampling] : []),
  ];
}
