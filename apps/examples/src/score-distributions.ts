// Reading a distributional regression (Stadlmann 2021): how poverty moves the whole distribution of
// schools' scores, which covariates matter, and what orthogonal parameters change. Writes a report.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fisherInformation, gumbelMin, logNormal, orthogonal } from "@partialpool/distributions";
import {
  hierarchicalPartitioning,
  importanceTable,
  influence,
  predictedDistributions,
  quantityTable,
  relativeWeights,
  scenarioQuantities,
  scenarios,
} from "@partialpool/interpretation";
import { distributionPlot, importancePlot, influencePlot, report } from "@partialpool/plots";
import { fit, ml } from "@partialpool/regression";
import { displayText } from "@partialpool/tables";
import { credit, survey as data } from "./schools.js";

const engine = ml();
const formula = ["score ~ meals + type", "sigma ~ meals + type"];
const model = await fit({ data, formula, family: logNormal(), engine });

const poverty = scenarios(model, { vary: "meals", values: [10, 50, 90] });
const quantities = ["mean", "sd", "gini", "under 600 = cdf(600)"];
const table = quantityTable(scenarioQuantities(model, poverty, { quantities }));
console.log(`${credit}\n\n${displayText(table, 2)}`);

const partitioned = await hierarchicalPartitioning(model, { measure: "cox-snell" });
for (const found of [partitioned, await relativeWeights(model, { measure: "cox-snell" })])
  console.log(`\n${found.method}\n${displayText(importanceTable(found), 2)}`);

const { correlation } = fisherInformation(gumbelMin(), [0, 1]);
console.log(
  `\nA Gumbel's location and scale are estimated with correlation ${correlation.toFixed(2)}.`,
);
for (const family of [gumbelMin(), orthogonal(gumbelMin())]) {
  const constantScale = await fit({ data, formula: formula[0], family, engine });
  const slope = constantScale.parameter("meals").estimate.toFixed(3);
  console.log(`${family.id}: slope ${slope}, log-likelihood ${constantScale.logLik?.toFixed(2)}`);
}

const figures = [
  distributionPlot(predictedDistributions(model, poverty), { rug: data.numbers("score") }),
  influencePlot(influence(model, "meals", { scenarios: scenarios(model, { vary: "type" }) })),
  importancePlot(partitioned),
];
const folder = process.argv[2] ?? "out";
const path = join(folder, "score-distributions.html");
mkdirSync(folder, { recursive: true });
writeFileSync(
  path,
  report(
    "Schools' scores",
    figures.map((svg) => ({ kind: "figure", svg })),
  ),
);
console.log(`\nThe figures are in ${path}`);
