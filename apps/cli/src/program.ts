// The command line's contract. Statistics load only once a command runs, so that help is instant.
import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { addMultilevel } from "./multilevel/program.js";
import { addAssess } from "./program/assess.js";
import { addBatch } from "./program/batch.js";
import { addColumns } from "./program/columns.js";
import { addCompare } from "./program/compare.js";
import { addCurves } from "./program/curves.js";
import { addFit, FIT_EXAMPLES } from "./program/fit.js";
import { addInterpret } from "./program/interpret.js";
import { addJoint } from "./program/joint.js";
import { addMrp, MRP_EXAMPLES } from "./program/mrp.js";
import { addPredict } from "./program/predict.js";
import { addPrior } from "./program/prior.js";
import { addRun } from "./program/run.js";
import { addWorkbench } from "./program/workbench.js";

export function program(): Command {
  const root = new Command("partialpool")
    .description(
      "Multilevel regression, and small-area estimates from a survey and a census table.",
    )
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError("Add --help for the flags and examples.")
    .addHelpText(
      "after",
      `${MRP_EXAMPLES.split("\n").slice(0, 4).join("\n")}\n${FIT_EXAMPLES.split("\n")[2]}`,
    );

  addFit(root);
  addMrp(root);
  addColumns(root);
  addPredict(root);
  addCompare(root);
  addAssess(root);
  addPrior(root);
  addCurves(root);
  addInterpret(root);
  addJoint(root);
  addMultilevel(root);
  addRun(root);
  addBatch(root);
  addWorkbench(root);
  return root;
}
