// Posterior moments without sampling (Greengard et al. 2022): counties' mean test scores, with an
// effect for each county and a random walk over ten bands of poverty.
import { detailTables, mrp } from "@partialpool/mrp";
import { moments, parameterTable } from "@partialpool/regression";
import { displayText } from "@partialpool/tables";
import { countyTruth, credit, population, survey } from "./schools.js";

const { fit, scores } = await mrp({
  survey,
  population,
  formula: "score ~ type + rw(poverty) + (1 | county)",
  engine: moments(),
  by: ["county"],
  finitePopulation: true,
  truth: countyTruth("score"),
});

console.log(`${credit}\n\n${displayText(parameterTable(fit.parameters))}\n`);
console.log(
  `Doubling the nodes moved nothing by more than ${fit.moments?.error.toPrecision(1)} sd.\n`,
);
console.log(displayText(detailTables({ scores })[0]));
