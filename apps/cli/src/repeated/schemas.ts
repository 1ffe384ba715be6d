// The keys of each kind of model file. They are the options of the function of the same name.
import * as z from "zod";
import { dataKeys } from "../model-file/data-keys.js";
import { flag, shared, text, texts, whole } from "../model-file/shared.js";

const results = shared.pick({ $schema: true, out: true, report: true }).shape;
const reading = {
  data: text("A CSV file."),
  ...dataKeys,
  ...results,
};
const fitting = { ...reading, save: shared.shape.save };
const numbers = z.array(z.number()).min(1);

const visits = {
  formula: text("As in 'rating ~ visit + active'."),
  cluster: text("The column that names the subjects."),
  time: text("The column that numbers the visits.").optional(),
  link: z.enum(["logit", "probit", "cloglog"]).describe("Default logit.").optional(),
};
const ordinal = {
  ...visits,
  levels: z
    .array(z.union([z.string(), z.number()]))
    .describe("The categories, from lowest to highest.")
    .optional(),
  test: texts("Parameters to test together against zero.").optional(),
  ...fitting,
};
const LATENT = ["exchangeable", "ar1", "unstructured"] as const;
const working = z.enum(["independence", ...LATENT, "one-dependent", "banded"]);

export const ordinalCopula = z.strictObject({
  kind: z.literal("ordinal-copula"),
  ...ordinal,
  correlation: z
    .enum(["independence", ...LATENT])
    .describe("Default exchangeable.")
    .optional(),
  copula: z.enum(["gaussian", "frank"]).describe("Default gaussian.").optional(),
});

export const ordinalGee = z.strictObject({
  kind: z.literal("ordinal-gee"),
  ...ordinal,
  correlation: working.describe("Default exchangeable.").optional(),
});

export const efficiency = z.strictObject({
  kind: z.literal("ordinal-efficiency"),
  ...visits,
  formula: text("As in '~ visit + active'."),
  thresholds: numbers,
  slopes: z.record(z.string(), z.number()).describe("By the names of the coefficients."),
  correlation: z.enum(LATENT).describe("Default exchangeable.").optional(),
  rho: z.union([z.number(), numbers]).describe("The latent correlation."),
  working: z
    .strictObject({ correlation: working, block: z.array(numbers) })
    .describe("The GEE's structure, and its matrix for two visits.")
    .optional(),
  ...reading,
});

export const bounds = z.strictObject({
  kind: z.literal("correlation-bounds"),
  margins: z
    .array(numbers)
    .describe("The probabilities of the categories, at two or three visits."),
  rho: z.number().describe("A correlation for which to find a joint table.").optional(),
  ...results,
});

const family = text("NAME or NAME:LINK.");
const knownMargin = z.strictObject({
  response: text("The column of the outcome."),
  family,
  parameters: z
    .record(z.string(), z.union([z.number(), z.string()]))
    .describe("Each as a number or a column."),
});
const margin = z.union(
  [
    z.strictObject({
      formula: shared.shape.formula,
      family,
      fixed: z.record(z.string(), z.number()).describe("As in nu: 1.67.").optional(),
      dispersion: z.enum(["ml", "pearson"]).describe("For tweedie.").optional(),
    }),
    knownMargin,
  ],
  { error: "expected formula and family, or else response, family and parameters" },
);
const serial = z.enum(["none", ...LATENT, "ar1-from-zero", "ma1"]);
const periods = {
  cluster: visits.cluster,
  time: text("The column that numbers the periods."),
  serial: z
    .union([serial, z.record(z.string(), serial)])
    .describe("The time structure of every series, or of each by name.")
    .optional(),
  seed: shared.shape.seed,
};

export const longitudinal = z.strictObject({
  kind: z.literal("longitudinal-copula"),
  margins: z.array(margin).min(1),
  dropout: margin.optional(),
  ...periods,
  method: z.enum(["likelihood", "pairwise", "gmm"]).optional(),
  errors: z.enum(["rows", "subjects"]).describe("The units of the sandwich.").optional(),
  clamp: z.number().describe("How far each cdf is kept from 0 and 1.").optional(),
  firstPeriodMargins: flag("Whether the margins learn only from each subject's first row."),
  bootstrap: whole(0, "Resamples of subjects, for the standard errors."),
  ...fitting,
});

export const panel = z
  .strictObject({
    kind: z.literal("simulate-panel"),
    margins: z.array(knownMargin).min(1),
    dropout: knownMargin.optional(),
    ...periods,
    association: z.record(z.string(), z.number()).describe("By the names that a fit gives them."),
    ...reading,
  })
  .omit({ report: true });

const links = {
  link: texts("Copulas to choose from by AIC, or logistic.").optional(),
  vine: z
    .union([
      z.boolean(),
      z.strictObject({
        structure: z.enum(["c", "d"]).optional(),
        order: z.array(z.string()).optional(),
        edges: z.array(z.string()).optional(),
      }),
    ])
    .describe("Whether each link is a vine, or its shape.")
    .optional(),
  discrete: texts("Ordered covariates with few values.").optional(),
  reverse: texts("Covariates whose ranks are turned.").optional(),
  ties: z.enum(["average", "max"]).optional(),
  seed: shared.shape.seed,
};

export const binary = z.strictObject({
  kind: z.literal("binary-copula"),
  formula: texts("One for each outcome."),
  ...links,
  copula: texts("Across outcomes: copulas to choose from.").optional(),
  outcomeVine: flag("Whether the outcomes are joined by a D-vine."),
  bootstrap: whole(0, "The number of samples behind the intervals."),
  ...fitting,
});

export const asymmetry = z.strictObject({
  kind: z.literal("binary-asymmetry"),
  formula: text("As in 'fraud ~ amount + hour'."),
  ...links,
  folds: whole(2, "Default 5."),
  grid: numbers.describe("The values of tau to try.").optional(),
  ...reading,
});

export const classify = z.strictObject({
  kind: z.literal("binary-classify"),
  fit: text("A saved fit of the kind binary-copula."),
  response: text("Default: the first outcome.").optional(),
  tau: z.number().describe("The weight of missing a 1. Default 0.5.").optional(),
  loss: z.enum(["expectile", "huber", "pseudo-huber"]).optional(),
  k: z.number().describe("Where the Huber loss turns linear.").optional(),
  level: z.number().describe("The probability inside the intervals.").optional(),
  ...reading,
});
