// The effect of spending on poor health, when unobserved need raises both (Marra et al. 2023). The
// people are simulated, and their spending has no effect at all. Their plan is the instrument.

import { gaussianCopula } from "@partialpool/copulas";
import { binomial, Random, Tweedie, tweedie } from "@partialpool/distributions";
import { instrumentTest, joint, partialEffect, residualInclusion } from "@partialpool/joint-models";
import { fit, ubre } from "@partialpool/regression";

const random = new Random(1, "spending");
const need = gaussianCopula().at(0.5);
const data = Array.from({ length: 1500 }, () => {
  const [age, generous] = [random.uniform(), random.integer(2)];
  const [u, v] = need.draw(random);
  const spending = new Tweedie({
    mu: Math.exp(-1.5 + Math.sin(3 * age) + 1.5 * generous),
    sigma: 3,
    nu: 1.5,
  }).quantile(v);
  return { age, generous, spending, poor: Number(u > 0.85 - 0.2 * age) };
});

const margins = [binomial({ link: "probit" }), tweedie()];
const options = {
  data,
  formula: ["poor ~ spending + age", "spending ~ generous + s(age, k = 6)"],
  engine: ubre({ draws: 500 }),
};
const model = await fit({ ...options, family: joint({ margins }) });
const included = await residualInclusion({ ...options, margins, replicates: 20 });

console.log("The average effect of one more unit of spending, which is truly 0:");
const effects = { joint: model, naive: included.naive };
console.table(
  Object.entries(effects).map(([name, fitted]) => ({
    name,
    ...partialEffect(fitted, { variable: "spending" })[0],
  })),
  ["name", "estimate", "lower", "upper"],
);
console.log("The coefficient by residual inclusion:", included.parameters[1]);
console.log("The dependence, which tests for endogeneity:", model.parameter("theta"));
console.log("The instrument:", instrumentTest(model));
