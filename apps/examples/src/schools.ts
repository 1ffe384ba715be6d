// The tables that the MRP examples share: 200 of California's 6,194 schools, and the truth about all.
import { schoolPopulation, schoolSample } from "@partialpool/datasets";
import { cellsFromMicrodata, sampleMeans } from "@partialpool/mrp";
import { readCsv } from "@partialpool/tables";

export const [survey, schools] = [schoolSample, schoolPopulation].map(({ csv }) => {
  const table = readCsv(csv);
  return table.with(
    "poverty",
    table.numbers("meals").map((percent) => Math.min(Math.floor(percent / 10), 9)),
  );
});

export const population = cellsFromMicrodata(schools, { by: ["county", "type", "poverty"] });

export function countyTruth(outcome: string): object[] {
  const means = sampleMeans(schools, { outcome, by: ["county"] });
  return means.map(({ by, estimate }) => ({ ...by, truth: estimate }));
}

export const credit = `Data: ${schoolSample.credit}.`;
