// Zambian children in districts in regions. Each case is checked by a direct solve and by sampling.
import { binomial } from "@partialpool/distributions";
import { mrf } from "@partialpool/formula";
import { smoothColumns } from "@partialpool/formula/internal";
import { columnOf, dot, type Matrix, matrix, multiplyVector } from "@partialpool/linalg";
import { mean, sum } from "@partialpool/numerics";
import { em, type Fit, type FitOptions, fit, mcmc } from "@partialpool/regression";
import { groupParts } from "@partialpool/regression/internal";
import { drawsOf, summarise } from "@partialpool/samplers";
import { groupBy, sumBy, Table } from "@partialpool/tables";
import type { Check } from "../../check.js";
import { FLAT, inSds, Moments, pSpline, smoothOf } from "../../posterior.js";
import { compare, labelled, readData } from "../../reference.js";

const AGES = [0, 6, 12, 24, 36, 48, 59];
const DISTRICTS = [12, 41, 66, 81, 99];
const REGIONS = [2, 6, 8];
const PRIORS = [...FLAT, "trend ~ flat()"];

function readChildren(shared: string): Table {
  const raw = readData(shared, "zambia-height92");
  const districts = groupBy(raw, ["district"]);
  const counts = sumBy(districts);
  const means = sumBy(districts, raw.numbers("m_bmi")).map((total, g) => total / counts[g]);
  const mbmi = Float64Array.from(districts.codes, (g) => means[g]);
  return Table.from({
    y: raw.numbers("zscore").map((z) => z / 100),
    stunted: raw.numbers("zscore").map((z) => Number(z < -200)),
    sex: raw.numbers("c_gender").map((gender) => 2 * gender - 1),
    age: raw.numbers("c_age"),
    district: raw.numbers("district"),
    region: raw.numbers("region"),
    mbmi,
    mean_bmi: mbmi.map((value) => value - mean(means)),
  });
}

function commonMoments(model: Fit, centre: string): Moments {
  const moments = new Moments(model, centre);
  moments.addParameter("intercept", "(Intercept)");
  moments.addParameter("sex", "sex");
  moments.addTerm(
    AGES.map((age) => `f_age(${age})`),
    "s(age)",
    { age: AGES },
  );
  for (const region of REGIONS)
    moments.addParameter(`region[${region}]`, `r_region[${region},Intercept]`);
  return moments;
}

function gaussianValues(model: Fit, label: string): Map<string, number> {
  const moments = commonMoments(model, "mean");
  moments.addTerm(
    [21, 22, 23].map((bmi) => `f_mbmi(${bmi})`),
    "s(mbmi)",
    { mbmi: [21, 22, 23] },
  );
  moments.addTerm(
    DISTRICTS.map((district) => `spatial[${district}]`),
    "mrf(district)",
    { district: DISTRICTS },
  );
  for (const district of DISTRICTS)
    moments.add(`intercept_plus_district[${district}]`, districtLevel(model, district));
  return new Map([...moments.actual].map(([key, value]) => [`${label}.${key}`, value]));
}

/** The intercept and the terms of a district's equation. */
function districtLevel(model: Fit, district: number): { estimate: number; sd: number } {
  const { levels, parts } = groupParts(model.model, "district");
  const g = levels.indexOf(String(district));
  return linearMoments(model, (beta) => sum(parts.map(({ at }) => at(beta)[g])));
}

/** Of a linear function of the coefficients, whose weights are read off unit vectors. */
function linearMoments(
  model: Fit,
  of: (beta: Float64Array) => number,
): { estimate: number; sd: number } {
  const { centre, covarianceTimes } = model.posterior;
  const unit = new Float64Array(model.model.size);
  const weights = unit.map((_, j) => of(unit.with(j, 1)));
  return {
    estimate: dot(weights, centre.subarray(0, unit.length)),
    sd: Math.sqrt(dot(weights, covarianceTimes(weights))),
  };
}

const VARIANCES = [
  ["tau2_age", "sd(s(age))", 0.02],
  ["tau2_mbmi", "sd(s(mbmi))", 0.002],
  ["tau2_spatial", "sd(mrf(district))", 0.05],
  ["tau2_region", "sd(Intercept|region)", 0.03],
  ["tau2_district", "sd(Intercept|district)", 0.02],
  ["sigma2", "sigma", 2],
] as const;

