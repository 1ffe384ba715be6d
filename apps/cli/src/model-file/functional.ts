import * as z from "zod";
import { dataKeys } from "./data-keys.js";
import { flag, type ModelKind, OUTPUTS, shared, text, texts, whole } from "./shared.js";
import { commonKeys } from "./transformation.js";

const componentKeys = {
  curve: texts("The columns that tell the curves apart."),
  group: text("The column of the groups that the curves are nested in.").optional(),
  size: whole(4, "The number of spline functions."),
  period: z.number().positive().describe("Makes the functions repeat.").optional(),
  weights: z
    .union([z.enum(["equal", "inverse-variance"]), z.record(z.string(), z.number())], {
      error: "expected equal, inverse-variance, or a number for each outcome",
    })
    .optional(),
  explained: z.number().describe("The share of the joint variance to keep.").optional(),
};

const sumToZero = flag("Whether each component's scores sum to zero.");
const term = z.strictObject({
  response: text("The name of an outcome."),
  term: text("As in s(t):x."),
  parameter: text("As in sigma.").optional(),
});

const functionalFile = z.strictObject({
  kind: z.literal("functional"),
  data: text("A CSV file."),
  time: text("The column of the times."),
  outcomeColumn: text("In long data, the column that names each row's outcome.").optional(),
  outcomes: z.record(
    z.string(),
    z.strictObject({
      formula: shared.shape.formula,
      family: text("NAME or NAME:LINK.").optional(),
    }),
  ),
  processes: z
    .array(
      z.strictObject({
        group: texts("Whose scores they are."),
        columns: z.array(z.string()).min(1),
        sumToZero,
      }),
    )
    .describe("Processes whose functions the table holds.")
    .optional(),
  estimate: z
    .strictObject({
      ...componentKeys,
      windows: whole(7, "The number of local fits."),
      halfWidth: z
        .number()
        .positive()
        .describe("How far a window reaches to each side.")
        .optional(),
      sumToZero,
    })
    .describe("Estimates the processes' functions first.")
    .optional(),
  engine: z.enum(["mcmc", "reml", "ml", "ubre"]).default("mcmc"),
  ...shared.pick({ prior: true, fix: true }).shape,
  grid: text("A CSV file of rows for componentCurves and jointTest.").optional(),
  componentCurves: flag("Whether to show each component's effect on the grid."),
  jointTest: z.tuple([term, term]).describe("Two effects to test together on the grid.").optional(),
  worm: flag("Whether to add each outcome's worm plot to the JSON."),
  scoresOut: text("A CSV file for the scores.").optional(),
  residualsOut: text("A CSV file for the quantile residuals.").optional(),
  ...commonKeys,
});

const pcaFile = z.strictObject({
  kind: z.literal("functional-pca"),
  data: text("A CSV file with a row for each curve and time."),
  time: text("The column of the times."),
  outcomes: texts("The columns of the curves' values."),
  ...componentKeys,
  scoresOut: text("A CSV file for the scores.").optional(),
  ...dataKeys,
  ...shared.pick({ $schema: true, out: true, report: true }).shape,
});

export type FunctionalFile = z.output<typeof functionalFile>;
export type PcaFile = z.output<typeof pcaFile>;

export const functionalKinds: Readonly<Record<string, ModelKind>> = {
  functional: {
    schema: functionalFile,
    inputs: ["data", "grid"],
    outputs: [...OUTPUTS, "scoresOut", "residualsOut"],
    async run(file: FunctionalFile) {
      await (await import("../functional/run.js")).runFunctional(file);
    },
  },
  "functional-pca": {
    schema: pcaFile,
    inputs: ["data"],
    outputs: ["out", "report", "scoresOut"],
    async run(file: PcaFile) {
      await (await import("../functional/pca.js")).runPca(file);
    },
  },
};
