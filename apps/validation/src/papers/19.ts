// Marra, Fasiolo, Radice and Winkelmann (2023): the Tweedie margin of spending on mental health.
import { tweedie } from "@partialpool/distributions";
import { mean } from "@partialpool/numerics";
import { fit, ml } from "@partialpool/regression";
import type { Check } from "../check.js";
import { compare, type Expected, readData } from "../reference.js";

function tolerance(key: string, expected: Expected): number {
  if (key === "loglik") return 1e-3;
  if (key.startsWith("coef.")) return 0.01 * expected[key.replace("coef.", "se.")];
  // The reference sets none for derived values. A Wald statistic is as exact as a variance.
  return Math.abs(expected[key]) * (key.startsWith("se.") || key.startsWith("wald") ? 0.01 : 1e-4);
}

export async function validate(shared: string): Promise<Check[]> {
  const family = tweedie();
  const fitted = await fit({
    data: readData(shared, "rand-hie-adults"),
    formula: "mentalexp ~ female + white + poor + factor(plantype) + mhi + age + educ",
    family,
    engine: ml(),
  });
  const { model, posterior } = fitted;
  const actual = new Map([["loglik", Number(fitted.logLik)]]);
  for (const { term, first, predictor } of model.blocks) {
    for (const [j, name] of term.coefficients.entries()) {
      const key = `${family.parameters[predictor].name}:${name.replace(/factor\((\w+)\)/, "$1")}`;
      actual.set(`coef.${key}`, posterior.centre[first + j]);
      actual.set(`se.${key}`, Math.sqrt(posterior.covariance([first + j]).data[0]));
    }
  }
  const [sigma, nu] = ["sigma", "nu"].map((name) => fitted.parameter(name).estimate);
  const [logMeans] = fitted.predictor(fitted.data).atEstimate();
  const zero = logMeans.map((eta) => family.distribution([Math.exp(eta), sigma, nu]).cdf(0));
  const plan = fitted.terms.find(({ term }) => term.includes("plantype"));
  actual.set("sigma", sigma).set("nu", nu).set("mean_p_zero", mean(zero));
  actual.set("wald_plantype", Number(plan?.statistic));
  return compare(shared, "19-rand-tweedie-margin", actual, tolerance);
}
