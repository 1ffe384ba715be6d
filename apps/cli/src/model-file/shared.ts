// What the kinds of model file have in common.
import * as z from "zod";
import type { ModelFlags } from "../flags.js";
import { classicalKeys } from "../multilevel/engine-keys.js";
import { dataKeys } from "./data-keys.js";

export interface ModelKind {
  readonly schema: z.ZodObject;
  /** The keys that name files, which start from the model file's folder. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Takes what `schema` has accepted. */
  run(settings: Record<string, unknown>): Promise<void>;
}

export const text = (meaning: string): z.ZodString => z.string().min(1).describe(meaning);
export const flag = (meaning: string): z.ZodOptional<z.ZodBoolean> =>
  z.boolean().describe(meaning).optional();
export const whole = (least: number, meaning: string): z.ZodOptional<z.ZodNumber> =>
  z.int().min(least).describe(meaning).optional();
export const texts = (meaning: string): z.ZodType<string | string[]> =>
  z
    .union([z.string(), z.array(z.string()).min(1)], { error: "expected text, or a list of texts" })
    .describe(meaning);
export const groupings = (meaning: string): z.ZodType<string | (string | string[])[] | undefined> =>
  z
    .union([z.string(), z.array(z.union([z.string(), z.array(z.string())]))], {
      error: "expected a column, or a list of columns and lists of columns",
    })
    .describe(meaning)
    .optional();

export const shared = z.strictObject({
  $schema: z.string().optional(),
  formula: texts("The outcome's formula, then any for further parameters."),
  family: texts("NAME or NAME:LINK; for a joint model, one for each response.").optional(),
  copula: text("For a joint model, as in clayton90 or t:4.").optional(),
  selection: flag("Whether the second response is seen only where the first is 1."),
  prior: texts("For mcmc, as in 'sd ~ normal(0, 1)'.").optional(),
  fix: z.record(z.string(), z.number()).describe("Scales to hold, by name.").optional(),
  neighbours: text("For mrf(): a CSV file of pairs of regions, or GeoJSON.").optional(),
  neighboursProperty: text("The GeoJSON property that names a region.").optional(),
  factorisation: z.enum(["joint", "strong"]).describe("For vb.").optional(),
  covariancePrior: z.enum(["huang-wand", "inverse-wishart"]).describe("For vb.").optional(),
  sampler: z.enum(["auto", "joint", "blocks"]).describe("For mcmc.").optional(),
  hierarchical: flag("For the blocks sampler: whether terms are drawn on higher levels too."),
  diagonal: flag("For the blocks sampler: whether smooths use the diagonal sampler."),
  priorOnly: flag("For mcmc: whether to leave the likelihood out."),
  ...classicalKeys,
  chains: whole(1, "For mcmc."),
  draws: whole(2, "Per chain, or from the normal approximation."),
  seed: whole(0, "The same seed gives the same output."),
  threads: whole(1, "For mcmc. It never changes the output."),
  ...dataKeys,
  out: text("A CSV file for the main results.").optional(),
  report: text("An HTML file for the report.").optional(),
  drawsOut: text("A CSV file for every draw.").optional(),
  save: text("A file for the fit.").optional(),
  saveRows: flag("Whether the saved fit holds the fitted table."),
});

const quoted = (name: string): string => (name.includes(",") ? `\`${name}\`` : name);

/** As a repeated flag gives it. An inner list is one flag's, with commas. */
export const listOf = (
  value?: string | number | readonly (string | number | string[])[],
): string[] | undefined =>
  value === undefined
    ? undefined
    : (Array.isArray(value) ? value : [value]).map((entry) =>
        String(Array.isArray(entry) ? entry.map(quoted) : entry),
      );

export function modelFlags(file: z.output<typeof shared> & { engine: string }): ModelFlags {
  return {
    ...file,
    formula: [file.formula].flat(),
    prior: listOf(file.prior),
    fix: Object.entries(file.fix ?? {}).map(([name, value]) => `${name}=${value}`),
  };
}

export const OUTPUTS = ["out", "report", "drawsOut", "save"];
