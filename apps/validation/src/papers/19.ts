// Marra, Fasiolo, Radice and Winkelmann (2023): Tweedie spending, alone and with a binary outcome.
import { binomial, tweedie } from "@partialpool/distributions";
import { instrumentTest, joint, partialEffect } from "@partialpool/joint-models";
import { mean } from "@partialpool/numerics";
import { fit, ml, ubre } from "@partialpool/regression";
import type { Table } from "@partialpool/tables";
import type { Check } from "../check.js";
import { coefficientValues, errorOf } from "../coefficients.js";
import { compare, readData } from "../reference.js";

const PREDICTORS = ["mu", "sigma", "nu"];

async function margin(shared: string, data: Table): Promise<Check[]> {
  const fitted = await fit({
    data,
    formula: "mentalexp ~ female + white + poor + factor(plantype) + mhi + age + educ",
    family: tweedie(),
    engine: ml(),
  });
  const actual = coefficientValues(fitted, PREDICTORS).set("loglik", Number(fitted.logLik));
  for (const name of ["sigma", "nu"]) actual.set(name, fitted.parameter(name).estimate);
  actual.set("mean_p_zero", mean(fitted.predictDraws(data, { type: "cdf", at: 0 }).atEstimate()));
  actual.set("wald_plantype", instrumentTest(fitted, { instruments: ["plantype"] }).statistic);
  return compare(shared, "19-rand-tweedie-margin", actual, (key, expected) => {
    if (key === "loglik") return 1e-3;
    if (key.startsWith("coef.")) return 0.01 * errorOf(key, expected);
    // The reference sets none for derived values. A Wald statistic is as exact as a variance.
    return Math.abs(expected[key]) * (/^(se\.|wald)/.test(key) ? 0.01 : 1e-4);
  });
}

async function smooth(shared: string, data: Table): Promise<Check[]> {
  const fitted = await fit({
    data,
    formula: [
      "drugexp12 ~ female + factor(plantype) + s(age) + s(disea)",
      "sigma ~ s(age)",
      "nu ~ female",
    ],
    family: tweedie(),
    engine: ubre(),
  });
  const { logLik, edf, aic } = fitted.conditional ?? {};
  const actual = coefficientValues(fitted, PREDICTORS);
  actual.set("loglik", Number(logLik)).set("total_edf", Number(edf)).set("AIC", Number(aic));
  for (const age of [20, 35, 55]) {
    for (const disea of [3, 10, 25]) {
      const [logMu, logSigma] = fitted
        .predictor([{ female: 1, plantype: 1, age, disea }])
        .atEstimate();
      actual.set(`logmu.age${age}.disea${disea}`, logMu[0]).set(`logsigma.age${age}`, logSigma[0]);
    }
  }
  return compare(shared, "19-rand-tweedie-smooth", actual, (key, expected) => {
    if (key.startsWith("coef.")) return 0.25 * errorOf(key, expected);
    if (key.startsWith("se.")) return 0.05 * expected[key];
    return { loglik: 1.5, AIC: 3, total_edf: 4 }[key] ?? 0.06;
  });
}

async function recursive(shared: string, data: Table): Promise<Check[]> {
  const probit = binomial({ link: "probit" });
  const outcome = "mental3 ~ I(mentalexp12 / 1000) + female + mhi";
  const fitted = await fit({
    data,
    formula: [outcome, "mentalexp12 ~ female + white + factor(plantype) + mhi"],
    family: joint({ margins: [probit, tweedie()] }),
    engine: ml({ draws: 200 }),
  });
  const named = [...coefficientValues(fitted, ["pi", ...PREDICTORS, "theta"])];
  const actual = new Map(named.map(([key, value]) => [key.replace(/I\(.*/, "spend"), value]));
  const naive = await fit({ data, formula: outcome, family: probit, engine: ml() });
  const effect = { variable: "mentalexp12", step: 1000 };
  actual.set("loglik", Number(fitted.logLik)).set("AIC", Number(fitted.aic));
  actual.set("theta", fitted.parameter("theta").estimate);
  actual.set("ape", partialEffect(fitted, { ...effect, slope: true })[0].estimate);
  actual.set("ape_step", partialEffect(fitted, effect)[0].estimate);
  actual.set("naive_spend", naive.parameters[1].estimate);
  return compare(shared, "19-rand-recursive-gaussian", actual, (key, expected) => {
    if (key.startsWith("coef.")) return 0.02 * errorOf(key, expected);
    if (/^(se\.|ape)/.test(key)) return 0.02 * expected[key];
    if (key === "loglik" || key === "AIC") return key === "AIC" ? 0.02 : 0.01;
    // The reference has no standard errors for these two coefficients, so they are ours.
    // Its naive one is from a glm() that stopped early: with epsilon = 1e-14, R gives our 8.73863.
    return 0.02 * (key === "theta" ? fitted.parameter("theta") : naive.parameters[1]).sd;
  });
}

export async function validate(shared: string): Promise<Check[]> {
  const data = readData(shared, "rand-hie-adults");
  return [
    ...(await margin(shared, data)),
    ...(await smooth(shared, data)),
    ...(await recursive(shared, data)),
  ];
}
