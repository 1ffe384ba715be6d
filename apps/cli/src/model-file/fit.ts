import * as z from "zod";
import { ENGINES } from "../flags.js";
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
} from "./shared.js";

const fitFile = z.strictObject({
  kind: z.literal("fit"),
  data: text("A CSV file."),
  engine: z.enum(ENGINES).default("reml"),
  ...shared.shape,
  anchor: z.number().describe("For an orthogonal- family.").optional(),
  groupEffects: flag("Whether to show each group's effects."),
  groupEffectsOut: text("A CSV file for each group's effects.").optional(),
  residuals: flag("Whether to show the quantile residuals."),
  residualsOut: text("A CSV file for the quantile residuals.").optional(),
  criterion: texts("loo, waic, dic, k-fold, r2.").optional(),
  folds: whole(2, "For k-fold."),
  foldsBy: text("For k-fold: the columns whose groups are left out whole.").optional(),
  test: text("A CSV file of rows to score.").optional(),
  predictiveChecks: flag("Whether to compare the outcomes with simulated ones."),
  checksBy: text("The columns within whose groups to do so.").optional(),
  split: texts("Group effects to split into their terms.").optional(),
  shrinkage: flag("Whether to show inclusion probabilities, or variance shares."),
  mixing: flag("Whether to show each term's largest autocorrelations."),
  sbc: whole(2, "The replicates of a simulation-based calibration."),
});

export const fitKind: ModelKind = {
  schema: fitFile,
  inputs: ["data", "neighbours", "test"],
  outputs: [...OUTPUTS, "groupEffectsOut", "residualsOut"],
  async run(file: z.output<typeof fitFile>) {
    const { runFit } = await import("../commands/fit.js");
    const lists = { criterion: listOf(file.criterion), split: listOf(file.split) };
    await runFit(file.data, { ...modelFlags(file), ...lists });
  },
};
