// Wiesenfarth (2012), chapter 3: sample selection, by maximum likelihood and by MCMC.
import { sampleSelection } from "@partialpool/joint-models";
import { fit, mcmc, ml } from "@partialpool/regression";
import type { Check } from "../../check.js";
import { compare, readData } from "../../reference.js";

/** The reference's name for a parameter. */
function keyOf(name: string): string {
  const short = { "wage.sigma": "sigma", theta: "rho" }[name];
  return (
    short ??
    name
      .replace("lfp_", "sel.")
      .replace("wage_", "out.")
      .replace("(Intercept)", "intercept")
      .replace(/I\(.*/, "experience2")
  );
}

export async function validateSelection(shared: string): Promise<Check[]> {
  const experience = "education + experience + I(experience^2)";
  const likeliest = await fit({
    data: readData(shared, "mroz-wages"),
    formula: [
      `lfp ~ nwifeinc + ${experience} + age + youngkids + oldkids`,
      `log(wage) ~ ${experience}`,
    ],
    family: sampleSelection(),
    engine: ml(),
  });
  const bayesian = await likeliest.refit({
    engine: mcmc({ chains: 2, draws: 1000 }),
    priors: ["lfp_Intercept", "lfp_b", "wage_Intercept", "wage_b"].map((on) => `${on} ~ flat()`),
  });
  const actual = new Map([["ml.loglik", Number(likeliest.logLik)]]);
  for (const { name, estimate, sd } of likeliest.parameters)
    actual.set(`ml.${keyOf(name)}`, estimate).set(`ml.se_${keyOf(name)}`, sd);
  for (const { name, estimate, sd } of bayesian.parameters)
    actual.set(`post.mean_${keyOf(name)}`, estimate).set(`post.sd_${keyOf(name)}`, sd);
  return compare(shared, "12-mroz-selection", actual, (key, expected) => {
    if (key.startsWith("ml.")) return 1e-3 * Math.abs(expected[key]);
    return key.startsWith("post.sd")
      ? 0.15 * expected[key]
      : 0.2 * expected[key.replace("mean", "sd")];
  });
}