export async function validateGaussian(shared: string): Promise<Check[]> {
  const name = "07-zambia-three-level-gaussian";
  const data = readChildren(shared);
  const options: FitOptions = {
    data,
    formula: [
      `y ~ sex + ${pSpline(data, "age")} + (1 | district)`,
      `(1 | district) ~ ${pSpline(data, "mbmi")} + mrf(district) + (1 | region)`,
    ],
    terms: [mrf({ neighbours: readData(shared, "zambia-neighbours") })],
  };
  const fixed = Object.fromEntries(VARIANCES.map(([, sd, variance]) => [sd, Math.sqrt(variance)]));
  const solved = gaussianValues(await fit({ ...options, fixed }), "fixed");
  const held = gaussianValues(
    await fit({
      ...options,
      fixed,
      priors: PRIORS,
      engine: mcmc({ sampler: "blocks", draws: 400 }),
    }),
    "fixed",
  );
  const vague = "inv_gamma_variance(0.001, 0.001)";
  const bayes = await fit({
    ...options,
    priors: [...PRIORS, `sd ~ ${vague}`, `sigma ~ ${vague}`],
    engine: mcmc(),
  });
  const actual = new Map([...solved, ...gaussianValues(bayes, "bayes")]);
  const draws = bayes.draws();
  for (const [key, sd] of VARIANCES)
    actual.set(`bayes.median.${key}`, summarise(drawsOf(draws, sd)).median ** 2);
  const sampled = inSds(0.15, 0.1);
  const checks = compare(shared, name, actual, (key, all) => {
    if (key.startsWith("fixed")) return 1e-5;
    return key.includes("median")
      ? (key.endsWith("sigma2") ? 0.01 : 0.25) * all[key]
      : sampled(key, all);
  });
  return [
    ...checks,
    ...labelled(
      "blocks",
      compare(shared, name, held, sampled).filter(({ key }) => key.startsWith("fixed")),
    ),
  ];
}

export async function validateProbit(shared: string): Promise<Check[]> {
  const name = "07-zambia-three-level-probit";
  const data = readChildren(shared);
  const options: FitOptions = {
    data,
    family: binomial({ link: "probit" }),

    formula: [
      `stunted ~ sex + ${pSpline(data, "age")} + ${pSpline(data, "age", ", by = sex")} + (sex || district)`,
      "(1 | district) ~ mean_bmi + (1 | region)",
    ],
    fixed: {
      "sd(s(age))": Math.sqrt(0.015),
      "sd(s(age):sex)": Math.sqrt(0.001),
      "sd(Intercept|district)": Math.sqrt(0.025),
      "sd(sex|district)": Math.sqrt(0.004),
      "sd(Intercept|region)": Math.sqrt(0.02),
    },
  };
  const valuesOf = (model: Fit): Map<string, number> => {
    const moments = commonMoments(model, "mode");
    moments.addParameter("mean_bmi", "mean_bmi");
    // As in mgcv, a varying coefficient is not centred. The case moves its mean over the children to the main effect.
    const { term, first } = smoothOf(model, "s(age):sex");
    const curve = (columns: Matrix, beta: Float64Array): Float64Array =>
      multiplyVector(columns, beta.subarray(first, first + term.tileSize));
    const [ofChildren, ofAges] = [data.numbers("age"), AGES].map((ages) =>
      smoothColumns(term, ages),
    );
    const means = matrix(
      1,
      term.tileSize,
      Float64Array.from(term.coefficients, (_, j) => mean(columnOf(ofChildren, j))),
    );
    const sex = model.model.blocks[0].term.coefficients.indexOf("sex");
    moments.add(
      "sex",
      linearMoments(model, (beta) => beta[sex] + curve(means, beta)[0]),
    );
    for (const [k, age] of AGES.entries())
      moments.add(
        `g_age(${age})`,
        linearMoments(model, (beta) => curve(ofAges, beta)[k] - curve(means, beta)[0]),
      );
    return moments.actual.set("stunted_count", sum(data.numbers("stunted")));
  };
  const solved = valuesOf(await fit({ ...options, engine: em() }));
  const drawn = valuesOf(
    await fit({ ...options, priors: PRIORS, engine: mcmc({ sampler: "blocks", draws: 300 }) }),
  );
  const sampled = inSds(0.3, 0.15);
  return [
    ...compare(shared, name, solved, () => 1e-4),
    ...labelled(
      "blocks",
      compare(shared, name, drawn, (key, all) => (key === "stunted_count" ? 0 : sampled(key, all))),
    ),
  ];
}
