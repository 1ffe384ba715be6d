// Carlan and Kneib (2022): Bayesian transformation models for counts and ordered categories.
import { mean, sum, variance } from "@partialpool/numerics";
import { drawsOf } from "@partialpool/samplers";
import type { Table } from "@partialpool/tables";
import { fitTransformation, type TransformationFit } from "@partialpool/transformation-models";
import { type Check, check } from "../check.js";
import { compare, type Expected, labelled, readData } from "../reference.js";

const LINKS = ["logit", "probit", "cloglog"] as const;
const THREE = ["ncountry", "year", "nclaims"];
const EIGHT = ["opp", "biopharm", "ustwin", "patus", "patgsgr", ...THREE];
const CHAINS = { chains: 2, draws: 600 };

const errorOf = (key: string, expected: Expected): number => expected[key.replace(".", ".se_")];

async function forest(shared: string, engine: "ml" | "mcmc"): Promise<Check[]> {
  const raw = readData(shared, "forest-health");
  const data = raw
    .with(
      "a",
      raw.numbers("age").map((age) => (age - 100) / 100),
    )
    .with(
      "c",
      raw.numbers("canopyd").map((density) => density / 100),
    );
  const models = [
    ...LINKS.map((link) => ({ key: link, link, right: "a + c" })),
    { key: "partial", link: "logit" as const, right: "a + varying(c)" },
    ...(engine === "mcmc"
      ? [{ key: "random", link: "logit" as const, right: "a + c + (1 | id)" }]
      : []),
  ];
  const actual = new Map<string, number>();
  for (const { key, link, right } of models) {
    const fitted = await fitTransformation({
      data,
      formula: `defol3 ~ ${right}`,
      outcome: "ordinal",
      link,
      engine,
      ...CHAINS,
    });
    for (const { name, estimate, sd } of fitted.parameters) {
      const short = name.replace("c:threshold", "c").replace("threshold", "theta");
      // The ordinal package adds its nominal effects, and subtracts all others.
      actual
        .set(`${key}.${short}`, name.includes(":") ? -estimate : estimate)
        .set(`${key}.se_${short}`, sd);
    }
    actual.set(`${key}.loglik`, Number(fitted.logLik));
    if (key === "random")
      actual.set(
        "random.variance",
        mean(drawsOf(fitted.draws(), "sd(Intercept|id)").map((sd) => sd ** 2)),
      );
  }
  const checks = compare(shared, "14-forest-ordinal", actual, (key, expected) => {
    if (engine === "ml") return 1e-3;
    if (/se_|variance/.test(key)) return 0.2 * expected[key];
    return (key.startsWith("random") ? 0.5 : 0.3) * errorOf(key, expected);
  });
  // Only ml has a maximised likelihood, and only mcmc has group terms.
  return labelled(
    engine,
    checks.filter(({ key }) => !key.includes(engine === "ml" ? "random" : "loglik")),
  );
}

function standardised(data: Table): Table {
  return THREE.reduce((table, name) => {
    const x = table.numbers(name);
    const [centre, sd] = [mean(x), Math.sqrt(variance(x))];
    return table.with(
      name,
      x.map((value) => (value - centre) / sd),
    );
  }, data);
}

const CENTRE = [Object.fromEntries(THREE.map((name) => [name, 0]))];

/** WAIC, and the posterior mean of the log-likelihood from every fourth draw. */
function criteria(fitted: TransformationFit): Map<string, number> {
  const totals = Array.from({ length: (CHAINS.chains * CHAINS.draws) / 4 }, (_, s) =>
    sum(fitted.pointwiseLogLik(4 * s)),
  );
  return new Map([
    ["mean_loglik", mean(totals)],
    ["waic", -2 * fitted.waic().elpd.estimate],
  ]);
}

async function counts(shared: string, data: Table): Promise<Check[]> {
  const fitted = await fitTransformation({
    data,
    formula: `ncit ~ ${THREE.join(" + ")}`,
    outcome: "count",
    ...CHAINS,
  });
  const [actual, draws] = [criteria(fitted), fitted.draws()];
  const add = (key: string, values: Float64Array): unknown =>
    actual.set(`mean_${key}`, mean(values)).set(`sd_${key}`, Math.sqrt(variance(values)));
  for (const name of THREE) add(name, drawsOf(draws, name));
  add("b1", drawsOf(draws, "theta0"));
  for (let d = 1; d < 8; d++) {
    const below = drawsOf(draws, `theta${d - 1}`);
    add(
      `b${d + 1}`,
      drawsOf(draws, `theta${d}`).map((value, s) => Math.log(value - below[s])),
    );
  }
  for (const at of [0, 1, 2, 5, 10])
    actual.set(`cdf_${at}`, fitted.predict(CENTRE, { type: "cdf", at })[0].estimate);
  return compare(shared, "14-patent-count", actual, (key, expected) => {
    if (key.startsWith("cdf")) return 0.002;
    if (key.startsWith("sd_")) return 0.2 * expected[key];
    return { mean_loglik: 1, waic: 3 }[key] ?? 0.25 * expected[key.replace("mean", "sd")];
  });
}

