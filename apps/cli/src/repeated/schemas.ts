// The keys of each kind of model file. They are the options of the function of the same name.
import * as z from "zod";
import { shared, text, texts } from "../model-file/shared.js";

const results = shared.pick({ $schema: true, out: true }).shape;
const reading = {
  data: text("A CSV file."),
  ...shared.pick({ missing: true, text: true, number: true }).shape,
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
