// Handi (2026): binary outcomes with copula links, on the Western Collaborative Group Study.
import {
  clayton,
  clayton180,
  frank,
  gaussianCopula,
  gumbel,
  joe,
  pseudoObservations,
} from "@partialpool/copulas";
import { type BinaryCopulaOptions, type BinaryFit, binaryCopula } from "@partialpool/joint-models";
import { sum } from "@partialpool/numerics";
import type { Table } from "@partialpool/tables";
import type { Check } from "../check.js";
import { compare, readData } from "../reference.js";

type Values = [string, number][];
type Fitter = (options: Omit<BinaryCopulaOptions, "data">) => BinaryFit;

const FAMILIES = [clayton(), gumbel(), frank(), joe(), gaussianCopula()];
const AT = [{ age: 55, bmi: 28, smoking: 2 }];

const prefixed = (prefix: string, values: Record<string, number | null | undefined>): Values =>
  Object.entries(values).map(([key, value]) => [`${prefix}.${key}`, value ?? Number.NaN]);

/** The estimate of whichever of these parameters the fit has. */
const estimateOf = ({ parameters }: BinaryFit, ...names: string[]): number | undefined =>
  parameters.find(({ name }) => names.includes(name))?.estimate;

function singleLinks(fit: Fitter, data: Table): Values {
  const links = ["chd", "arcus"].flatMap((y) =>
    [...FAMILIES, clayton180()].flatMap((link) => {
      const fitted = fit({ formula: `${y} ~ age`, link });
      return prefixed(`${y}.${link.id.replace("clayton180", "survival_clayton")}`, {
        theta: estimateOf(fitted, `theta(${y})`, `rho(${y},age)`),
        loglik: fitted.logLik,
        prob_age55: fitted.predict(AT)[0].estimate,
      });
    }),
  );
  const chd = fit({ formula: "chd ~ age", link: frank() });
  const losses = {
    expectile: {},
    pseudo_huber: { loss: "pseudo-huber" },
    "huber_k0.1": { loss: "huber", k: 0.1 },
    "huber_k0.7": { loss: "huber", k: 0.7 },
  } as const;
  const lambdas = [0.2, 0.9, 0.95].flatMap((tau) =>
    Object.entries(losses).map(([name, loss]): Values[0] => [
      `lambda.tau${tau}.${name}`,
      chd.predict(AT, { tau, ...loss })[0].estimate,
    ]),
  );
  const {
    truePositives: tp,
    falsePositives: fp,
    falseNegatives: fn,
    f1,
  } = chd.classify(data, { tau: 0.9 }).scores ?? {};
  return [...links, ...lambdas, ...prefixed("classify.tau0.9", { tp, fp, fn, f1 })];
}

function jointModels(fit: Fitter): Values {
  const formula = ["chd ~ age + bmi", "arcus ~ age + bmi"];
  const fits = [
    ...FAMILIES.map((link) => [link.id, fit({ formula, link, copula: link })] as const),
    ["clogit", fit({ formula, link: "logistic" })] as const,
  ];
  return fits.flatMap(
    ([name, fitted]): Values => [
      ...prefixed(name, {
        R_age_bmi: estimateOf(fitted, "chd.rho(age,bmi)"),
        gamma: estimateOf(fitted, "theta(chd,arcus)", "rho(chd,arcus)"),
        loglik: fitted.logLik,
      }),
      ...fitted.links.flatMap(({ response, logLik }) =>
        prefixed(`${name}.${response}`, {
          theta: estimateOf(fitted, `theta(${response})`),
          rho_age: estimateOf(fitted, `rho(${response},age)`),
          rho_bmi: estimateOf(fitted, `rho(${response},bmi)`),
          loglik: logLik,
        }),
      ),
      ...fitted.patterns.shares.map(({ pattern, expected }): Values[0] => [
        `${name}.mean.p${pattern}`,
        expected,
      ]),
      ...fitted
        .probabilities(AT)[0]
        .map(({ category, estimate }): Values[0] => [`${name}.at.p${category}`, estimate]),
    ],
  );
}

function vineAndMixed(fit: Fitter, data: Table): Values {
  const vine = fit({
    formula: "chd ~ age + bmi",
    link: frank(),
    vine: { order: ["age", "bmi"], edges: [clayton180(), joe()] },
  });
  const among = frank().at(vine.parameter("chd.theta(age,bmi)").estimate);
  const [age, bmi] = ["age", "bmi"].map((name) =>
    pseudoObservations(data.numbers(name), { ties: "max" }),
  );
  const mixed = FAMILIES.flatMap((link) => {
    const fitted = fit({ formula: "chd ~ age + smoking", link, discrete: ["smoking"] });
    return prefixed(`mixed.${link.id}`, {
      theta: estimateOf(fitted, "theta(chd)"),
      rho_age_smoking: estimateOf(fitted, "chd.rho(age,smoking)"),
      rho_age: estimateOf(fitted, "rho(chd,age)"),
      rho_smoking: estimateOf(fitted, "rho(chd,smoking)"),
      loglik: fitted.logLik,
      prob_at: fitted.predict(AT)[0].estimate,
    });
  });
  return [
    ...prefixed("vine", {
      "chd_age.theta": estimateOf(vine, "theta(chd,age)"),
      "bmi_age.theta": among.parameter,
      "bmi_age.loglik": sum(age.map((v, i) => among.logDensity(v, bmi[i]))),
      "chd_bmi_given_age.theta": estimateOf(vine, "theta(chd,bmi|age)"),
      "chd_bmi_given_age.loglik": vine.logLik,
      prob_at: vine.predict(AT)[0].estimate,
    }),
    ...mixed,
  ];
}

export function validate(shared: string): Check[] {
  const all = readData(shared, "wcgs");
  const men = all.filter((row) => !Number.isNaN(all.numbers("arcus")[row]));
  const heights = men.numbers("height");
  const data = men
    .with(
      "bmi",
      men
        .numbers("weight")
        .map((weight, i) => Number(((703 * weight) / heights[i] ** 2).toFixed(6))),
    )
    .with(
      "smoking",
      men.numbers("ncigs").map((count) => Number(count > 0) + Number(count > 20)),
    );
  const fit: Fitter = (options) => binaryCopula({ ...options, data, ties: "max" });
  const tolerance = (key: string): number => (/theta|rho|gamma|loglik|R_/.test(key) ? 1e-3 : 1e-4);
  return [
    ...compare(shared, "18-wcgs-links", new Map(singleLinks(fit, data)), tolerance),
    ...compare(shared, "18-wcgs-joint", new Map(jointModels(fit)), tolerance),
    ...compare(shared, "18-wcgs-vine-mixed", new Map(vineAndMixed(fit, data)), tolerance),
  ];
}
