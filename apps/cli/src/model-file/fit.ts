import * as z from "zod";
import { ENGINES } from "../flags.js";
import { flag, type ModelKind, modelFlags, OUTPUTS, shared, text } from "./shared.js";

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

export const fitKind: ModelKind = {
  schema: fitFile,
  inputs: ["data", "neighbours"],
  outputs: [...OUTPUTS, "groupEffectsOut", "residualsOut"],
  async run(file: z.output<typeof fitFile>) {
    const { runFit } = await import("../commands/fit.js");
    const { groupEffects, groupEffectsOut, residuals, residualsOut } = file;
    const extras = { groupEffects, groupEffectsOut, residuals, residualsOut };
    await runFit(file.data, { ...modelFlags(file), ...extras });
  },
};
