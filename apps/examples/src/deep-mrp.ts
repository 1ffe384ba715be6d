// Deep MRP by variational Bayes (Goplerud 2024): the share of each county's schools that met their
// target, from a stack of the paper's simple, deep, spline and combined models.
import { detailTables, mrp } from "@partialpool/mrp";
import { vb } from "@partialpool/regression";
import { displayText } from "@partialpool/tables";
import { countyTruth, credit, population, survey } from "./schools.js";

const deep = "(1 | (county + type + poverty)^2)";
const result = await mrp({
  survey,
  population,
  formula: "met_target ~ poverty + (1 | county + type)",
  stack: [`~ ${deep}`, "~ spline(poverty) + (1 | county + type)", `~ spline(poverty) + ${deep}`],
  engine: vb({ draws: 1000 }),
  by: ["county"],
  truth: countyTruth("met_target"),
});

console.log(credit);
for (const table of detailTables({ stacking: result.stacking, scores: result.scores }))
  console.log(`\n${table.title}\n${displayText(table, table.labelColumns)}`);
