// Stadlmann (2021). The tolerances are those that each reference file states.
import {
  cumulative,
  type Family,
  gumbelMax,
  inverseGamma,
  logNormal,
  orthogonal,
} from "@partialpool/distributions";
import {
  hierarchicalPartitioning,
  type Importance,
  predictedDistributions,
  relativeWeights,
  scenarioQuantities,
} from "@partialpool/interpretation";
import { fit, ml } from "@partialpool/regression";
import type { Table } from "@partialpool/tables";
import type { Check } from "../check.js";
import { compare, readData } from "../reference.js";

type Figures = [string, number][];

function contributionFigures(
  { parameters }: Importance,
  prefix: (parameter: string) => string,
): Figures {
  return parameters.flatMap(({ parameter, terms }) =>
    terms.flatMap(
      ({ term, contribution, share }): Figures => [
        [`${prefix(parameter)}.${term}`, contribution],
        [`${prefix(parameter)}_share.${term}`, share],
      ],
    ),
  );
}

async function validateIndia(shared: string): Promise<Check[]> {
  const terms = "cbmi + cage + mbmi + mage + district";
  const model = await fit({
    data: readData(shared, "india-stunting-three-districts"),
    formula: [`stunting ~ ${terms}`, `sigma ~ ${terms}`],
    engine: ml(),
  });
  const partitioned = await hierarchicalPartitioning(model);
  const given = await hierarchicalPartitioning(model, { parameters: ["sigma"], others: "full" });
  const figures: Figures = [
    ...model.parameters.map(({ name, estimate }): Figures[0] => [
      name.startsWith("sigma_") ? name.replace("sigma_", "log_sigma.") : `mu.${name}`,
      estimate,
    ]),
    ["loglik", Number(model.logLik)],
    ["loglik_null", partitioned.parameters[0].logLikNull],
    ...contributionFigures(partitioned, (parameter) => `hp_${parameter}`),
    ...contributionFigures(given, () => "hp_sigma_given_mu"),
    ...contributionFigures(await relativeWeights(model), (parameter) => `rw_${parameter}`),
  ];
  return compare(shared, "11-india-importance", new Map(figures), (key) =>
    /^(hp|rw)_/.test(key) && !key.includes("_share.") ? 1e-4 : 1e-3,
  );
}

async function validateSatisfaction(shared: string): Promise<Check[]> {
  const data = readData(shared, "patient-satisfaction");
  const formula = "factor(satisfaction) ~ .";
  const weights = await relativeWeights(
    await fit({ data, formula, family: cumulative(), engine: ml() }),
  );
  const [{ logLik, logLikNull, r2 }] = weights.parameters;
  const figures: Figures = [
    ["loglik", logLik],
    ["loglik_null", logLikNull],
    ["r2_estrella", r2],
    ...contributionFigures(weights, () => "rw"),
  ];
  return compare(shared, "11-satisfaction-relative-weights", new Map(figures), () => 1e-4);
}

/** The regressions of y on x in both forms, each with and without x in the scale. */
async function formFigures(
  data: Table,
  location: string,
  forms: Record<string, Family>,
): Promise<Figures> {
  const figures: Figures = [];
  for (const [form, family] of Object.entries(forms))
    for (const [size, scale] of Object.entries({ restricted: [], full: ["sigma ~ x"] })) {
      const model = await fit({ data, formula: ["y ~ x", ...scale], family, engine: ml() });
      const [intercept, slope, scaleIntercept, scaleSlope] = model.posterior.centre;
      const own = {
        [`${location}_intercept`]: intercept,
        [`${location}_slope`]: slope,
        [`${location}_slope_se`]: model.parameter("x").sd,
        log_scale_intercept: scaleIntercept,
        log_scale_slope: scaleSlope,
        loglik: Number(model.logLik),
      };
      for (const [key, value] of Object.entries(own))
        figures.push([`${form}_${size}.${key}`, value]);
    }
  return figures;
}

const derived = (table: Table, name: string, of: (value: number) => number): Float64Array =>
  table.numbers(name).map(of);

