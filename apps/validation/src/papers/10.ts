// Volkmann, Umlauf and Greven (2024): functional principal components and functional mixed models.
import { binomial, negativeBinomial, poisson } from "@partialpool/distributions";
import {
  evaluateFunctions,
  type FunctionalFit,
  type FunctionalOptions,
  fitFunctional,
  functionalPca,
  multivariatePca,
} from "@partialpool/functional-models";
import { sum } from "@partialpool/numerics";
import { mcmc, reml, ubre } from "@partialpool/regression";
import { drawsOf, summarise } from "@partialpool/samplers";
import { groupBy, type Table } from "@partialpool/tables";
import { type Check, check } from "../check.js";
import { inSds } from "../posterior.js";
import { compare, readData } from "../reference.js";

const HOURS = Array.from({ length: 24 }, (_, j) => j + 1);

/** The log of a column, with a row for each site and date. */
function logCurves(data: Table, column: string): { curves: number[][]; sites: string[] } {
  const { codes, labels } = groupBy(data, ["site", "date"]);
  const curves = labels.map((): number[] => []);
  const t = data.numbers("t");
  for (const [i, y] of data.numbers(column).entries())
    curves[codes[i]][t[i] - 1] = Math.log(y + Number(column === "qTruck"));
  return { curves, sites: labels.map(([site]) => site) };
}

function components(shared: string, data: Table): Check[] {
  const actual = new Map<string, number>();
  const outcomes = Object.fromEntries(
    ["qCar", "qTruck", "vCar"].map((name) => {
      const { curves, logLambda } = functionalPca({
        curves: logCurves(data, name).curves,
        times: HOURS,
        size: 13,
      });
      actual
        .set(`${name}.components`, curves.eigenvalues.length)
        .set(`${name}.log_lambda`, logLambda);
      for (const [m, value] of curves.eigenvalues.entries())
        actual.set(`${name}.eigenvalue${m + 1}`, value);
      return [name, curves];
    }),
  );
  for (const [key, weights] of [
    ["equal", "equal"],
    ["weighted", "inverse-variance"],
  ] as const) {
    const { eigenvalues, total, functions } = multivariatePca(outcomes, { weights });
    actual.set(`${key}.nu_sum`, total).set(`${key}.components_98`, eigenvalues.length);
    for (const [m, value] of eigenvalues.entries()) actual.set(`${key}.nu${m + 1}`, value);
    const atEight = (name: string): number => evaluateFunctions(functions[name], [8]).data[0];
    for (const name of Object.keys(outcomes))
      actual.set(`${key}.psi1_at_t8.${name}`, Math.sign(atEight("qCar")) * atEight(name));
  }
  return compare(
    shared,
    "10-berlin-face-mfpca",
    actual,
    (key, expected) => 1e-5 * Math.abs(expected[key]),
  );
}

function twoLevels(shared: string, data: Table): Check[] {
  const actual = new Map<string, number>();
  for (const name of ["qCar", "vCar"]) {
    const { curves, sites } = logCurves(data, name);
    // The peer ties the first hour to the last, and integrates over a day of length 1.
    const found = functionalPca({ curves, groups: sites, times: HOURS, size: 10, period: 23 });
    for (const [level, own] of Object.entries({ within: found.curves, between: found.groups })) {
      actual.set(`${name}.${level}.components`, Number(own?.eigenvalues.length));
      for (const [m, value] of own?.eigenvalues.entries() ?? [])
        actual.set(`${name}.${level}.eigenvalue${m + 1}`, value / 24);
    }
  }
  const checks = compare(
    shared,
    "10-berlin-two-level-face",
    actual,
    (key, expected) => 1e-4 * expected[key],
  );
  // two-level-face.R finds our eigenvalues, and one more than the reference to reach 99%.
  const skipped =
    "the reference's components hold under 99% of the within variance, against its own rule";
  return checks.flatMap((row) => {
    if (!row.key.endsWith("within.components")) return row;
    const { pass: _, ...rest } = row;
    return [
      { ...rest, skipped },
      check(row.case, `${row.key} (R)`, row.key.startsWith("qCar") ? 8 : 9, Number(row.actual), 0),
    ];
  });
}

