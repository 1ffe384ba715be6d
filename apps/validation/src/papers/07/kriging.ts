// Lang et al. (2014). With the variances held the posterior is normal, and is solved for directly.
import {
  isSmoothTerm,
  kriging as knotsOf,
  type SmoothTerm,
  smoothColumns,
} from "@partialpool/formula";
import { dot, multiplyVector } from "@partialpool/linalg";
import { type Fit, fit } from "@partialpool/regression";
import { demmlerReinsch, kriging, type Points } from "@partialpool/splines-and-penalties";
import { join } from "@partialpool/tables";
import type { Check } from "../check.js";
import { compare, readData } from "../reference.js";

function smoothOf(model: Fit, label: string): { term: SmoothTerm; first: number } {
  const block = model.model.blocks.find(({ term }) => term.label === label);
  if (!block || !isSmoothTerm(block.term)) throw new Error(`The model has no ${label}.`);
  return { term: block.term, first: block.first };
}

async function validateKriging(shared: string): Promise<Check[]> {
  const districts = readData(shared, "zambia-districts");
  const data = join(readData(shared, "zambia-nutrition"), districts, ["district"]);
  const ages = data.numbers("agechild");
  const [youngest, oldest] = [Math.min(...ages), Math.max(...ages)];
  const margin = 0.01 * (oldest - youngest);
  const [east, north] = [districts.numbers("x"), districts.numbers("y")];
  // The length scale is that of all districts, two of which have no children in the sample.
  const rho = kriging([east, north]).lengthScale;
  const model = await fit({
    data,
    formula: `stunting ~ s(agechild, bs = "ps", k = 22, range = c(${youngest - margin}, ${oldest + margin})) + kriging(x, y, range = ${rho})`,
    terms: [knotsOf({ knots: districts.filter((row) => row % 2 === 0) })],
    fixed: {
      "sd(s(agechild))": Math.sqrt(0.005),
      "sd(kriging(x,y))": Math.sqrt(0.02),
      sigma: Math.sqrt(0.8),
    },
  });

  const intercept = model.parameter("(Intercept)");
  const actual = new Map([
    ["rho", rho],
    ["mean.intercept", intercept.estimate],
    ["sd.intercept", intercept.sd],
  ]);
  const record = (key: string, label: string, point: Points): void => {
    const { term, first } = smoothOf(model, label);
    const row = smoothColumns(term, point).data;
    const covariance = model.posterior.covariance(term.coefficients.map((_, j) => first + j));
    actual.set(`mean.${key}`, dot(row, model.posterior.centre.subarray(first, first + row.length)));
    actual.set(`sd.${key}`, Math.sqrt(dot(row, multiplyVector(covariance, row))));
  };
  for (let age = youngest; age <= oldest; age++) record(`f_age(${age})`, "s(agechild)", [age]);
  for (let row = 0; row < districts.rows; row++)
    record(`field[${districts.cell("district", row)}]`, "kriging(x,y)", [
      [east[row]],
      [north[row]],
    ]);

  const spectrum = (label: string, points: Points): Float64Array => {
    const { gram, roughness } = demmlerReinsch(smoothOf(model, label).term.basis, points);
    return Float64Array.from(roughness, (value, k) => value / gram[k]).sort();
  };
  const freedom = (values: Float64Array, lambda: number): number =>
    values.reduce((sum, value) => sum + 1 / (1 + lambda * value), 0);
  const field = spectrum("kriging(x,y)", [data.numbers("x"), data.numbers("y")]);
  const age = spectrum("s(agechild)", ages);
  actual.set("field.eigen_min", field[0]);
  actual.set("field.eigen_max", Math.max(...field));
  actual.set("field.df_at_lambda_40", freedom(field, 40));
  actual.set("age.eigen_3rd_smallest", age[2]);
  actual.set("age.eigen_max", Math.max(...age));
  actual.set("age.df_at_lambda_160", freedom(age, 160));
  return compare(shared, "07-zambia-kriging", actual, (key, all) => 1e-5 * Math.abs(all[key]));
}

export function validate(shared: string): Promise<Check[]> {
  return validateKriging(shared);
}
