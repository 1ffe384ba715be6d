import { dirname, isAbsolute, join } from "node:path";
import { InputError } from "@partialpool/tables";
import { checkOutputs } from "../files.js";
import { readModelFile } from "../model-file/read.js";
import type { RunFlags } from "../program/run.js";

export async function runModelFile(path: string, flags: RunFlags): Promise<void> {
  const { kind, settings } = readModelFile(path);
  if (flags.report && !kind.outputs.includes("report"))
    throw new InputError(
      `The kind ${settings.kind} makes a table and fits no model. Leave out --report.`,
    );
  const locate = (file: string): string => (isAbsolute(file) ? file : join(dirname(path), file));
  const located = (keys: readonly string[]): Record<string, string | string[]> =>
    Object.fromEntries(
      keys.flatMap((key): [string, string | string[]][] => {
        const file = settings[key];
        if (Array.isArray(file)) return [[key, file.map(locate)]];
        return typeof file === "string" ? [[key, locate(file)]] : [];
      }),
    );
  const merged = { ...settings, ...located([...kind.inputs, ...kind.outputs]), ...flags };
  const outputs = Object.entries(merged).filter(([key]) => kind.outputs.includes(key));
  checkOutputs(
    outputs.map(([, file]) => String(file)),
    [path],
  );
  await kind.run(merged);
}
