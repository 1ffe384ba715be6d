// Stander et al. (2019): sinh-arcsinh margins. Their predictor of scale is the log precision, which
// is −2 log σ. The tolerances are those that each reference file states.
import { type CopulaFamily, joint } from "@partialpool/copulas";
import { resolveCopulaFamily } from "@partialpool/copulas/catalogue";
import { shash } from "@partialpool/distributions";
import { dic, waic } from "@partialpool/inference";
import { sinhArcsinhModel } from "@partialpool/joint-models";
import { dot, multiplyVector, toDense } from "@partialpool/linalg";
import { mean, variance } from "@partialpool/numerics";
import { fit, mcmc, ml } from "@partialpool/regression";
import { drawsOf } from "@partialpool/samplers";
import { evaluate, naturalCubic, penalties } from "@partialpool/splines-and-penalties";
import { Table } from "@partialpool/tables";
import type { Check } from "../check.js";
import { compare, readData } from "../reference.js";

const PREDICTORS = [
  "mu1",
  "logprec1",
  "logl1",
  "logu1",
  "mu2",
  "logprec2",
  "logl2",
  "logu2",
  "zeta",
];
const toPaper = (k: number): number => (PREDICTORS[k].startsWith("logprec") ? -2 : 1);

const byTau = (id: string): CopulaFamily =>
  resolveCopulaFamily({ id, options: { parameter: "tau" } });
const COPULAS = new Map([
  ["gaussian", byTau("gaussian")],
  ["t4", byTau("t")],
  ["frank", byTau("frank")],
  ...["clayton_0_90", "clayton_180_270", "gumbel_0_90", "gumbel_180_270"].map(
    (key) => [key, byTau(key.replaceAll("_", "-"))] as const,
  ),
]);

function rowsOf(
  shared: string,
  count: number,
  first: [string, number],
  second: [string, number],
): Table {
  const data = readData(shared, "nhanes-body").filter((row) => row < count);
  const scaled = ([name, unit]: [string, number]): Float64Array =>
    data.numbers(name).map((value) => value / unit);
  return Table.from({ y1: scaled(first), y2: scaled(second), w: scaled(["age", 10]) });
}

/** The knots of the model's splines, as its formula gives them. */
function knotsOf(data: Table): number[] {
  const [formula] = sinhArcsinhModel({ data, responses: ["y1", "y2"], covariates: ["w"] }).formula;
  return (/c\(([^)]+)\)/.exec(formula)?.[1] ?? "").split(",").map(Number);
}

function fixedValues(shared: string, data: Table): Check[] {
  const knots = knotsOf(data);
  const basis = naturalCubic(data.numbers("w"), { knots });
  const design = evaluate(basis, data.numbers("w"));
  const penalty = toDense(penalties(basis)[0].matrix);
  const actual = new Map(knots.map((knot, j) => [`knot${j + 1}`, knot]));
  actual.set("S_1_1", penalty.data[0]).set("S_5_6", penalty.data[4 + 5 * knots.length]);
  const intercepts = [2.7, 1, 0.2, -0.2, 1, 2.5, 0.2, -0.1, -0.1];
  const eta = [0.1, 0.1, 0.05, 0.05, 0.05, 0.1, 0.05, 0.05, 0.3].map((size, k) => {
    const wave = Float64Array.from(knots, (_, j) => size * Math.sin(k + 1 + 0.7 * (j + 1)));
    const values = wave.map((value) => value - mean(wave));
    actual.set(`roughness.${PREDICTORS[k]}`, dot(values, multiplyVector(penalty, values)));
    return multiplyVector(design, values).map((value) => (intercepts[k] + value) / toPaper(k));
  });
  const columns = [data.numbers("y1"), data.numbers("y2")];
  for (const [key, copula] of COPULAS)
    actual.set(
      `loglik.${key}`,
      joint({ margins: [shash(), shash()], copula })
        .likelihood({ columns })
        .total(eta),
    );
  return compare(
    shared,
    "17-likelihood-at-fixed-values",
    actual,
    (key, expected) => Math.abs(expected[key]) * (key.endsWith("frank") ? 1e-6 : 1e-7),
  );
}

async function maximumLikelihood(shared: string, data: Table): Promise<Check[]> {
  const actual = new Map<string, number>();
  for (const [key, copula] of COPULAS) {
    const { logLik, model, posterior } = await fit({
      data,
      formula: ["y1", "y2", "tau"].map((left) => `${left} ~ I(w - 4.5)`),
      family: joint({ margins: [shash(), shash()], copula }),
      engine: ml(),
    });
    actual.set(`loglik.${key}`, Number(logLik));
    for (const { first, predictor: k } of model.blocks) {
      actual.set(`${key}.${PREDICTORS[k]}`, toPaper(k) * posterior.centre[first]);
      actual.set(`${key}.${PREDICTORS[k]}.slope`, posterior.centre[first + 1]);
    }
  }
  return compare(shared, "17-maximum-likelihood-seven-copulas", actual, (key) =>
    key.startsWith("loglik") ? 2e-3 : 0.01,
  );
}

async function reducedPosterior(shared: string, data: Table): Promise<Check[]> {
  const fitted = await fit({
    ...sinhArcsinhModel({ data, responses: ["y1", "y2"], covariates: ["w"], smooth: ["mu"] }),
    engine: mcmc({ chains: 2, draws: 1000 }),
  });
  const ages = [2, 4, 6, 8];
  const series = new Map<string, number[]>();
  const add = (key: string, value: number): void =>
    void series.set(key, [...(series.get(key) ?? []), value]);
  for (const eta of fitted.predictor({ w: [...ages, ...knotsOf(data)] }).atDraws()) {
    // The paper's splines sum to zero over the knots, so its intercepts are the means there.
    for (const [k, name] of PREDICTORS.entries())
      add(name, toPaper(k) * mean(eta[k].subarray(ages.length)));
    add("tau", Math.tanh(eta[8][0]));
    for (const [a, age] of ages.entries())
      for (const j of [0, 1]) add(`location${j + 1}.w${age}`, eta[4 * j][a]);
  }
  const actual = new Map<string, number>();
  for (const [key, values] of series) {
    actual.set(`mean.${key}`, mean(Float64Array.from(values)));
    actual.set(`sd.${key}`, Math.sqrt(variance(Float64Array.from(values))));
  }
  const draws = fitted.draws();
  for (const j of [1, 2])
    actual.set(
      `mean.lambda${j}`,
      mean(drawsOf(draws, draws.names.indexOf(`y${j}_sd(s(w))`)).map((sd) => sd ** -2)),
    );
  const [widely, deviance] = [waic(fitted), dic(fitted)];
  actual.set("WAIC", -2 * widely.elpd.estimate).set("p_WAIC", widely.effectiveParameters.estimate);
  actual.set("DIC", deviance.dic).set("p_D", deviance.effectiveParameters);
  return compare(shared, "17-posterior-reduced-t4", actual, (key, expected) => {
    if (key.includes("lambda")) return 0.1 * expected[key];
    if (key.startsWith("mean.")) return 0.2 * expected[key.replace("mean.", "sd.")];
    return key.startsWith("sd.") ? 0.15 * expected[key] : 2;
  });
}

export async function validate(shared: string): Promise<Check[]> {
  const body = rowsOf(shared, 600, ["bmi", 10], ["hdl", 50]);
  const pressures = rowsOf(shared, 400, ["sysbp", 100], ["dbp", 100]);
  return [
    ...fixedValues(shared, body),
    ...(await maximumLikelihood(shared, body)),
    ...(await reducedPosterior(shared, pressures)),
  ];
}
