import * as z from "zod";
import { dataKeys } from "./data-keys.js";
import { flag, type ModelKind, OUTPUTS, shared, text, texts, whole } from "./shared.js";

const link = z.enum(["logit", "probit", "cloglog"]);
const criterion = z.enum(["waic", "loo", "k-fold"]);

/** The keys that mean the same for every fit that is not a regression. */
export const commonKeys = {
  ...dataKeys,
  ...shared.pick({
    $schema: true,
    chains: true,
    draws: true,
    seed: true,
    out: true,
    report: true,
    drawsOut: true,
    save: true,
  }).shape,
};

const transformationFile = z.strictObject({
  kind: z.literal("transformation"),
  data: text("A CSV file."),
  formula: texts("One for each response, then any for lambda or zero."),
  outcome: z
    .enum(["continuous", "count", "ordinal"])
    .describe("Default: ordinal for labels, else continuous.")
    .optional(),
  link: z
    .union([link, z.array(link).min(1)], {
      error: "expected logit, probit or cloglog, or a list of them",
    })
    .optional(),
  engine: z
    .enum(["ml", "mcmc"])
    .describe("Default: mcmc for counts and penalised terms, else ml.")
    .optional(),
  order: whole(1, "The basis of the outcome has one function more."),
  support: z
    .record(z.string(), z.tuple([z.number(), z.number()]))
    .describe("For each continuous response, the ends of its polynomial.")
    .optional(),
  logCounts: flag("Whether the spline of a count is in log(y + 1)."),
  parameterisation: z
    .enum(["marginal", "conditional"])
    .describe("For several responses.")
    .optional(),
  warmup: whole(20, "For mcmc: steps of tuning in each chain."),
  targetAcceptance: z.number().describe("For mcmc: raise it after divergences.").optional(),
  bootstrap: whole(2, "For ml: the replicates of a parametric bootstrap."),
  criterion: z
    .union([criterion, z.array(criterion)], {
      error: "expected waic, loo or k-fold, or a list of them",
    })
    .optional(),
  folds: whole(2, "For k-fold."),
  foldsBy: text("For k-fold: the columns whose groups are left out whole.").optional(),
  foldsColumn: text("For k-fold: a column that names each row's fold.").optional(),
  test: text("A CSV file of rows to score.").optional(),
  rootogram: flag("Whether to compare observed and expected frequencies."),
  groupEffects: flag("Whether to show each group's effects."),
  residualsOut: text("A CSV file for the quantile residuals.").optional(),
  ...commonKeys,
});

export type TransformationFile = z.output<typeof transformationFile>;

export const transformationKind: ModelKind = {
  schema: transformationFile,
  inputs: ["data", "test"],
  outputs: [...OUTPUTS, "residualsOut"],
  async run(file: TransformationFile) {
    await (await import("../transformation/run.js")).runTransformation(file);
  },
};
