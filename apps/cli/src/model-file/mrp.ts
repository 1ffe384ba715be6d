import * as z from "zod";
import { ENGINES } from "../flags.js";
import {
  flag,
  groupings,
  listOf,
  type ModelKind,
  modelFlags,
  OUTPUTS,
  shared,
  text,
  texts,
} from "./shared.js";

const mrpFile = z.strictObject({
  kind: z.literal("mrp"),
  survey: text("A CSV file of respondents."),
  population: text("A CSV file of cells."),
  count: text("The population's column of counts.").default("n"),
  areas: text("A CSV file of predictors of whole areas.").optional(),
  by: groupings("The groupings to estimate."),
  level: z.number().gt(0).lt(1).describe("The probability inside the intervals.").default(0.95),
  allowUnmatched: flag("Whether to go ahead when each table has levels that the other lacks."),
  engine: z.enum(ENGINES).default("mcmc"),
  ...shared.shape,
  report: text("An HTML file for the report.").optional(),
  baseline: texts("raking, poststratification, no-pooling, complete-pooling.").optional(),
  margin: groupings("The margins for raking."),
  truth: text("A CSV file of true values.").optional(),
  truthColumn: text("The column of true values.").optional(),
});

export const mrpKind: ModelKind = {
  schema: mrpFile,
  inputs: ["survey", "population", "areas", "truth", "neighbours"],
  outputs: [...OUTPUTS, "report"],
  async run(file: z.output<typeof mrpFile>) {
    const { runMrp } = await import("../commands/mrp.js");
    const { population, count, level } = file;
    const lists = {
      by: listOf(file.by),
      margin: listOf(file.margin),
      baseline: listOf(file.baseline),
    };
    await runMrp(file.survey, { ...modelFlags(file), population, count, level, ...lists });
  },
};