async function carCounts(shared: string, raw: Table): Promise<Check[]> {
  const withBasis = (table: Table): Table => {
    const wave = (f: (x: number) => number): Float64Array =>
      table.numbers("t").map((t) => Math.SQRT2 * f((Math.PI * t) / 12));
    const lanes = (count: number): Float64Array =>
      table.numbers("lanes").map((own) => Number(own === count));
    return table
      .with(
        "p1",
        wave(() => Math.SQRT1_2),
      )
      .with("p2", wave(Math.cos))
      .with("p3", wave(Math.sin))
      .with("l1", lanes(1))
      .with("l3", lanes(3));
  };
  const data = withBasis(raw);
  const curve = (by = ""): string => `s(t, bs = "ps", k = 14${by})`;
  const fitted = await fitFunctional({
    data,
    time: "t",
    outcomes: {
      qCar: {
        family: negativeBinomial(),
        formula: `qCar ~ ${curve()} + ${curve(", by = l1")} + ${curve(", by = l3")}`,
      },
    },
    processes: [{ group: "site", columns: ["p1", "p2", "p3"] }],
    engine: reml(),
  });
  const actual = new Map([["size", 1 / fitted.parameter("qCar.sigma").estimate]]);
  for (const { component, variance } of fitted.summary().components)
    actual.set(`nu${component}`, variance.estimate);
  const times = data.numbers("t");
  for (const t of [4, 8, 12, 17, 22]) {
    const curves = {
      beta0: fitted.predict([{ t, l1: 0, l3: 0 }], { type: "link", groups: false }),
      beta1: fitted.predict([{ t, l1: 1 }], { type: "term", term: "s(t):l1" }),
      beta3: fitted.predict([{ t, l3: 1 }], { type: "term", term: "s(t):l3" }),
    };
    for (const [key, [{ estimate, sd }]] of Object.entries(curves))
      actual.set(`${key}(${t})`, estimate).set(`${key}_se(${t})`, sd);
    const row = data.filter((i) => times[i] === t && data.cell("site", i) === "TE005").take([0]);
    actual.set(`fitted_mu.TE005(${t})`, fitted.predict(row)[0].estimate);
  }
  // The reference allows a REML fit a fifth of what it allows posterior means.
  return compare(shared, "10-berlin-car-counts-given-basis", actual, (key, expected) => {
    if (/^beta\d\(/.test(key)) return (0.3 * expected[key.replace("(", "_se(")]) / 5;
    return (expected[key] * (key === "size" ? 0.02 : key.startsWith("fitted") ? 0.015 : 0.15)) / 5;
  });
}

const PBC_NAMES: Readonly<Record<string, string>> = {
  "(Intercept)": "intercept",
  "drugD-penicil": "drug",
  sexfemale: "female",
};

/** The coefficients and the scores of patient 2, by the reference's names. */
function pbcValues(fitted: FunctionalFit): [string, { estimate: number; sd: number }][] {
  const coefficients = fitted.parameters.flatMap(({ name, ...figures }) => {
    const [, outcome, column] = /^(\w+)\.mu_(.+)$/.exec(name) ?? [];
    return outcome
      ? [[`${outcome}.${PBC_NAMES[column] ?? column}`, figures] satisfies [string, object]]
      : [];
  });
  const scores = fitted.scores().filter(({ level }) => level === "2");
  return [
    ...coefficients,
    ...scores.map((score) => [`id2.score${score.component}`, score] satisfies [string, object]),
  ];
}

async function liverMarkers(shared: string): Promise<Check[]> {
  const model: FunctionalOptions = {
    data: readData(shared, "pbc-functional"),
    time: "year",
    outcomeColumn: "outcome",
    outcomes: {
      hepatomegaly: {
        family: binomial(),
        formula: 'y ~ year + relevel(drug, ref = "placebo") + relevel(sex, ref = "male")',
      },
      platelets: { family: poisson(), formula: "y ~ year" },
      serBilir: { formula: "y ~ year + age" },
    },
    processes: [{ group: "id", columns: ["fpc1", "fpc2", "fpc3", "fpc4"] }],
  };
  const scales = [175, 120, 9.5, 3.6].map((nu, m) => [`sd(psi${m + 1}.id|id)`, Math.sqrt(nu)]);
  const mode = await fitFunctional({
    ...model,
    engine: ubre(),
    fixed: { ...Object.fromEntries(scales), "serBilir.sigma": 0.35 },
  });
  const actual = new Map([["mode.loglik", sum(mode.regression.pointwiseLogLik())]]);
  for (const [key, { estimate }] of pbcValues(mode)) actual.set(`mode.${key}`, estimate);

  const priors = [
    "sd ~ inv_gamma_variance(0.001, 0.001)",
    "serBilir.sigma ~ lognormal(0, 1000)",
    ...Object.keys(model.outcomes).flatMap((name) =>
      ["Intercept", "b"].map((kind) => `${name}.mu_${kind} ~ normal(0, 1000)`),
    ),
  ];
  const sampled = await fitFunctional({ ...model, priors, engine: mcmc({ chains: 2 }) });
  const draws = sampled.draws();
  const derived = (
    key: string,
    name: string,
    f: (x: number) => number,
  ): [string, { estimate: number; sd: number }] => {
    const { mean, sd } = summarise(drawsOf(draws, name).map(f));
    return [key, { estimate: mean, sd }];
  };
  const variances = scales.map(([name], m) => derived(`nu${m + 1}`, String(name), (sd) => sd ** 2));
  for (const [key, { estimate, sd }] of [
    ...pbcValues(sampled),
    ...variances,
    derived("serBilir.log_sd", "serBilir.sigma", Math.log),
  ])
    actual.set(`mean.${key}`, estimate).set(`sd.${key}`, sd);
  return compare(shared, "10-pbc-mixed-outcomes", actual, (key, expected) =>
    key.startsWith("mode.")
      ? key === "mode.loglik"
        ? 0.01
        : 1e-4
      : inSds(0.2, 0.15)(key, expected),
  );
}

export async function validate(shared: string): Promise<Check[]> {
  const berlin = readData(shared, "berlin-traffic-2023");
  return [
    ...components(shared, berlin),
    ...twoLevels(shared, berlin),
    ...(await carCounts(shared, berlin)),
    ...(await liverMarkers(shared)),
  ];
}
