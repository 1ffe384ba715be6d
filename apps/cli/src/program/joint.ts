import { type Command, Option } from "commander";
import { addDataFlags, repeated } from "../data-flags.js";
import { type JointFlags, type Setting, TASKS, type Task, type TaskName } from "../joint/tasks.js";
import { addReportFlags, number } from "../shared-flags.js";

const JOINT_EXAMPLES = `
Examples:
  partialpool joint rank births.csv --formula 'lbw ~ smokes' --formula 'weeks ~ smokes' \\
    --family binomial:probit,binomial:logit --family gaussian,gumbel-min --save best.fit
  partialpool joint average best.fit births.csv --event 'lbw == 1 & weeks <= 37' --by smokes

To fit one joint model, give partialpool fit a --formula and a --family for each response, and --copula.`;

const FILES = { fit: "a file written by --save", data: "a CSV file" };

function optionOf(key: string, { kind, help, required }: Setting): Option {
  const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const placeholder = kind === "input" || kind === "output" ? "file" : kind;
  const option = new Option(kind === "flag" ? flag : `${flag} <${placeholder}>`, help);
  if (kind === "texts") option.argParser(repeated);
  if (kind === "number") option.argParser(number);
  if (kind === "numbers") option.argParser((list) => list.split(",").map(number));
  return option.makeOptionMandatory(required === true);
}

export function addJoint(root: Command): void {
  const joint = root
    .command("joint")
    .description("Choose, compare and interpret models of several responses.")
    .addHelpText("after", JOINT_EXAMPLES);
  for (const [name, { description, files, settings }] of Object.entries<Task>(TASKS)) {
    const command = joint.command(name).description(description);
    for (const file of files) command.argument(`<${file}>`, FILES[file]);
    for (const [key, setting] of Object.entries(settings))
      command.addOption(optionOf(key, setting));
    addReportFlags(addDataFlags(command))
      .option("--out <csv>", "write the first table")
      .action(async () => {
        const paths = Object.fromEntries(files.map((file, k) => [file, command.args[k]]));
        const { runJoint } = await import("../commands/joint.js");
        await runJoint(name as TaskName, { ...command.opts<JointFlags>(), ...paths });
      });
  }
}
