// One law for binary, ordinal and continuous variables, and a discriminant made of two such laws
// (de Leon, Wu and Withanage), on California's schools.
import { binomial, cumulative, gaussian, logNormal } from "@partialpool/distributions";
import { discriminant, fittedDistribution, joint } from "@partialpool/joint-models";
import { fit, ml } from "@partialpool/regression";
import { credit, survey } from "./schools.js";

const data = survey.with(
  "need",
  survey.numbers("meals").map((percent) => Number(percent > 25) + Number(percent > 60)),
);
const ordered = cumulative({ link: "probit" });

const model = await fit({
  data,
  formula: ["met_target ~ 1", "need ~ 1", "score ~ 1"],
  family: joint({ margins: [binomial({ link: "robit5" }), ordered, logNormal()] }),
  engine: ml(),
});
const law = fittedDistribution(model);
console.log(credit);
console.table(law.associations());
console.log(
  "The mean score at high need, if the target was met:",
  law.mean("score", { need: 2, met_target: 1 }),
);

const { errors } = await discriminant({
  data,
  group: "met_target",
  variables: { need: ordered, score: gaussian() },
  shared: ["score.sigma"],
  simulations: 2000,
});
console.log("Errors in telling who met the target:");
console.table(errors, ["rate"]);
