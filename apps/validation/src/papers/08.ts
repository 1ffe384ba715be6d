// Rodríguez (2008). The tolerances are those that each reference file states.
import { binomial, poisson } from "@partialpool/distributions";
import { piecewisePeriods, sharedRisk } from "@partialpool/multilevel";
import { sum } from "@partialpool/numerics";
import { type Engine, type Fit, fit, mql, pql, quadrature } from "@partialpool/regression";
import type { Check } from "../check.js";
import { BANGLADESH, BANGLADESH_KEYS, coefficientFigures } from "../multilevel.js";
import { compare, type Expected, readData } from "../reference.js";

type Figures = [string, number][];

const family = binomial();
const SIGMAS = ["sigma_family", "sigma_community"];

function within(estimates: number): (key: string, expected: Expected) => number {
  return (key, expected) =>
    key.includes("loglik") ? 0.01 : key.includes(".se.") ? 0.02 * expected[key] : estimates;
}

async function validateImmunisation(shared: string): Promise<Check[]> {
  const data = readData(shared, "guatemala-immunisation");
  const fixed = "immun ~ kid2p + mom25p + ord + ethn + momEd + husEd + momWork + rural + pcInd81";
  const plain = await fit({ data, formula: fixed, family, engine: quadrature() });
  const keys = ["intercept", ...plain.parameters.slice(1).map(({ name }) => name), ...SIGMAS];
  const figures: Figures = [["loglik_without_random_effects", Number(plain.logLik)]];
  for (const [name, engine] of Object.entries({ ml: quadrature(), mql1: mql(), pql1: pql() })) {
    const model = await fit({ data, formula: `${fixed} + (1 | mom) + (1 | comm)`, family, engine });
    figures.push(...coefficientFigures(name, model, keys));
  }
  return compare(shared, "08-guatemala-immunisation", new Map(figures), within(0.003));
}

const TABLE_ROWS: Readonly<Record<string, Engine>> = {
  mql1: mql(),
  mql2: mql({ order: 2 }),
  pql1: pql(),
  pql2: pql({ order: 2 }),
  ml5: quadrature({ points: 5, adaptive: false }),
  ml20: quadrature({ points: 20, adaptive: false }),
};
const PRINTED = new Map([
  ["mql1", 0.006],
  ["pql1", 0.006],
  ["pql2", 0.01],
  ["mql2", 0.025],
]);
const DATA_SETS = 100;

/** Table 9.1. A fit that did not converge spoils its row's means. */
async function validateSimulation(shared: string): Promise<Check[]> {
  const data = readData(shared, "guatemala-simulated");
  const keys = ["intercept", "chldcov", "famcov", "commcov", ...SIGMAS];
  const actual = new Map<string, number>();
  for (const [name, engine] of Object.entries(TABLE_ROWS)) {
    for (let k = 1; k <= DATA_SETS; k++) {
      const formula = `y${k} ~ chldcov + famcov + commcov + (1 | family) + (1 | community)`;
      const model = await fit({ data, formula, family, engine });
      const share = model.optimiser?.stop === "converged" ? 1 / DATA_SETS : Number.NaN;
      for (const [key, value] of coefficientFigures(name, model, keys)) {
        actual.set(`y${k}.${key}`, value);
        actual.set(`mean.${key}`, (actual.get(`mean.${key}`) ?? 0) + share * value);
      }
    }
  }
  return compare(shared, "08-guatemala-simulation", actual, (key, expected) => {
    const [set, method] = key.split(".");
    const printed = set === "mean" ? PRINTED.get(method) : undefined;
    return printed ?? within(method === "pql2" ? 0.01 : 0.002)(key, expected);
  });
}

