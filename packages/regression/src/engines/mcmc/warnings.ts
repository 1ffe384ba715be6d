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

/** With this share of the rows at one value, a t law collapses on it unless nu is above 3. */
const MOST_TIED = 0.75;

/** The t likelihood grows without limit as sigma shrinks, if more than nu rows are tied for each that is not. */
function refuseTies({ model, family }: Setup): void {
  const { response, censoring } = model.observations;
  if (family.id !== "student-t" || censoring || model.fixed.length > 0) return;
  const [y] = response.columns;
  const middle = y.toSorted()[y.length >> 1];
  const tied = y.filter((value) => value === middle).length;
  if (tied <= MOST_TIED * y.length) return;
  throw new InputError(
    `${model.outcome.label} is ${middle} in ${tied} of ${y.length} rows. The student-t family would shrink sigma to zero and take the rest for outliers. Use a hurdle or ordinal family, or the gaussian.`,
  );
}

export function modelWarnings(setup: Setup): string[] {
  const { model, priors, priorOnly } = setup;
  if (priorOnly) {
    refuseImproper(setup);
    return [];
  }
  refuseTies(setup);
  const sampling =
    "Sampling weights were scaled to mean 1 and multiply each row's log-likelihood. The intervals of this pseudo-posterior ignore the variance that unequal weights add; prefer to model the variables behind them.";
  return [
    ...(model.shrinkage?.r2d2m2 ? [] : separationWarnings(setup.problem(), priors)),
    ...(model.shrinkage?.selections ? proprietyWarnings(setup.problem(), priors) : []),
    ...(model.outcome.weights?.kind === "sampling" ? [sampling] : []),
  ];
}
