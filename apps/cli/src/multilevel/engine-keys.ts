// The keys of model files for the flags in engine-flags.ts.
import * as z from "zod";

export const sweepKeys = {
  thin: z.int().min(1).describe("Sweeps for each draw kept.").optional(),
  warmup: z.int().min(0).describe("Sweeps discarded after tuning.").optional(),
  coefficientSd: z
    .number()
    .positive()
    .describe("Of a normal prior on the coefficients.")
    .optional(),
  variancePrior: z.array(z.number()).describe("The inverse gamma's shape and rate.").optional(),
  wishartPrior: z
    .array(z.number())
    .describe("The inverse Wishart's freedom, and its scale row by row.")
    .optional(),
};

export const classicalKeys = {
  points: z.int().min(1).describe("For quadrature: points for each effect.").optional(),
  plainPoints: z
    .boolean()
    .describe("For quadrature: whether the points are not adaptive.")
    .optional(),
  restricted: z
    .boolean()
    .describe("For mql and pql: whether the working model is fitted by REML.")
    .optional(),
  centre: z.string().min(1).describe("For single-site: the grouping to centre at.").optional(),
  orthogonalise: z
    .union([z.boolean(), z.array(z.string())], {
      error: "expected true, or a list of coefficients",
    })
    .describe("For single-site: all coefficients, or these in this order.")
    .optional(),
  expand: z
    .union([z.boolean(), z.literal("identified")], { error: 'expected true or "identified"' })
    .describe("For single-site: parameter expansion.")
    .optional(),
  multiplierSd: z.number().positive().describe("Of the expansion's prior.").optional(),
  ...sweepKeys,
};
