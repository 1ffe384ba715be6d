// Runs a task as `partialpool run` would, on the task's files alone.
import type { Job } from "@partialpool/parallel";
import { InputError } from "@partialpool/tables";
import manifest from "../../package.json" with { type: "json" };
import { type JobFiles, withJobFiles } from "./job-files.js";
import { dataPath, simulatedData } from "./simulation.js";
import { checkSettings, type Outcome, type Task } from "./task.js";

/** What a command prints. A thread runs one job at a time, and has a console of its own. */
async function printedBy(command: () => Promise<void>): Promise<string> {
  const { log, error } = console;
  const lines: string[] = [];
  // The JSON has the warnings too.
  Object.assign(console, { log: (line: string) => lines.push(line), error() {} });
  try {
    await command();
    return lines.join("\n");
  } finally {
    Object.assign(console, { log, error });
  }
}

export const modelJob: Job<Task, Outcome> = {
  id: "model",
  nameOf: ({ name }) => name,
  async *run({ version, simulation, ...task }) {
    if (version !== manifest.version)
      throw new InputError(
        `The batch is of partialpool ${version}, and a worker of ${manifest.version}. Use one version for both.`,
      );
    const { kind, settings } = checkSettings(task.settings);
    const files: JobFiles = { inputs: new Map(task.files), outputs: new Map() };
    const command = async (): Promise<void> => {
      if (simulation)
        files.inputs.set(dataPath(settings), await simulatedData(simulation, settings));
      await kind.run({ ...settings, threads: 1, json: true, quiet: true });
    };
    const printed = await printedBy(() => withJobFiles(files, command));
    return { result: JSON.parse(printed), files: files.outputs };
  },
};
