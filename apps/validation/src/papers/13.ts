// Klein, Hothorn, Barbanti and Kneib (2022): multivariate conditional transformation models.
import type { Table } from "@partialpool/tables";
import { fitTransformation, type TransformationFit } from "@partialpool/transformation-models";
import type { Check } from "../check.js";
import { compare, readData } from "../reference.js";

const SUPPORT = { Hg: [11, 20], BMI: [16, 35], Bfat: [5, 36] } as const;

/** The log-likelihood, and each Bernstein coefficient as in `speed.theta0`. */
function baseValues({ logLik, parameters }: TransformationFit): Map<string, number> {
  const thetas = parameters.map(
    ({ name, estimate }) => [name.replace("_theta", ".theta"), estimate] as const,
  );
  return new Map(thetas).set("loglik", Number(logLik));
}

async function cars(shared: string): Promise<Check[]> {
  const fitted = await fitTransformation({
    data: readData(shared, "cars"),
    formula: ["speed ~ 1", "dist ~ 1"],
    support: { speed: [4, 25], dist: [0, 120] },
    parameterisation: "conditional",
  });
  const { estimate, sd } = fitted.parameter("lambda(dist,speed)_(Intercept)");
  const actual = baseValues(fitted).set("lambda", estimate).set("se_lambda", sd);
  for (const measure of ["correlation", "spearman", "kendall"] as const)
    actual.set(measure, fitted.jointDistribution({}).matrix(measure)[1][0]);
  return compare(shared, "13-cars-density", actual, (key) => (/theta|se_/.test(key) ? 5e-3 : 1e-3));
}

async function trivariate(shared: string, data: Table): Promise<Check[]> {
  const responses = Object.keys(SUPPORT);
  const fitted = await fitTransformation({
    data,
    formula: [...responses, "lambda"].map((left) => `${left} ~ male`),
    support: SUPPORT,
    parameterisation: "conditional",
  });
  const actual = baseValues(fitted);
  for (const [j, response] of responses.entries()) {
    actual.set(`beta_${response}`, fitted.parameter(`${response}_male`).estimate);
    for (const [k, earlier] of responses.slice(0, j).entries()) {
      const pair = `${j + 1}${k + 1}`;
      for (const [male, column] of ["(Intercept)", "male"].entries()) {
        const { estimate, sd } = fitted.parameter(`lambda(${response},${earlier})_${column}`);
        const key = `lambda${pair}_${male ? "male" : "intercept"}`;
        actual.set(key, estimate).set(`se_${key}`, sd);
        actual.set(
          `corr${pair}_at_${male}`,
          fitted.jointDistribution({ male }).matrix("correlation")[j][k],
        );
      }
    }
  }
  return compare(shared, "13-athletes-trivariate", actual, (key, expected) =>
    key.startsWith("se_") ? 0.03 * expected[key] : key.includes("theta") ? 1e-2 : 2e-3,
  );
}

async function logisticMargins(shared: string, data: Table): Promise<Check[]> {
  const joint = await fitTransformation({
    data,
    formula: ["BMI ~ male", "Bfat ~ male", "lambda ~ male"],
    support: { BMI: SUPPORT.BMI, Bfat: SUPPORT.Bfat },
    link: "logit",
  });
  const actual = new Map([
    ["joint.loglik", Number(joint.logLik)],
    ["joint.lambda_intercept", joint.parameter("lambda(Bfat,BMI)_(Intercept)").estimate],
    ["joint.lambda_male", joint.parameter("lambda(Bfat,BMI)_male").estimate],
  ]);
  for (const name of ["BMI", "Bfat"] as const) {
    const separate = await fitTransformation({
      data,
      formula: `${name} ~ male`,
      support: { [name]: SUPPORT[name] },
      link: "logit",
    });
    const { estimate, sd } = separate.parameter("male");
    actual.set(`separate.beta_${name}`, estimate).set(`separate.se_beta_${name}`, sd);
    actual.set(`separate.loglik_${name}`, Number(separate.logLik));
    actual.set(`joint.beta_${name}`, joint.parameter(`${name}_male`).estimate);
  }
  return compare(shared, "13-athletes-logistic-margins", actual, (key, expected) =>
    key.includes(".se_") ? 0.03 * expected[key] : 5e-3,
  );
}

export async function validate(shared: string): Promise<Check[]> {
  const athletes = readData(shared, "ais-athletes");
  return [
    ...(await cars(shared)),
    ...(await trivariate(shared, athletes)),
    ...(await logisticMargins(shared, athletes)),
  ];
}
