// Runs a task as `partialpool run` would, in a folder of its own that holds only the task's files.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, sep } from "node:path";
import type { Job } from "@partialpool/parallel";
import { InputError } from "@partialpool/tables";
import manifest from "../../package.json" with { type: "json" };
import { flushOutputs } from "../outputs.js";
import { simulatedData } from "./simulation.js";
import { checkSettings, type Outcome, renameFiles, type Task } from "./task.js";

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
    // What a failed command left waiting must not be written by the next.
    flushOutputs();
  }
}

async function runIn(folder: string, task: Task): Promise<Outcome> {
  const { kind, settings } = checkSettings(task.settings);
  const outputs = join(folder, "outputs");
  mkdirSync(outputs);
  const names = new Map<string, string>([[outputs + sep, ""]]);
  const place = (name: string, contents: Uint8Array | string | undefined): string => {
    if (contents === undefined) throw new InputError(`The job came without its file ${name}.`);
    const path = join(folder, `${names.size}-${basename(name)}`);
    names.set(path, name);
    writeFileSync(path, contents);
    return path;
  };
  /** Messages name files as the user did. */
  const restore = (text: string, quote = (own: string): string => own): string =>
    [...names].reduce((own, [path, name]) => own.replaceAll(quote(path), () => quote(name)), text);

  try {
    const read = renameFiles(settings, kind.inputs, (name) => place(name, task.files.get(name)));
    const written = renameFiles(read, kind.outputs, (name) => join(outputs, basename(name)));
    const simulated = task.simulation && (await simulatedData(task.simulation, read, place));
    const printed = await printedBy(() =>
      kind.run({ ...written, ...simulated, threads: 1, json: true, quiet: true }),
    );
    return {
      result: JSON.parse(restore(printed, (own) => JSON.stringify(own).slice(1, -1))),
      files: new Map(readdirSync(outputs).map((name) => [name, readFileSync(join(outputs, name))])),
    };
  } catch (error) {
    if (error instanceof Error) error.message = restore(error.message);
    throw error;
  }
}

export const modelJob: Job<Task, Outcome> = {
  id: "model",
  nameOf: ({ name }) => name,
  // biome-ignore lint/correctness/useYield: a command has no steps, and is cancelled with its thread.
  async *run(task) {
    if (task.version !== manifest.version)
      throw new InputError(
        `The batch is of partialpool ${task.version}, and a worker of ${manifest.version}. Use one version for both.`,
      );
    const folder = mkdtempSync(join(process.env.PARTIALPOOL_SCRATCH ?? tmpdir(), "job-"));
    try {
      return await runIn(folder, task);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
};
