import * as z from "zod";
import {
  type JointFlags,
  pathKeys,
  type Setting,
  TASKS,
  type Task,
  type TaskName,
} from "../joint/tasks.js";
import { dataKeys } from "./data-keys.js";
import { listOf, type ModelKind, shared, text } from "./shared.js";

const label = z.union([z.string(), z.number()]);

const VALUES: Readonly<Record<Setting["kind"], z.ZodType>> = {
  text: z.string().min(1),
  input: z.string().min(1),
  output: z.string().min(1),
  texts: z.union([label, z.array(label).min(1)], { error: "expected text, or a list of texts" }),
  number: z.number(),
  numbers: z.array(z.number()).min(1),
  flag: z.boolean(),
};

function kindOf(name: TaskName, task: Task): ModelKind {
  const settings = Object.entries(task.settings);
  const own = settings.map(([key, { kind, help, required }]) => {
    const value = VALUES[kind].describe(help);
    return [key, required ? value : value.optional()];
  });
  const lists = settings.filter(([, { kind }]) => kind === "texts").map(([key]) => key);
  return {
    schema: z.strictObject({
      kind: z.literal(`joint-${name}`),
      ...Object.fromEntries(
        task.files.map((file) => [file, text(file === "fit" ? "A saved fit." : "A CSV file.")]),
      ),
      ...Object.fromEntries(own),
      ...dataKeys,
      ...shared.pick({ $schema: true, out: true, report: true }).shape,
    }),
    inputs: pathKeys(task, "input"),
    outputs: pathKeys(task, "output"),
    async run(file) {
      const { runJoint } = await import("../commands/joint.js");
      const listed = lists.map((key) => [key, listOf(file[key] as Parameters<typeof listOf>[0])]);
      await runJoint(name, { ...file, ...Object.fromEntries(listed) } as JointFlags);
    },
  };
}

/** One for each task of `partialpool joint`, as in `joint-rank`. */
export const jointKinds: Readonly<Record<string, ModelKind>> = Object.fromEntries(
  Object.entries<Task>(TASKS).map(([name, task]) => [
    `joint-${name}`,
    kindOf(name as TaskName, task),
  ]),
);
