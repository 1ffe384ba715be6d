// MRP (Gelman and Little 1997) where the truth is known: mean test scores of California's counties,
// from 200 of its 6,194 schools. Writes the input files to a folder, then runs the command on them.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { schoolPopulation, schoolSample } from "@partialpool/datasets";
import { groupBy, readCsv, sumBy, writeCsv } from "@partialpool/tables";

const folder = process.argv[2] ?? "out";
const schools = readCsv(schoolPopulation.csv);

// The census table knows each school's county, type and share of subsidised meals, but no scores.
const cellColumns = ["county", "type", "meals"];
const cells = groupBy(schools, cellColumns);
const counties = groupBy(schools, ["county"]);
const sizes = sumBy(counties);
const countyMeans = (column: string): Float64Array =>
  sumBy(counties, schools.numbers(column)).map((total, g) => total / sizes[g]);

const files = {
  "survey.csv": schoolSample.csv,
  "cells.csv": writeCsv(schools.select(cellColumns).take(cells.firstRow).with("n", sumBy(cells))),
  "counties.csv": writeCsv({ county: counties.labels.flat(), county_meals: countyMeans("meals") }),
  "truth.csv": writeCsv({ county: counties.labels.flat(), truth: countyMeans("score") }),
};
mkdirSync(folder, { recursive: true });
for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);

const args = ["mrp", join(folder, "survey.csv")].concat(
  ["--population", join(folder, "cells.csv")],
  ["--areas", join(folder, "counties.csv")],
  ["--formula", "score ~ meals + county_meals + type + (1 | county)"],
  ["--by", "county"],
  ["--truth", join(folder, "truth.csv")],
  ["--report", join(folder, "report.html")],
);
console.log(`Data: ${schoolSample.credit}.\n`);
console.log(
  `$ partialpool ${args.map((arg) => (arg.includes(" ") ? `'${arg}'` : arg)).join(" ")}\n`,
);
const command = createRequire(import.meta.url).resolve("@partialpool/cli/bin/partialpool.js");
process.exitCode =
  spawnSync(process.execPath, [command, ...args], { stdio: "inherit" }).status ?? 1;