/** Table 9.4 and the correlations, from the estimates of Table 9.2. */
function validateKenya(shared: string): Check[] {
  const hazards = [0, -1.642, -1.998, -2.822, -3.632].map(
    (step, k) => Math.exp(step - 4.588) * [1, 5, 6, 12, 36][k],
  );
  const [ofFamily, ofCommunity] = [0.613, 0.68];
  const quartiles = Object.entries({ Q1: -0.67, Q3: 0.67 });
  const actual = new Map<string, number>();
  for (const [age, periods] of Object.entries({ infant: 3, child: 5 })) {
    const risk = (shift: number): number =>
      -Math.expm1(-sum(hazards.slice(0, periods)) * Math.exp(shift));
    actual.set(`conditional.baseline.${age}`, risk(0));
    for (const [observed, shift] of Object.entries({ Q1: 0.15, Q3: 0.63 }))
      for (const [f, zf] of quartiles)
        for (const [c, zc] of quartiles)
          actual.set(
            `conditional.observed${observed}.family${f}.community${c}.${age}`,
            risk(shift + zf * ofFamily + zc * ofCommunity),
          );
    for (const shift of [-2.04, 0, 2.16]) {
      const { marginal, levels } = sharedRisk(
        (effect) => risk(shift + effect),
        [ofCommunity, ofFamily],
      );
      actual.set(`lrr=${shift}.${age}.marginal_death`, marginal);
      actual.set(`lrr=${shift}.${age}.corr_community`, levels[0].correlation);
      actual.set(`lrr=${shift}.${age}.corr_family`, levels[1].correlation);
    }
  }
  return compare(shared, "08-kenya-probabilities", actual, () => 1e-4);
}

async function survivalFigures(shared: string): Promise<Figures> {
  const { table: data } = piecewisePeriods(readData(shared, "cgd-episodes"), {
    duration: "days",
    event: "event",
    cuts: [30, 90, 180],
  });
  const fitWith = (groups: string): Promise<Fit> =>
    fit({
      data,
      formula: `event ~ factor(period) + treat + offset(log(exposure))${groups}`,
      family: poisson(),
      engine: quadrature({ points: 25 }),
    });
  const model = await fitWith(" + (1 | patient)");
  const constant = sum(
    data.numbers("event").map((event, i) => event * Math.log(data.numbers("exposure")[i])),
  );
  return [
    ["cgd.rows", data.rows],
    ...coefficientFigures("cgd", model, [
      "intercept",
      "days30to90",
      "days90to180",
      "days180plus",
      "treat",
      "sigma",
    ]),
    ["cgd.survival_loglik", Number(model.logLik) - constant],
    ["cgd.loglik_without_random_effect", Number((await fitWith("")).logLik)],
  ];
}

async function validateAdaptive(shared: string): Promise<Check[]> {
  const data = readData(shared, "bangladesh-contraception");
  const fitWith = (effects: string, points: number): Promise<Fit> =>
    fit({
      data,
      formula: `${BANGLADESH} + (${effects} | district)`,
      family,
      engine: quadrature({ points }),
    });
  const keys = [...BANGLADESH_KEYS, "sigma"];
  const slopes = await fitWith("urban", 1);
  const [intercept, urban, correlation] = slopes.parameters
    .slice(-3)
    .map(({ estimate }) => estimate);
  const figures: Figures = [
    ...coefficientFigures("bangladesh.agq", await fitWith("1", 25), keys),
    ...coefficientFigures("bangladesh.laplace", await fitWith("1", 1), keys),
    ...coefficientFigures("bangladesh.slope", slopes, keys),
    ["bangladesh.slope.var_intercept", intercept ** 2],
    ["bangladesh.slope.cov", correlation * intercept * urban],
    ["bangladesh.slope.var_urban", urban ** 2],
    ...(await survivalFigures(shared)),
  ];
  return compare(shared, "08-two-level-adaptive", new Map(figures), (key, expected) =>
    within(/slope\.(var|cov)/.test(key) ? 0.005 : 0.002)(key, expected),
  );
}

export async function validate(shared: string): Promise<Check[]> {
  return [
    ...(await validateAdaptive(shared)),
    ...(await validateImmunisation(shared)),
    ...validateKenya(shared),
    ...(await validateSimulation(shared)),
  ];
}
