// The model file of `partialpool interpret`, whose flags are its keys.
import * as z from "zod";
import { dataKeys } from "../model-file/data-keys.js";
import { flag, listOf, type ModelKind, shared, text, texts, whole } from "../model-file/shared.js";
import { IMPORTANCE_CHOICES } from "../program/interpret.js";

const value = z.union([z.string(), z.number()], { error: "expected text or a number" });
const values = z.record(z.string(), value);

const interpretFile = z.strictObject({
  kind: z.literal("interpret"),
  fit: text("A saved fit."),
  data: text("The fitted table, if the fit was saved without its rows.").optional(),
  scenario: z
    .array(z.strictObject({ label: text("Its name in tables and keys.").optional(), values }))
    .min(1)
    .describe("Covariates that a scenario leaves out are typical.")
    .optional(),
  at: values.describe("Values that all scenarios share.").optional(),
  vary: text("One scenario for each level of this column, or for five quantiles.").optional(),
  values: z.array(value).min(1).describe("For vary.").optional(),
  quantity: texts("As in mean, gini, quantile(0.9) or 'cv = sd / mean'.").optional(),
  differences: flag("Whether to give each later scenario less the first."),
  influence: text("The covariate along which to follow the quantities.").optional(),
  points: whole(2, "Along it."),
  response: text("For a joint fit.").optional(),
  trials: whole(1, "For a binomial outcome."),
  censoredBelow: z.number().describe("Lower outcomes are recorded as this.").optional(),
  censoredAbove: z.number().describe("Higher outcomes are recorded as this.").optional(),
  level: z.number().gt(0).lt(1).describe("The probability inside the intervals.").optional(),
  draws: whole(0, "The most to use. 0 gives no intervals."),
  importance: z.enum(IMPORTANCE_CHOICES.importance).optional(),
  parameter: texts("For importance: whose terms.").optional(),
  others: z.enum(IMPORTANCE_CHOICES.others).describe("For importance.").optional(),
  measure: z.enum(IMPORTANCE_CHOICES.measure).describe("For importance.").optional(),
  plot: text("An SVG file for the main figure.").optional(),
  limits: z.array(z.number()).length(2).describe("The ends of the distributions' axis.").optional(),
  cdf: flag("Whether distributions are drawn as cumulative probabilities."),
  rug: flag("Whether the observed outcomes are marked under them."),
  ...dataKeys,
  ...shared.pick({
    $schema: true,
    out: true,
    report: true,
    neighbours: true,
    neighboursProperty: true,
  }).shape,
});

export const interpretKind: ModelKind = {
  schema: interpretFile,
  inputs: ["fit", "data", "neighbours"],
  outputs: ["out", "report", "plot"],
  async run(file: z.output<typeof interpretFile>) {
    const { refuseIdleFlags } = await import("../repeated/report.js");
    refuseIdleFlags(file, Object.keys(interpretFile.shape));
    const { runInterpret } = await import("./run.js");
    const lists = { quantity: listOf(file.quantity), parameter: listOf(file.parameter) };
    await runInterpret(file.fit, { ...file, ...lists, at: file.at && [file.at] });
  },
};
