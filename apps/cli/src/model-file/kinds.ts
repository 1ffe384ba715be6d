// The kinds of model that a file can describe. A new kind is one more entry in `KINDS`.
import * as z from "zod";
import { ENGINES, type ModelFlags } from "../flags.js";

export interface ModelKind {
  readonly schema: z.ZodObject;
  /** The keys that name files, which start from the model file's folder. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Takes what `schema` has accepted. */
  run(settings: Record<string, unknown>): Promise<void>;
}

const text = (meaning: string): z.ZodString => z.string().min(1).describe(meaning);
const flag = (meaning: string): z.ZodOptional<z.ZodBoolean> =>
  z.boolean().describe(meaning).optional();
const whole = (least: number, meaning: string): z.ZodOptional<z.ZodNumber> =>
  z.int().min(least).describe(meaning).optional();
const texts = (meaning: string): z.ZodType<string | string[]> =>
  z
    .union([z.string(), z.array(z.string()).min(1)], { error: "expected text, or a list of texts" })
    .describe(meaning);
const groupings = (meaning: string): z.ZodType<string | (string | string[])[] | undefined> =>
  z
    .union([z.string(), z.array(z.union([z.string(), z.array(z.string())]))], {
      error: "expected a column, or a list of columns and lists of columns",
    })
    .describe(meaning)
    .optional();

const shared = z.strictObject({
  $schema: z.string().optional(),
  formula: texts("The outcome's formula, then any for further parameters."),
  family: text("NAME or NAME:LINK.").optional(),
  prior: texts("For mcmc, as in 'sd ~ normal(0, 1)'.").optional(),
  fix: z.record(z.string(), z.number()).describe("Scales to hold, by name.").optional(),
  neighbours: text("For mrf(): a CSV file of pairs of regions, or GeoJSON.").optional(),
  neighboursProperty: text("The GeoJSON property that names a region.").optional(),
  chains: whole(1, "For mcmc."),
  draws: whole(2, "Per chain, or from the normal approximation."),
  seed: whole(0, "The same seed gives the same output."),
  threads: whole(1, "For mcmc. It never changes the output."),
  missing: z
    .union([z.string(), z.number(), z.array(z.union([z.string(), z.number()]))], {
      error: "expected text or a number, or a list of them",
    })
    .describe("Further spellings of a missing value.")
    .optional(),
  text: texts("Columns to read as labels.").optional(),
  number: texts("Columns to read as numbers.").optional(),
  out: text("A CSV file for the main results.").optional(),
  drawsOut: text("A CSV file for every draw.").optional(),
  save: text("A file for the fit.").optional(),
  saveRows: flag("Whether the saved fit holds the fitted table."),
});

const fitFile = z.strictObject({
  kind: z.literal("fit"),
  data: text("A CSV file."),
  engine: z.enum(ENGINES).default("reml"),
  ...shared.shape,
  groupEffects: flag("Whether to show each group's effects."),
  groupEffectsOut: text("A CSV file for each group's effects.").optional(),
  residuals: flag("Whether to show the quantile residuals."),
  residualsOut: text("A CSV file for the quantile residuals.").optional(),
});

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

/** As a repeated flag gives it. An inner list is one flag's, with commas. */
const listOf = (
  value?: string | number | readonly (string | number | string[])[],
): string[] | undefined =>
  value === undefined ? undefined : (Array.isArray(value) ? value : [value]).map(String);

function modelFlags(file: z.output<typeof shared> & { engine: string }): ModelFlags {
  return {
    ...file,
    formula: [file.formula].flat(),
    prior: listOf(file.prior),
    fix: Object.entries(file.fix ?? {}).map(([name, value]) => `${name}=${value}`),
    missing: listOf(file.missing),
    text: listOf(file.text),
    number: listOf(file.number),
  };
}

const OUTPUTS = ["out", "drawsOut", "save"];

export const KINDS: Readonly<Record<string, ModelKind>> = {
  fit: {
    schema: fitFile,
    inputs: ["data", "neighbours"],
    outputs: [...OUTPUTS, "groupEffectsOut", "residualsOut"],
    async run(file: z.output<typeof fitFile>) {
      const { runFit } = await import("../commands/fit.js");
      const { groupEffects, groupEffectsOut, residuals, residualsOut } = file;
      const extras = { groupEffects, groupEffectsOut, residuals, residualsOut };
      await runFit(file.data, { ...modelFlags(file), ...extras });
    },
  },
  mrp: {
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
  },
};

export function jsonSchema(): object {
  const kinds = z.union(Object.values(KINDS).map(({ schema }) => schema));
  return z.toJSONSchema(kinds.meta({ title: "A partialpool model file" }), { io: "input" });
}
