import { schoolPopulation, schoolSample } from "@partialpool/datasets";
import { groupBy, readCsv, sumBy } from "@partialpool/tables";

function read({ csv }, name) {
  const table = readCsv(csv, { name });
  return table.with(
    "poor",
    table.numbers("meals").map((meals) => Number(meals > 50)),
  );
}

export const survey = read(schoolSample, "survey.csv");
export const schools = read(schoolPopulation, "cells.csv");

const columns = ["county", "type", "poor"];
const groups = groupBy(schools, columns);
export const cells = schools.select(columns).take(groups.firstRow).with("n", sumBy(groups));

const counties = groupBy(schools, ["county"]);
const sizes = sumBy(counties);
export const countyMeans = (column) => ({
  county: counties.labels.flat(),
  [`county_${column}`]: sumBy(counties, schools.numbers(column)).map(
    (total, g) => total / sizes[g],
  ),
});

/** The table with `change` applied to every cell of one column. */
export const recode = (table, name, change) =>
  table.with(
    name,
    table.toRecords().map((record, row) => change(record[name], row)),
  );

export const estimateOf = ({ estimates }, by) =>
  estimates.find((estimate) => JSON.stringify(estimate.by) === JSON.stringify(by));
