import { type Dataset, londonExam, schoolPopulation, schoolSample } from "@partialpool/datasets";
import { cellsFromMicrodata } from "@partialpool/mrp";
import { readCsv, writeCsv } from "@partialpool/tables";
import { type Analysis, BLANK, type Exploration, type Role, type Source } from "../analysis.js";

export type ExampleName = "schools" | "exam";

export interface Example {
  readonly analysis: Analysis;
  readonly credit: string;
  readonly map?: string;
  readonly scenarios?: Exploration["scenarios"];
}

const source = (name: string, role: Role, csv: string): Source => ({
  id: `example ${name}`,
  file: new File([csv], name, { type: "text/csv" }),
  role,
  layout: {},
});

const creditOf = ({ credit, licence }: Dataset): string => `Data: ${credit}. Licence: ${licence}.`;

export function example(name: ExampleName): Example {
  if (name === "exam")
    return {
      analysis: {
        ...BLANK,
        sources: [source("exam.csv", "data", londonExam.csv)],
        formulas: ["score ~ s(reading) + girl + (1 | school)", "sigma ~ reading + girl"],
      },
      credit: creditOf(londonExam),
      scenarios: [{ values: { reading: -1 } }, { values: { reading: 1.5, girl: 1 } }],
    };
  const cells = cellsFromMicrodata(readCsv(schoolPopulation.csv), {
    by: ["county", "type", "meals"],
  });
  return {
    analysis: {
      ...BLANK,
      sources: [
        source("survey.csv", "data", schoolSample.csv),
        source("cells.csv", "population", writeCsv(cells)),
      ],
      formulas: ["score ~ meals + type + (1 | county)"],
      by: ["county"],
    },
    credit: creditOf(schoolSample),
    map: "us-counties:CA",
  };
}
