// Survey weights from a hierarchical Gaussian process (Lee, undated). The sample holds too few
// elementary schools; the weights put that right without raking or trimming.
import { detailTables, gaussianProcess, sampleMeans } from "@partialpool/mrp";
import { displayText } from "@partialpool/tables";
import { credit, population, schools, survey } from "./schools.js";

const result = gaussianProcess({
  survey,
  population,
  formula: "score ~ gp(type, poverty) + (1 | type)",
});
const weights = result.unitWeights();
const [{ estimate, sd, raw }] = result.estimates;
const [truth] = sampleMeans(schools, { outcome: "score" });

console.log(`${credit}\n`, result.hyperparameters);
console.log(
  `Mean score ${estimate.toFixed(1)} (sd ${sd.toFixed(1)}); raw ${raw.toFixed(1)}; true ${truth.estimate.toFixed(1)}`,
);
for (const table of detailTables({ weights }))
  console.log(`\n${table.title}\n${displayText(table, table.labelColumns)}`);
