// The kinds of model file for the commands in program.ts, whose flags are their keys.
import * as z from "zod";
import { ENGINES } from "../flags.js";
import { dataKeys } from "../model-file/data-keys.js";
import {
  flag,
  listOf,
  type ModelKind,
  modelFlags,
  OUTPUTS,
  shared,
  text,
  texts,
  whole,
} from "../model-file/shared.js";
import { sweepKeys } from "./engine-keys.js";
import { CHOICES } from "./program.js";

const tableKeys = { ...dataKeys, ...shared.pick({ $schema: true, out: true }).shape };
const numbers = (meaning: string): z.ZodOptional<z.ZodArray<z.ZodNumber>> =>
  z.array(z.number()).describe(meaning).optional();

const resampleFile = z.strictObject({
  kind: z.literal("resample"),
  data: text("A CSV file."),
  engine: z.enum(ENGINES).default("reml"),
  ...shared.shape,
  method: z.enum(CHOICES.method).optional(),
  replicates: whole(2, "How many; in bias correction, in each round."),
  by: texts("The columns of the clusters, or '' for none.").optional(),
  units: z.enum(CHOICES.units).describe("What the cases bootstrap draws.").optional(),
  balanced: flag("For cases: whether every unit is used equally often."),
  interval: z.enum(CHOICES.interval).optional(),
  level: z.number().describe("The probability inside the intervals.").optional(),
  innerReplicates: whole(2, "For bootstrap-t."),
  dropSingular: flag("Whether replicates with a variance of zero are left out."),
  shuffle: z.enum(CHOICES.shuffle).describe("For permutation.").optional(),
  rounds: whole(1, "Of bias correction."),
});

const varianceFile = z.strictObject({
  kind: z.literal("variance"),
  data: text("A CSV file."),
  formula: text("The outcome's formula, with at most one grouping."),
  level1: text("The covariates of the level-1 variance, as in 'x + girl'.").optional(),
  omit: texts("Entries of the level-1 matrix to hold at zero.").optional(),
  scale: z.enum(CHOICES.scale).optional(),
  engine: z.enum(CHOICES.engine).optional(),
  update: z.enum(CHOICES.update).describe("For mcmc.").optional(),
  ...shared.pick({ chains: true, draws: true, seed: true, drawsOut: true, save: true }).shape,
  ...sweepKeys,
  matrixPrior: numbers("For inverse-wishart: the prior's freedom, and its scale row by row."),
  categoryPrior: numbers("For gibbs: the prior's freedom and variance."),
  at: text("A CSV file of rows to give the level-1 variance for.").optional(),
  report: shared.shape.report,
  variancesOut: text("A CSV file for the level-1 variances.").optional(),
  ...tableKeys,
});

const periodsFile = z.strictObject({
  kind: z.literal("periods"),
  data: text("A CSV file with one row for each episode."),
  duration: text("The column of how long it was observed."),
  event: text("The column that is 1 for an event, and 0 for censoring."),
  interval: z
    .number()
    .positive()
    .describe("The length of one interval of discrete time.")
    .optional(),
  merge: whole(1, "Intervals in a period."),
  cuts: numbers("For a piecewise-exponential model."),
  changes: text("A CSV file with one row for each change of a covariate.").optional(),
  changesBy: texts("What names an episode in both files.").optional(),
  changesTime: text("The column of the time since the episode began.").optional(),
  ...tableKeys,
});

const mlaFile = z.strictObject({
  kind: z.literal("mla"),
  input: text("An input file of MLA 4.1."),
  output: text("A file for the report in MLA's own layout.").optional(),
  ...shared.pick({ $schema: true, seed: true, out: true, report: true }).shape,
});

export const multilevelKinds: Readonly<Record<string, ModelKind>> = {
  resample: {
    schema: resampleFile,
    inputs: ["data", "neighbours"],
    outputs: OUTPUTS,
    async run(file: z.output<typeof resampleFile>) {
      const { runResample } = await import("./resample.js");
      // The keys that are not a model's pass through as they are.
      await runResample(file.data, { ...modelFlags(file), by: listOf(file.by)?.join() });
    },
  },
  variance: {
    schema: varianceFile,
    inputs: ["data", "at"],
    outputs: ["out", "report", "drawsOut", "save", "variancesOut"],
    run: async (file: z.output<typeof varianceFile>) =>
      (await import("./variance.js")).runVariance(file.data, {
        ...file,
        omit: listOf(file.omit),
      }),
  },
  periods: {
    schema: periodsFile,
    inputs: ["data", "changes"],
    outputs: ["out"],
    run: async (file: z.output<typeof periodsFile>) =>
      (await import("./periods.js")).runPeriods(file.data, {
        ...file,
        changesBy: listOf(file.changesBy)?.join(),
      }),
  },
  mla: {
    schema: mlaFile,
    inputs: ["input"],
    outputs: ["output", "out", "report"],
    run: async (file: z.output<typeof mlaFile>) =>
      (await import("./mla.js")).runMla(file.input, file.output, file),
  },
};
