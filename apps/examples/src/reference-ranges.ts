// Age-related reference ranges for a pair of skewed measurements (Stander et al. 2019), on simulated
// children. One child's eyes each look normal, and only their pair is unusual.
import { studentTCopula } from "@partialpool/copulas";
import { Random, shash } from "@partialpool/distributions";
import { waic } from "@partialpool/inference";
import { flagOutliers, joint, sinhArcsinhModel } from "@partialpool/joint-models";
import { fit, mcmc } from "@partialpool/regression";

const random = new Random(1, "eyes");
const truth = joint({ margins: [shash(), shash()], copula: studentTCopula({ parameter: "tau" }) });
const children = Array.from({ length: 200 }, () => {
  const age = 3 + 5 * random.uniform();
  const eye = [0.2 * Math.exp((3 - age) / 2) - 0.1, 0.08, 1.1, 0.8];
  const [left, right] = truth.jointDistribution?.([...eye, ...eye, 0.6]).draw(random) ?? [];
  return { age, left, right };
});
const data = [{ age: 5.5, left: -0.14, right: 0.1 }, ...children];

const model = await fit({
  ...sinhArcsinhModel({
    data,
    responses: ["left", "right"],
    covariates: ["age"],
    smooth: ["mu"],
    knots: 6,
  }),
  engine: mcmc({ chains: 1, draws: 200 }),
});
console.log("WAIC:", -2 * waic(model).elpd.estimate);

const ages = { age: [3, 5.5, 8] };
console.log(
  "At ages 3, 5.5 and 8: the median of the left eye, Kendall's tau, and the chance that both exceed 0.1",
);
console.table(model.predict(ages, { type: "parameter", parameter: "left.mu" }));
console.table(model.predict(ages, { type: "parameter", parameter: "tau" }));
console.table(model.predict(ages, { event: "left > 0.1 & right > 0.1" }));

const { counts, flags } = flagOutliers(model, { count: 100 });
console.log("Outliers:", counts, "The first child:", flags[0]);