async function validateVenice(shared: string): Promise<Check[]> {
  const table = readData(shared, "venice-annual-max");
  const data = table.with("y", table.column("max_cm")).with(
    "x",
    derived(table, "year", (year) => (year - 1956) / 10),
  );
  const constant = await fit({ data, formula: "y ~ 1", family: gumbelMax(), engine: ml() });
  const figures: Figures = [
    ["null.location", constant.parameter("(Intercept)").estimate],
    ["null.scale", constant.parameter("sigma").estimate],
    ["null.loglik", Number(constant.logLik)],
    ...(await formFigures(data, "location", {
      original: gumbelMax(),
      orthogonal: orthogonal(gumbelMax()),
    })),
  ];
  return compare(shared, "11-venice-gumbel-orthogonal", new Map(figures), (key, expected) =>
    key.endsWith("loglik") ? 1e-4 : key.endsWith("_se") ? 0.01 * expected[key] : 1e-3,
  );
}

async function validateInverseGamma(shared: string): Promise<Check[]> {
  const table = readData(shared, "islr-wage");
  const data = table
    .with(
      "y",
      derived(table, "wage", (wage) => wage / 100),
    )
    .with(
      "x",
      derived(table, "age", (age) => (age - 42) / 10),
    );
  const family = orthogonal(inverseGamma(), { anchor: 1 });
  const figures = await formFigures(data, "log_mode", {
    original: inverseGamma(),
    orthogonal: family,
  });
  for (const mode of [0.2, 0.5, 3, 8])
    for (const omega of [0.5, 1, 4])
      figures.push([`s(${mode},${omega})`, family.toOriginal([mode, omega])[1]]);
  return compare(shared, "11-inverse-gamma-orthogonal", new Map(figures), (key, expected) =>
    key.startsWith("s(") ? 1e-6 * expected[key] : key.endsWith("loglik") ? 0.002 : 1e-4,
  );
}

const ABSOLUTE: Readonly<Record<string, number>> = { mu: 0.01, sigma: 0.008, gini: 0.005 };
const RELATIVE: Readonly<Record<string, number>> = { mean: 0.015, variance: 0.06, axis: 0.03 };

async function validateWages(shared: string): Promise<Check[]> {
  const data = readData(shared, "islr-wage");
  const terms = "s(age) + race + year + education";
  const formula = [`wage ~ ${terms}`, `sigma ~ ${terms}`];
  // The reference is a posterior. Chains of this model take minutes, and REML is within its Monte Carlo error.
  const model = await fit({ data, formula, family: logNormal() });
  const levels = [...new Set(data.toRecords().map(({ education }) => String(education)))].sort();
  // The typical year, race and age are those of the thesis.
  const typical = levels.map((education, k) => ({
    label: `education${k + 1}`,
    values: { education },
  }));
  const aged = [25, 60].map((age) => ({
    label: `education4_age${age}`,
    values: { education: levels[3], age },
  }));
  const { estimates } = scenarioQuantities(model, [...typical, ...aged], {
    quantities: ["mu", "sigma", "mean", "variance", "gini"],
  });
  const { limits } = predictedDistributions(model, typical);
  const figures: Figures = [
    ["axis_lower", limits[0]],
    ["axis_upper", limits[1]],
    ...estimates.flatMap(
      ({ scenario, quantity, estimate, lower, upper }): Figures => [
        [`${scenario}.${quantity}`, estimate],
        [`${scenario}.${quantity}_lower`, lower],
        [`${scenario}.${quantity}_upper`, upper],
      ],
    ),
  ];
  return compare(shared, "11-wage-lognormal-moments", new Map(figures), (key, expected) => {
    const [quantity, end] = key.slice(key.indexOf(".") + 1).split("_");
    const widening = end && quantity !== "axis" ? 1.5 : 1;
    return widening * (ABSOLUTE[quantity] ?? RELATIVE[quantity] * expected[key]);
  });
}

export async function validate(shared: string): Promise<Check[]> {
  return [
    ...(await validateIndia(shared)),
    ...(await validateInverseGamma(shared)),
    ...(await validateSatisfaction(shared)),
    ...(await validateVenice(shared)),
    ...(await validateWages(shared)),
  ];
}
