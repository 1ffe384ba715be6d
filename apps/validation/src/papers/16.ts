// Klein et al. (2018): a binary response with a continuous one. The tolerances are those that each
// reference file states.
import { clayton90, joint } from "@partialpool/copulas";
import { resolveCopulaFamily } from "@partialpool/copulas/catalogue";
import { binomial, dagum, gumbelMin } from "@partialpool/distributions";
import { familyFrom } from "@partialpool/distributions/catalogue";
import { mrf } from "@partialpool/formula";
import { fit, ml, ubre } from "@partialpool/regression";
import type { Check } from "../check.js";
import { coefficientValues, errorOf } from "../coefficients.js";
import { compare, type Expected, readData, readReference } from "../reference.js";

const probit = binomial({ link: "probit" });

async function births(shared: string): Promise<Check[]> {
  const fitted = await fit({
    data: readData(shared, "nc-births-2004"),
    formula: [
      "lbw ~ male + smokes + white",
      "weeks ~ male + smokes + white",
      "weeks.sigma ~ white",
      "theta ~ white",
    ],
    family: joint({ margins: [probit, gumbelMin()], copula: clayton90() }),
    engine: ml(),
  });
  const actual = coefficientValues(fitted, ["pi", "mu", "sigma", "theta"]);
  actual
    .set("loglik", Number(fitted.logLik))
    .set("AIC", Number(fitted.aic))
    .set("BIC", Number(fitted.bic));
  for (const white of [0, 1])
    actual.set(
      `tau_white${white}`,
      fitted.predict([{ white }], { type: "parameter", parameter: "tau" })[0].estimate,
    );
  for (const weeks of [37, 32]) {
    const [both] = fitted.predict([{ male: 0, smokes: 1, white: 0 }], {
      event: `lbw == 1 & weeks <= ${weeks}`,
    });
    actual.set(`joint${weeks}`, both.estimate);
  }
  return compare(shared, "16-births-clayton90", actual, (key, expected) => {
    if (key.startsWith("se.")) return 0.01 * expected[key];
    // The reference sets none for τ and the probabilities, which are as exact as the coefficients.
    return /^(tau|joint)/.test(key) ? 1e-3 * Math.abs(expected[key]) : 1e-3;
  });
}

/** GJRM's codes, with the response that each is fitted to. */
const MARGINS: Readonly<Record<string, readonly [id: string, response: string]>> = {
  N: ["gaussian", "log(tbsa)"],
  GU: ["gumbel-min", "log(tbsa)"],
  rGU: ["gumbel-max", "log(tbsa)"],
  LO: ["logistic", "log(tbsa)"],
  BE: ["beta", "I(tbsa / 100)"],
  LN: ["log-normal", "tbsa"],
  WEI: ["weibull", "tbsa"],
  IG: ["inverse-gaussian", "tbsa"],
  GA: ["gamma", "tbsa"],
  FISK: ["fisk", "tbsa"],
  DAGUM: ["dagum", "tbsa"],
  SM: ["singh-maddala", "tbsa"],
};
const COPULAS: Readonly<Record<string, string>> = {
  N: "gaussian",
  T: "t",
  F: "frank",
  PL: "plackett",
  C: "clayton",
  G: "gumbel",
  J: "joe",
};

async function burnFamilies(shared: string): Promise<Check[]> {
  const name = "16-burn-families";
  const data = readData(shared, "burn-injury");
  const { expected } = readReference<{ expected: Expected }>(shared, name);
  const actual = new Map<string, number>();
  for (const key of Object.keys(expected).filter((key) => key.startsWith("loglik."))) {
    const [, link, margin, code] = key.split(".");
    const [id, response] = MARGINS[margin];
    const fitted = await fit({
      data,
      formula: ["death ~ age + inhalation", `${response} ~ age + inhalation`],
      family: joint({
        margins: [familyFrom({ id: "binomial", options: { link } }), familyFrom({ id })],
        copula: resolveCopulaFamily(code.replace(/^([A-Z]+)0?/, (_, letters) => COPULAS[letters])),
      }),
      engine: ml(),
    });
    actual.set(key, Number(fitted.logLik));
    actual.set(key.replace("loglik", "theta"), fitted.parameter("theta").estimate);
  }
  return compare(shared, name, actual, (key) =>
    key.startsWith("theta") ? 0.002 * expected[key] : 2e-3,
  );
}

async function smoothDagum(shared: string): Promise<Check[]> {
  const neighbours = {
    from: ["northeast", "northeast", "midwest", "midwest", "south"],
    to: ["midwest", "south", "south", "west", "west"],
  };
  const fitted = await fit({
    data: readData(shared, "meps-2008").filter((row) => row % 4 === 0),
    formula: [
      "hypertension ~ male + s(age)",
      "bmi ~ male + s(age) + mrf(region)",
      "bmi.sigma ~ male",
      "theta ~ s(age)",
    ],
    family: joint({ margins: [probit, dagum()] }),
    terms: [mrf({ neighbours })],
    engine: ubre(),
  });
  const predictors = ["pi", "mu", "sigma", "nu", "theta"];
  const actual = coefficientValues(fitted, predictors);
  const { logLik, edf, aic } = fitted.conditional ?? {};
  actual.set("loglik", Number(logLik)).set("total_edf", Number(edf)).set("AIC", Number(aic));
  for (const age of [20, 30, 40, 50, 60]) {
    const eta = fitted.predictor([{ age, male: 0, region: "south" }]).atEstimate();
    for (const [k, name] of predictors.entries()) actual.set(`eta.${name}.age${age}`, eta[k][0]);
  }
  return compare(shared, "16-meps-smooth-dagum", actual, (key, expected) => {
    if (key.startsWith("coef.")) return 0.2 * errorOf(key, expected);
    if (key.startsWith("se.")) return 0.05 * expected[key];
    if (key.startsWith("eta.")) return key.startsWith("eta.mu") ? 0.01 : 0.05;
    return key === "loglik" ? 1.5 : 3;
  });
}

export async function validate(shared: string): Promise<Check[]> {
  return [
    ...(await births(shared)),
    ...(await burnFamilies(shared)),
    ...(await smoothDagum(shared)),
  ];
}
