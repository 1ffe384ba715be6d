import * as z from "zod";
import { ENGINES } from "../flags.js";
import { DRAW_TYPES, type PopulationFlags, WEIGHT_SCALES } from "../program/mrp.js";
import { dataKeys } from "./data-keys.js";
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
  whole,
} from "./shared.js";

const population = z.strictObject({
  survey: text("A CSV file of respondents."),
  population: text("A CSV file of cells."),
  count: text("The population's column of counts.").default("n"),
  areas: text("A CSV file of predictors of whole areas.").optional(),
  by: groupings("The groupings to estimate."),
  level: z.number().gt(0).lt(1).describe("The probability inside the intervals.").default(0.95),
  allowUnmatched: flag("Whether to go ahead when each table has levels that the other lacks."),
  contrast: texts("Differences, as in 'age=18-29 vs age=70+'.").optional(),
  weightsOut: text("A CSV file for the survey with the weights that the model implies.").optional(),
  weightsScale: z.enum(WEIGHT_SCALES).describe("What those weights add up to.").optional(),
});

/** The keys that need a type or a list. `modelFlags` carries the others over. */
function populationFlags(file: z.output<typeof population>): PopulationFlags {
  const { population: cells, count, level } = file;
  return { population: cells, count, level, by: listOf(file.by), contrast: listOf(file.contrast) };
}

const numberOrFile = (meaning: string): z.ZodType<number | string | undefined> =>
  z
    .union([z.number(), z.string().min(1)], { error: "expected a number, or a CSV file" })
    .describe(meaning)
    .optional();

const mrpFile = z.strictObject({
  kind: z.literal("mrp"),
  ...population.shape,
  engine: z.enum(ENGINES).default("mcmc"),
  ...shared.shape,
  check: flag("Whether only to show how the tables' levels match."),
  question: texts("Outcomes, each of which takes the formula's right side.").optional(),
  quantity: text("mean, shares, sd, below=X, above=X or quantile=P.").optional(),
  calibrate: numberOrFile("The population's known mean, or a file of areas' known means."),
  finitePopulation: flag("Whether to estimate the mean of the very people in each subgroup."),
  weights: text("The survey's column of weights.").optional(),
  stack: texts("The formulas of further models, to blend with the first.").optional(),
  crossValidate: flag("Whether to score the model on respondents that it has not seen."),
  folds: whole(2, "For stacking and cross-validation."),
  foldsBy: texts("Columns whose groups are left out whole.").optional(),
  predictiveChecks: flag("Whether to set the survey beside others simulated from the model."),
  map: text("For the report: us-states, us-counties, or as in us-counties:CA.").optional(),
  mapFile: text("For the report: a GeoJSON file of areas.").optional(),
  mapProperty: text("The GeoJSON property that names an area.").optional(),
  baseline: texts("weighted, raking, poststratification, no-pooling, complete-pooling.").optional(),
  margin: groupings("The margins for raking."),
  truth: text("A CSV file of true values.").optional(),
  truthColumn: text("The column of true values.").optional(),
});

export const mrpKind: ModelKind = {
  schema: mrpFile,
  inputs: ["survey", "population", "areas", "truth", "neighbours", "calibrate", "mapFile"],
  outputs: [...OUTPUTS, "weightsOut"],
  async run(file: z.output<typeof mrpFile>) {
    const { runMrp } = await import("../commands/mrp.js");
    await runMrp(file.survey, {
      ...modelFlags(file),
      ...populationFlags(file),
      question: listOf(file.question),
      calibrate: listOf(file.calibrate)?.[0],
      stack: listOf(file.stack),
      foldsBy: listOf(file.foldsBy)?.join(),
      map: file.mapFile ?? file.map,
      margin: listOf(file.margin),
      baseline: listOf(file.baseline),
    });
  },
};

const processFile = z.strictObject({
  kind: z.literal("gp"),
  ...population.shape,
  family: text("gaussian or binomial.").optional(),
  ...dataKeys,
  ...shared.pick({
    $schema: true,
    out: true,
    report: true,
    fix: true,
    draws: true,
    seed: true,
    drawsOut: true,
  }).shape,
  formula: text("As in 'y ~ gp(age, region) + (1 | region)'."),
  groupMeans: numberOrFile("What is known of the groups' means."),
  groupSd: z.number().min(0).describe("How far they may be off, on the link's scale.").optional(),
  groupCovariance: text("A CSV file with a column for each row of the means.").optional(),
  cellsOut: text("A CSV file for every cell's posterior mean and sd.").optional(),
  drawsOf: z.enum(DRAW_TYPES).describe("What is drawn of each cell.").optional(),
});

export const processKind: ModelKind = {
  schema: processFile,
  inputs: ["survey", "population", "areas", "groupMeans", "groupCovariance"],
  outputs: ["out", "report", "drawsOut", "weightsOut", "cellsOut"],
  async run(file: z.output<typeof processFile>) {
    const { runProcess } = await import("../commands/gaussian-process.js");
    await runProcess(file.survey, {
      ...modelFlags({ ...file, engine: "" }),
      ...populationFlags(file),
      formula: file.formula,
      family: file.family,
      groupMeans: listOf(file.groupMeans)?.[0],
    });
  },
};

const cellsFile = z.strictObject({
  kind: z.literal("cells"),
  microdata: text("A CSV file of people; with margins, the table to rake.").optional(),
  by: texts("The microdata's columns that make a cell.").optional(),
  weight: text("How many people each row stands for.").optional(),
  margin: texts("CSV files of known counts.").optional(),
  count: text("The column of counts in the margins and the result.").default("n"),
  ...dataKeys,
  ...shared.pick({ $schema: true, out: true }).shape,
});

export const cellsKind: ModelKind = {
  schema: cellsFile,
  inputs: ["microdata", "margin"],
  outputs: ["out"],
  async run(file: z.output<typeof cellsFile>) {
    const { runCells } = await import("../commands/cells.js");
    await runCells(file.microdata, {
      ...modelFlags({ ...file, formula: [], engine: "" }),
      count: file.count,
      by: listOf(file.by),
      margin: listOf(file.margin),
    });
  },
};
