// A multivariate conditional transformation model (Klein, Hothorn, Barbanti and Kneib 2022) of two
// skewed outcomes, simulated so that their dependence fades with age.
import { Random } from "@partialpool/distributions";
import { fitTransformation } from "@partialpool/transformation-models";

const random = new Random(1);
const data = Array.from({ length: 800 }, () => {
  const [age, shared] = [5 * random.uniform(), random.normal()];
  const lambda = 1 - age / 5;
  const own = (random.normal() - lambda * shared) / Math.hypot(1, lambda);
  return { age, stunting: Math.sinh(0.5 * shared + 0.1 * age), wasting: Math.exp(0.3 * own) };
});

const model = await fitTransformation({
  data,
  formula: ["stunting ~ age", "wasting ~ 1", "lambda ~ age"],
});
console.log(model.convention);
const ages = { age: [0, 2.5, 5] };
const resampled = await model.bootstrap({ replicates: 40 });
for (const [i, rho] of resampled
  .predict(ages, { type: "parameter", parameter: "spearman" })
  .entries())
  console.log(
    `Spearman's rho at age ${ages.age[i]}: ${rho.estimate.toFixed(2)} (${rho.lower.toFixed(2)} to ${rho.upper.toFixed(2)})`,
  );
const infant = model.jointDistribution({ age: 0.5 });
console.log(
  `Both high at six months: ${(1 - infant.cdf({ stunting: 0.5 }) - infant.cdf({ wasting: 1.2 }) + infant.cdf({ stunting: 0.5, wasting: 1.2 })).toFixed(3)}`,
);
console.log(
  `Median wasting, given a stunting of 1: ${infant.margin("wasting", { stunting: 1 }).quantile(0.5).toFixed(2)}`,
);
