// With the variances held the posterior is normal. It is solved for, and sampled in both parametrisations.
import { kriging as knotsOf } from "@partialpool/formula";
import { type Fit, type FitOptions, fit, mcmc } from "@partialpool/regression";
import { demmlerReinsch, kriging, type Points } from "@partialpool/splines-and-penalties";
import { join } from "@partialpool/tables";
import type { Check } from "../../check.js";
import { inSds, Moments, pSpline, smoothOf } from "../../posterior.js";
import { compare, labelled, readData } from "../../reference.js";

export async function validateKriging(shared: string): Promise<Check[]> {
  const districts = readData(shared, "zambia-districts");
  const data = join(readData(shared, "zambia-nutrition"), districts, ["district"]);
  const [east, north] = [districts.numbers("x"), districts.numbers("y")];
  // The length scale is that of all districts, two of which have no children in the sample.
  const rho = kriging([east, north]).lengthScale;
  const options: FitOptions = {
    data,
    formula: `stunting ~ ${pSpline(data, "agechild")} + kriging(x, y, range = ${rho})`,
    terms: [knotsOf({ knots: districts.filter((row) => row % 2 === 0) })],
    fixed: {
      "sd(s(agechild))": Math.sqrt(0.005),
      "sd(kriging(x,y))": Math.sqrt(0.02),
      sigma: Math.sqrt(0.8),
    },
  };

  const ages = [0, 6, 12, 24, 36, 48, 59];
  const valuesOf = (fitted: Fit): Map<string, number> => {
    const moments = new Moments(fitted);
    moments.addParameter("intercept", "(Intercept)");
    moments.addTerm(
      ages.map((age) => `f_age(${age})`),
      "s(agechild)",
      { agechild: ages },
    );
    moments.addTerm(
      Array.from(districts.numbers("district"), (district) => `field[${district}]`),
      "kriging(x,y)",
      districts,
    );
    return moments.actual;
  };
  const model = await fit(options);
  const actual = valuesOf(model).set("rho", rho);

  const spectrum = (label: string, points: Points): Float64Array => {
    const { gram, roughness } = demmlerReinsch(smoothOf(model, label).term.basis, points);
    return Float64Array.from(roughness, (value, k) => value / gram[k]).sort();
  };
  const freedom = (values: Float64Array, lambda: number): number =>
    values.reduce((sum, value) => sum + 1 / (1 + lambda * value), 0);
  const field = spectrum("kriging(x,y)", [data.numbers("x"), data.numbers("y")]);
  const age = spectrum("s(agechild)", data.numbers("agechild"));
  actual.set("field.eigen_min", field[0]);
  actual.set("field.eigen_max", Math.max(...field));
  actual.set("field.df_at_lambda_40", freedom(field, 40));
  actual.set("age.eigen_3rd_smallest", age[2]);
  actual.set("age.eigen_max", Math.max(...age));
  actual.set("age.df_at_lambda_160", freedom(age, 160));
  const name = "07-zambia-kriging";
  const checks = compare(shared, name, actual, (key, all) => 1e-5 * Math.abs(all[key]));
  for (const diagonal of [true, false]) {
    const engine = mcmc({ sampler: "blocks", diagonal, draws: 400 });
    const drawn = valuesOf(
      await fit({ ...options, engine, priors: ["Intercept ~ flat()", "trend ~ flat()"] }),
    );
    const sampled = compare(shared, name, drawn, inSds(0.15, 0.1)).filter(({ key }) =>
      /^(mean|sd)\./.test(key),
    );
    checks.push(...labelled(diagonal ? "diagonal sampler" : "blocks", sampled));
  }
  return checks;
}
