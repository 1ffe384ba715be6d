// The priors on unpooled coefficients and constant parameters, as functions of the coefficients.
import { type Anchor, addAlong, combine } from "../../algebra/penalisation.js";
import type { Assignment } from "../../priors/assign.js";
import type { Prior } from "../../priors/prior.js";

export type CoefficientPrior = Assignment & {
  readonly subject: { readonly kind: "combination" | "exponentiated" };
};

export function coefficientPriors(priors: readonly Assignment[]): CoefficientPrior[] {
  return priors.filter((entry): entry is CoefficientPrior => "coefficients" in entry.subject);
}

/** The normal law at the peak of a prior on exp(x), found by bisection. None if it has no peak. */
function likenessOfLog({ slope }: Prior): Prior["likeNormal"] {
  const rise = (x: number): number => Math.exp(x) * slope(Math.exp(x)) + 1;
  let mean = 0;
  if (!(rise(-100) > 0 && rise(100) < 0)) return undefined;
  for (let step = 50; step > 1e-6; step /= 2) mean += step * Math.sign(rise(mean));
  const curvature = (rise(mean - 1e-3) - rise(mean + 1e-3)) / 2e-3;
  // These laws are skewed, with one tail far longer than the peak suggests.
  return curvature > 0 ? { mean, sd: 1.5 / Math.sqrt(curvature) } : undefined;
}

/** The normal likenesses of the priors, which shape proposals. */
export function anchorsOf(priors: readonly CoefficientPrior[]): Anchor[] {
  return priors.flatMap(({ subject, prior }) => {
    const likeness = subject.kind === "combination" ? prior.likeNormal : likenessOfLog(prior);
    return likeness ? { ...subject, ...likeness } : [];
  });
}

/** Adds its gradient to `gradient`. */
export function logPriorOf(
  priors: readonly CoefficientPrior[],
  beta: Float64Array,
  gradient?: Float64Array,
): number {
  let sum = 0;
  for (const { subject, prior } of priors) {
    const linear = combine(subject, beta);
    const plain = subject.kind === "combination";
    const value = plain ? linear : Math.exp(linear);
    sum += prior.logDensity(value) + (plain ? 0 : linear);
    if (gradient)
      addAlong(gradient, plain ? prior.slope(value) : value * prior.slope(value) + 1, subject);
  }
  return sum;
}
