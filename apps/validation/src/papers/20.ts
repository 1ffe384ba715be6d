// De Leon, Wu and Withanage: Gaussian-copula laws for mixed variables. The tolerances are those
// that each reference file states.
import {
  binomial,
  cumulative,
  Exponential,
  exponential,
  type Family,
  gaussian,
  Normal,
  StudentT,
} from "@partialpool/distributions";
import {
  discriminant,
  fittedDistribution,
  joint,
  MixedDistribution,
} from "@partialpool/joint-models";
import { type Fit, fit, ml } from "@partialpool/regression";
import type { Table } from "@partialpool/tables";
import type { Check } from "../check.js";
import { compare, type Expected, readData } from "../reference.js";

const probit = binomial({ link: "probit" });
const ROLES = ["Z1", "Z2", "Y1", "Y2"];

const tolerance = (key: string, expected: Expected): number =>
  key.includes("se.") ? 0.02 * expected[key] : 1e-3;

function densities(shared: string): Check[] {
  const law = new MixedDistribution({
    variables: {
      z1: { cutPoints: [0.6745] },
      z2: { cutPoints: [-1.2816, 0.5244] },
      y1: new Normal({ mu: 0, sigma: 1 }),
      y2: new Exponential({ mu: 0.5 }),
    },
    correlation: ROLES.map((a) => ROLES.map((b) => (a === b ? 1 : 0.5))),
  });
  const robit = new MixedDistribution({
    variables: {
      z: { cutPoints: [0.7267], latent: new StudentT({ nu: 5 }) },
      y: new Normal({ mu: 0, sigma: 1 }),
    },
    correlation: [
      [1, 0.8],
      [0.8, 1],
    ],
  });
  const [{ kendall, spearman, pearson }] = law.marginal(["y1", "y2"]).associations();
  const actual = new Map([
    ["logf_marginal.z1_0.y1_0", law.logDensity({ z1: 0, y1: 0 })],
    ["kendall_tau", kendall],
    ["spearman_rho", spearman],
    ["pearson.Y1.Y2", pearson],
  ]);
  for (const z1 of [0, 1]) {
    for (const z2 of [0, 1, 2]) {
      for (const [y1, y2] of [
        [0, 0.5],
        [-1.5, 2],
      ])
        actual.set(`logf.z1_${z1}.z2_${z2}.y1_${y1}.y2_${y2}`, law.logDensity({ z1, z2, y1, y2 }));
      actual.set(`prob.z1_${z1}.z2_${z2}`, Math.exp(law.logDensity({ z1, z2 })));
      actual.set(
        `logf_conditional.z2_${z2}.y2_0.5`,
        law.logDensity({ z2, y2: 0.5 }, { z1: 0, y1: 0 }),
      );
    }
    for (const y of [-1, 1.5])
      actual.set(`robit.logf.z_${z1}.y_${y}`, robit.logDensity({ z: z1, y }));
    actual.set(`robit.mean_y.z_${z1}`, robit.mean("y", { z: z1 }));
  }
  return compare(shared, "20-densities-examples", actual, () => 1e-7);
}

function cutPointsOf({ variables }: MixedDistribution, name: string): readonly number[] {
  const variable = variables[name];
  return "cutPoints" in variable ? variable.cutPoints : [];
}

/** The paper's parameters of a law of two binary variables, a normal one and an exponential one. */
function exampleValues(law: MixedDistribution, prefix = ""): [string, number][] {
  const [z1, z2, y1, y2] = law.names;
  const role = (name: string): string => ROLES[law.names.indexOf(name)];
  const values: [string, number][] = [
    ["mu", law.mean(y1)],
    ["sigma", (law.variables[y1] as Normal).sigma],
    ["rate", 1 / law.mean(y2)],
    ["alpha1", cutPointsOf(law, z1)[0]],
    ["alpha2", cutPointsOf(law, z2)[0]],
    ...law
      .associations()
      .map(({ first, second, correlation }): [string, number] => [
        `r.${role(first)}.${role(second)}`,
        correlation,
      ]),
  ];
  return values.map(([key, value]) => [prefix + key, value]);
}

