import { binomial } from "@partialpool/distributions";
import { type MrpResult, mrp, sampleMeans } from "@partialpool/mrp";
import { mcmc, ml } from "@partialpool/regression";
import type { Check } from "../../check.js";
import { compare, readData } from "../../reference.js";

const FOUR_TERMS = "(1|state) + (1|eth) + (1|age) + (1|educ)";

/** Parameters and estimates under the reference files' names. */
function named(
  { fit, estimates }: MrpResult,
  scale: string,
): [string, { estimate: number; sd: number }][] {
  const nameOf = (name: string): string => {
    const group = /^sd\(Intercept\|(.*)\)$/.exec(name)?.[1];
    return group ? `${scale}.${group}` : `beta.${name}`;
  };
  return [
    ...fit.parameters.map((parameter): [string, typeof parameter] => [
      nameOf(parameter.name),
      parameter,
    ]),
    ...estimates.map((estimate): [string, typeof estimate] => [
      `mrp.${Object.entries(estimate.by).flat().join(".") || "US"}`,
      estimate,
    ]),
  ];
}

export async function validateCces(shared: string): Promise<Check[]> {
  const [survey, population, areas, full] = [
    "cces18-5k",
    "cces18-poststrat",
    "cces18-states",
    "cces18",
  ].map((name) => readData(shared, name));
  const common = { survey, population, areas, family: binomial(), by: [["state"], ["eth"]] };

  const laplace = await mrp({
    ...common,
    formula: `abortion ~ male + repvote + relevel(region, ref = "Northeast") + ${FOUR_TERMS}`,
    engine: ml({ draws: 10 }),
    truth: sampleMeans(full, { outcome: "abortion", by: ["state"] }).map(({ by, estimate }) => ({
      ...by,
      estimate,
    })),
  });
  const byLaplace = new Map([
    ...named(laplace, "sd").map(([key, { estimate }]) => [key, estimate] as const),
    ...laplace.scores.map(
      ({ method, meanAbsoluteError }) =>
        [`mae_vs_full_survey.${method}`, meanAbsoluteError] as const,
    ),
    ["logLik", laplace.fit.logLik ?? Number.NaN],
  ]);

  const bayes = await mrp({
    ...common,
    formula: `abortion ~ male + repvote + region + ${FOUR_TERMS} + (1|male:eth) + (1|educ:age) + (1|educ:eth)`,
    priors: ["Intercept ~ normal(0, 2.5)", "b ~ normal(0, 2.5)", "sd ~ exponential(1)"],
    // The sd of the ethnicity scale, which has a long tail, needs this many to be known within 1%.
    engine: mcmc({ draws: 25_000 }),
  });
  const byBayes = new Map(
    named(bayes, "scale").flatMap(([key, { estimate, sd }]) => [
      [`mean.${key}`, estimate] as const,
      [`sd.${key}`, sd] as const,
    ]),
  );

  return [
    ...compare(shared, "00-cces-glmer-mrp", byLaplace, (key) =>
      key === "logLik" ? 0.01 : /^(beta|sd)\./.test(key) ? 0.005 : 0.0005,
    ),
    ...compare(shared, "00-cces-posterior", byBayes, (key, expected) =>
      key.startsWith("mean.") ? 0.2 * expected[key.replace("mean.", "sd.")] : 0.15 * expected[key],
    ),
  ];
}
