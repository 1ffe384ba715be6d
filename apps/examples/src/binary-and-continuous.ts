// Copula regression of a binary and a continuous response (Klein et al. 2018), poststratified: the
// share of each county's schools that both missed their target and scored under 600, beside the truth.
import { binomial, gaussian, gumbelMax, gumbelMin, logistic } from "@partialpool/distributions";
import { averagePrediction, rankJointModels } from "@partialpool/joint-models";
import { poststratify } from "@partialpool/mrp";
import { reml } from "@partialpool/regression";
import { countyTruth, credit, population, survey } from "./schools.js";

const EVENT = 'met_target == "No" & score < 600';

const ranking = await rankJointModels({
  data: survey,
  formula: ["met_target ~ poverty + type", "score ~ poverty + type + (1 | county)"],
  margins: [binomial({ link: "probit" }), [gaussian(), logistic(), gumbelMin(), gumbelMax()]],
});
console.log(credit);
console.table(ranking.models.slice(0, 5), ["name", "value", "tau"]);

const model = await ranking.best.refit({ engine: reml({ draws: 300 }) });
console.table(averagePrediction(model, { type: "parameter", parameter: "tau" }), [
  "estimate",
  "lower",
  "upper",
]);

const { estimates } = poststratify(model, population, {
  by: ["county"],
  quantity: { event: EVENT },
});
const truth = countyTruth(`I(${EVENT})`);
const counties = estimates.map(({ population: schools, estimate, lower, upper }, k) => ({
  ...truth[k],
  schools,
  estimate,
  lower,
  upper,
}));
console.log(`The share of schools with ${EVENT}, in the largest counties:`);
console.table(counties.sort((a, b) => b.schools - a.schools).slice(0, 8));