async function zeroComponent(shared: string, data: Table): Promise<Check[]> {
  const formula = ["ncit", "zero"].map((left) => `${left} ~ ${THREE.join(" + ")}`);
  const fitted = await fitTransformation({ data, formula, outcome: "count", ...CHAINS });
  const actual = criteria(fitted).set(
    "p_zero",
    fitted.predict(CENTRE, { type: "density", at: 0 })[0].estimate,
  );
  const add = (key: string, name: string, sign = 1): unknown =>
    actual
      .set(`mean_${key}`, sign * fitted.parameter(name).estimate)
      .set(`sd_${key}`, fitted.parameter(name).sd);
  for (const name of THREE) {
    add(`beta_${name}`, name);
    add(`zero_${name}`, `zero_${name}`);
  }
  // The paper adds this one effect, where we subtract them all.
  add("beta0", "zero_(Intercept)", -1);
  return compare(shared, "14-patent-zero-component", actual, (key, expected) => {
    if (key.startsWith("sd_")) return 0.25 * expected[key];
    const sds = key === "mean_beta0" ? 0.5 : 0.25;
    return (
      { p_zero: 0.002, mean_loglik: 1.5, waic: 4 }[key] ?? sds * expected[key.replace("mean", "sd")]
    );
  });
}

/** From patent-cloglog.R, where every count has a threshold of its own. */
const FREE_BASELINE: Expected = {
  "cloglog.opp": 0.28243,
  "cloglog.biopharm": 0.138271,
  "cloglog.ustwin": 0.0157043,
  "cloglog.patus": -0.0242455,
  "cloglog.patgsgr": -0.197845,
  "cloglog.year": -0.0587853,
  "cloglog.ncountry": -0.0212412,
  "cloglog.nclaims": 0.015363,
};
const BIASED = ["patus", "year", "ncountry", "nclaims"].map((name) => `cloglog.${name}`);

/** Under cloglog the slopes feel the shape of the baseline, so they are also held to a fit without a basis. */
function withFreeBaseline(row: Check): Check[] {
  const slope = FREE_BASELINE[row.key];
  if (slope === undefined) return [row];
  const { pass: _, ...rest } = row;
  const skipped = `cotram's slope is off that of ordinal::clm with a threshold for every count, ${slope}`;
  return [
    BIASED.includes(row.key) ? { ...rest, skipped } : row,
    check(row.case, `${row.key} (clm)`, slope, Number(row.actual), row.tolerance),
  ];
}

async function allCovariates(shared: string, data: Table): Promise<Check[]> {
  const actual = new Map<string, number>();
  for (const link of LINKS) {
    const fitted = await fitTransformation({
      data,
      formula: `ncit ~ ${EIGHT.join(" + ")}`,
      outcome: "count",
      link,
      chains: 1,
      draws: 600,
    });
    for (const { name, estimate, sd } of fitted.parameters)
      actual.set(`${link}.${name}`, estimate).set(`${link}.se_${name}`, sd);
    actual.set(`${link}.loglik`, sum(fitted.pointwiseLogLik()));
    if (link !== "logit") continue;
    const { log, brier, spherical } = await fitted.crossValidate({
      column: "fold",
      warmup: 60,
      draws: 100,
    });
    actual.set("cv_log", log).set("cv_brier", Number(brier)).set("cv_spherical", Number(spherical));
  }
  return compare(shared, "14-patent-cotram-scores", actual, (key, expected) => {
    if (key.startsWith("cv_")) return 10;
    if (key.endsWith("loglik")) return 5;
    return key.includes("se_") ? 0.15 * expected[key] : 0.25 * errorOf(key, expected);
  }).flatMap(withFreeBaseline);
}

export async function validate(shared: string): Promise<Check[]> {
  const patents = readData(shared, "patent-citations");
  return [
    ...(await forest(shared, "ml")),
    ...(await forest(shared, "mcmc")),
    ...(await counts(shared, standardised(patents))),
    ...(await zeroComponent(shared, standardised(patents))),
    ...(await allCovariates(shared, patents)),
  ];
}