const fitWithoutCovariates = (
  data: Table,
  variables: Readonly<Record<string, Family>>,
): Promise<Fit> =>
  fit({
    data,
    formula: Object.keys(variables).map((left) => `${left} ~ 1`),
    family: joint({ margins: Object.values(variables) }),
    engine: ml(),
  });

const CONTINUOUS = { "I(age / 50)": gaussian(), "I(tbsa / 10)": exponential() };

async function fourVariables(shared: string, data: Table): Promise<Check[]> {
  const fitted = await fitWithoutCovariates(data, {
    death: probit,
    inhalation: probit,
    ...CONTINUOUS,
  });
  const law = fittedDistribution(fitted);
  const actual = new Map(exampleValues(law)).set("loglik", Number(fitted.logLik));
  const error = (name: string): number => fitted.parameter(name).sd;
  actual.set("se.mu", error("age_(Intercept)")).set("se.sigma", error("age.sigma"));
  actual.set("se.rate", error("tbsa_(Intercept)") * Number(actual.get("rate")));
  actual
    .set("se.alpha1", error("death_(Intercept)"))
    .set("se.alpha2", error("inhalation_(Intercept)"));
  law.names.forEach((second, i) => {
    for (const [j, first] of law.names.slice(0, i).entries())
      actual.set(`se.r.${ROLES[j]}.${ROLES[i]}`, error(`cor(${first},${second})`));
  });
  return compare(shared, "20-burn-probit-normal-exponential", actual, tolerance);
}

async function discrimination(shared: string, all: Table): Promise<Check[]> {
  const [survived, died] = [99, 87].map((count, death) =>
    [...all.numbers("death").entries()]
      .filter(([, value]) => value === death)
      .slice(0, count)
      .map(([row]) => row),
  );
  const result = await discriminant({
    data: all.take([...survived, ...died]),
    group: "death",
    variables: { male: probit, flame: probit, ...CONTINUOUS },
    simulations: 100,
  });
  const actual = new Map<string, number>();
  ["survived", "died"].forEach((name, g) => {
    const { distribution, logLik } = result.groups[g];
    const [{ logRatio }] = result.predict(all.take([[survived, died][g][0]]));
    for (const [key, value] of exampleValues(distribution, `${name}.`)) actual.set(key, value);
    actual.set(`${name}.loglik`, logLik);
    actual.set(`${name}.misclassified_apparent`, result.errors.apparent.misclassified[g]);
    actual.set(`${name}.misclassified_holdout`, Number(result.errors.holdOut?.misclassified[g]));
    actual.set(`${name}.first_row_log_ratio_own_to_other`, g === 0 ? logRatio : -logRatio);
  });
  return compare(shared, "20-burn-discrimination", actual, (key) =>
    key.includes("misclassified") ? 1 : 2e-3,
  );
}

async function orderedPairs(shared: string): Promise<Check[]> {
  const data = readData(shared, "meps-2008").filter((row) => row < 2000);
  const health = { "factor(health)": cumulative({ link: "probit" }) };
  const serial = await fitWithoutCovariates(data, { ...health, "log(bmi)": gaussian() });
  const choric = await fitWithoutCovariates(data, { hypertension: probit, ...health });
  const actual = new Map([
    ["polyserial.loglik", Number(serial.logLik)],
    ["polyserial.mu", serial.parameter("bmi_(Intercept)").estimate],
    ["polyserial.sigma", serial.parameter("bmi.sigma").estimate],
    ["polychoric.alpha_hypertension", cutPointsOf(fittedDistribution(choric), "hypertension")[0]],
  ]);
  for (const [name, fitted, cut] of [
    ["polyserial", serial, "alpha"],
    ["polychoric", choric, "alpha_health"],
  ] as const) {
    const { estimate, sd } = fitted.parameter("theta");
    actual.set(`${name}.r`, estimate).set(`${name}.se.r`, sd);
    for (const [k, value] of cutPointsOf(fittedDistribution(fitted), "health").entries())
      actual.set(`${name}.${cut}${k + 1}`, value);
  }
  return compare(shared, "20-meps-polyserial-polychoric", actual, tolerance);
}

export async function validate(shared: string): Promise<Check[]> {
  const burns = readData(shared, "burn-injury");
  return [
    ...densities(shared),
    ...(await fourVariables(shared, burns)),
    ...(await discrimination(shared, burns)),
    ...(await orderedPairs(shared)),
  ];
}
