import type { Command } from "commander";
import type { ModelFlags, OutputFlags } from "../flags.js";
import { addFitOutputFlags, addRandomFlags } from "../shared-flags.js";

/** These override the model file. */
export type RunFlags = OutputFlags &
  Pick<ModelFlags, "seed" | "threads" | "drawsOut" | "save" | "saveRows">;

const RUN_EXAMPLE = `
Flags override the file. Its keys are the flags of fit or mrp in camel case:
  kind: fit
  data: sleep.csv
  formula: Reaction ~ Days + (Days | Subject)
  save: sleep.fit`;

export function addRun(root: Command): void {
  const run = root
    .command("run")
    .description("Run the model that a YAML or JSON file describes.")
    .argument("<model>", "the file; paths in it start from its folder");
  addFitOutputFlags(addRandomFlags(run))
    .option("--out <csv>", "write the main results")
    .addHelpText("after", RUN_EXAMPLE)
    .action(async (model: string, flags: RunFlags) =>
      (await import("../commands/run.js")).runModelFile(model, flags),
    );
  root
    .command("schema")
    .description("Print the JSON Schema of model files.")
    .action(async () => {
      const { jsonSchema } = await import("../model-file/kinds.js");
      console.log(JSON.stringify(jsonSchema(), null, 2));
    });
}
