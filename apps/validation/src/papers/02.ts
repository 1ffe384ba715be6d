// Goplerud (2024): the variational engine against vglmer and the paper's Appendix F.
import { binomial } from "@partialpool/distributions";
import { mrp, sampleMeans } from "@partialpool/mrp";
import { type Fit, fit, type VbOptions, vb } from "@partialpool/regression";
import type { Check } from "../check.js";
import { compare, readData } from "../reference.js";

type Entry = readonly [key: string, value: number];

const UNPOOLED = 'abortion ~ male + repvote + relevel(region, ref = "Northeast")';
const SIMPLE = `${UNPOOLED} + (1 | state + eth + age + educ)`;
const DEEP = `${UNPOOLED} + (1 | (state + eth + male + age + educ)^2 - male)`;

/** The posterior mean of a variance. */
function varianceMean(model: Fit, name: string): number {
  const { estimate, sd } = model.parameter(name);
  return estimate ** 2 + sd ** 2;
}

/** vglmer leaves a constant out of its bound under the Huang-Wand prior: Σ (ν + d − 1) d log 2ν, with ν = 2. */
function bounds({ variational }: Fit, sizes: readonly number[]): Entry[] {
  const elbo = variational?.elbo ?? Number.NaN;
  const omitted = sizes.reduce((total, d) => total + (d + 1) * d * Math.log(4), 0);
  return [
    ["elbo", elbo],
    ["elbo_vglmer", elbo - omitted],
  ];
}

async function cces(shared: string, formula: string, options: VbOptions): Promise<Entry[]> {
  const [survey, population, areas, full] = ["-5k", "-poststrat", "-states", ""].map((name) =>
    readData(shared, `cces18${name}`),
  );
  const truth = sampleMeans(full, { outcome: "abortion", by: ["state"] }).map(
    ({ by, estimate }) => ({ ...by, estimate }),
  );
  const engine = vb({ draws: 10, ...options });
  const result = await mrp({ survey, population, areas, truth, formula, engine, by: ["state"] });
  const entries = result.fit.parameters.flatMap(({ name, estimate, sd }): Entry[] => {
    const group = /^sd\(Intercept\|(.*)\)$/.exec(name)?.[1].replace("male", "sex");
    if (group) return [[`variance_mean.${group.replace(":", "_")}`, estimate ** 2 + sd ** 2]];
    return [
      [`beta.${name}`, estimate],
      [`beta_sd.${name}`, sd],
    ];
  });
  const terms = entries.filter(([key]) => key.startsWith("variance")).map(() => 1);
  return [
    ...entries,
    ...bounds(result.fit, options.covariancePrior ? [] : terms),
    ...result.estimates.map(
      ({ by, estimate }): Entry => [by.state ? `mrp.state.${by.state}` : "mrp.US", estimate],
    ),
    ["mae_vs_full_survey", result.scores[0].meanAbsoluteError],
  ];
}

function ccesTolerance(key: string, expected: Readonly<Record<string, number>>): number {
  if (key.includes("beta_sd.")) return 0.005 * expected[key];
  if (key.includes("beta.")) return 1e-3;
  if (key.includes("variance_mean.")) return Math.max(0.02 * expected[key], 1e-4);
  return key.includes("elbo") ? 0.01 : 2e-4;
}

async function iraq(shared: string): Promise<Check[]> {
  const model = await fit({
    data: readData(shared, "iraq-vote"),
    formula: "y ~ spline(gorevote) + (1 | region) + (1 + gorevote | rep)",
    family: binomial(),
    engine: vb({ factorisation: "strong" }),
  });
  const line = model.model.blocks.find(({ term }) => term.label === "spline(gorevote)")?.first;
  const { data: vcov } = model.posterior.covariance([0, line ?? 0]);
  const actual = new Map<string, number>([
    ["beta.(Intercept)", model.parameter("(Intercept)").estimate],
    ["beta.gorevote", model.parameter("spline(gorevote).1").estimate],
    ["vcov.11", vcov[0]],
    ["vcov.12", vcov[1]],
    ["vcov.22", vcov[3]],
    ...model
      .effectsByGroup()
      .map(({ group, level, estimate }): Entry => [`${group}.${level}`, estimate]),
    ["variance_mean.region", varianceMean(model, "sd(Intercept|region)")],
    ["variance_mean.rep.intercept", varianceMean(model, "sd(Intercept|rep)")],
    ["variance_mean.rep.slope", varianceMean(model, "sd(gorevote|rep)")],
    ["variance_mean.spline-gorevote-1-base", varianceMean(model, "sd(spline(gorevote))")],
    ...model.predict().map(({ estimate }, i): Entry => [`prob.row${i + 1}`, estimate]),
    ...bounds(model, [1, 2, 1]),
  ]);
  return compare(shared, "02-iraq-published", actual, (key, expected) =>
    key.startsWith("elbo")
      ? 1e-3
      : (key.startsWith("variance") ? 0.01 : 1e-3) * Math.abs(expected[key]),
  );
}

export async function validate(shared: string): Promise<Check[]> {
  const variants: Record<string, VbOptions> = {
    strong: { factorisation: "strong" },
    weak: {},
    iw: { factorisation: "strong", covariancePrior: "inverse-wishart" },
  };
  const simple = new Map<string, number>();
  for (const [name, options] of Object.entries(variants))
    for (const [key, value] of await cces(shared, SIMPLE, options))
      simple.set(`${name}.${key}`, value);
  const deep = new Map(await cces(shared, DEEP, variants.strong));
  return [
    ...(await iraq(shared)),
    ...compare(shared, "02-cces-simple", simple, ccesTolerance),
    ...compare(shared, "02-cces-deep", deep, ccesTolerance),
  ].map(({ pass, ...rest }) =>
    rest.key.endsWith("iterations_vglmer")
      ? { ...rest, actual: null, skipped: "The peer's count of iterations is for information." }
      : { ...rest, pass },
  );
}
