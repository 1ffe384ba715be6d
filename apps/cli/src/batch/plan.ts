// Turns a model file and the flags into the tasks of a batch.
import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { checkWhole } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { parse } from "yaml";
import * as z from "zod";
import manifest from "../../package.json" with { type: "json" };
import { readBytes } from "../files.js";
import type { BatchFlags } from "../program/batch.js";
import { dataKey } from "./simulation.js";
import { checkSettings, renameFiles, type Settings, type Task } from "./task.js";

export interface PlannedTask {
  /** The keys in which it differs from the others. */
  readonly varied: Settings;
  readonly task: Task;
}

const MOST_JOBS = 1_000_000;
/** As text, a larger file would pass the longest string that Node and Redis allow. */
const MOST_MEGABYTES = 256;

const variations = z.union([
  z.record(z.string(), z.array(z.unknown()).min(1)),
  z.array(z.record(z.string(), z.unknown())).min(1),
]);

/** Each axis lists the settings that one thing takes. */
function readAxes(path: string): Settings[][] {
  const text = new TextDecoder().decode(readBytes(path));
  let given: unknown;
  try {
    given = parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid YAML: ${(error as Error).message}`);
  }
  const { data } = variations.safeParse(given);
  if (!data)
    throw new InputError(
      `${path} must give a list for each key, as in "engine: [reml, vb]", or a list of jobs, each with its keys.`,
    );
  if (Array.isArray(data)) return [data];
  return Object.entries(data).map(([key, values]) => values.map((value) => ({ [key]: value })));
}

function combine(axes: readonly Settings[][]): Settings[] {
  const count = axes.reduce((product, { length }) => product * length, 1);
  if (count > MOST_JOBS)
    throw new InputError(`That makes ${count} jobs, and a batch takes ${MOST_JOBS}. Split it.`);
  return axes.reduce((all, axis) => all.flatMap((a) => axis.map((b) => ({ ...a, ...b }))), [{}]);
}

/** Readable, safe on any file system, and by its digest unlike any other. */
function nameOf(varied: Settings): string {
  const entries = Object.entries(varied).sort(([a], [b]) => (a < b ? -1 : 1));
  const words = JSON.stringify(Object.values(varied)).match(/[A-Za-z0-9_]+/g) ?? ["job"];
  const digest = createHash("sha256").update(JSON.stringify(entries)).digest("hex");
  return `${words.join("-").slice(0, 60)}-${digest.slice(0, 8)}`;
}

/** Reads each file once, however many tasks have it. */
function fileReader(): (path: string) => Uint8Array {
  const known = new Map<string, Uint8Array>();
  return (path) => {
    if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MOST_MEGABYTES * 2 ** 20)
      throw new InputError(
        `${path} is over the ${MOST_MEGABYTES} MB that a job can carry. Keep only the columns that are needed, compress it, or use partialpool run.`,
      );
    const bytes = known.get(path) ?? readBytes(path);
    known.set(path, bytes);
    return bytes;
  };
}

export function planTasks(modelPath: string, model: Settings, flags: BatchFlags): PlannedTask[] {
  const { vary, simulate, replicates = 100 } = flags;
  const { kind } = checkSettings(model);
  const read = fileReader();
  const axes = vary ? readAxes(vary) : [];
  if (axes.flat().some((varied) => "kind" in varied))
    throw new InputError(`${vary} cannot vary "kind". Run a batch for each.`);
  if (model.question !== undefined && !axes.flat().some((varied) => "question" in varied))
    axes.unshift([model.question].flat().map((question) => ({ question })));
  if (simulate) {
    dataKey(model);
    const length = checkWhole("--replicates", replicates, 1);
    axes.push(
      Array.from({ length: Math.min(length, MOST_JOBS + 1) }, (_, k) => ({ replicate: k + 1 })),
    );
  }
  if (axes.length === 0)
    throw new InputError(
      `${modelPath} is a single job. List its questions, add --vary or --simulate, or use partialpool run.`,
    );

  const taskOf = (varied: Settings): Task => {
    const { replicate, ...changes } = varied;
    // Threads never change a result, so they are no part of what a journal compares.
    const { threads: _, ...settings } = checkSettings({
      ...model,
      ...(simulate ? changes : varied),
    }).settings;
    const files = new Map<string, Uint8Array>();
    renameFiles(settings, kind.inputs, (file) => {
      files.set(file, read(isAbsolute(file) ? file : join(dirname(modelPath), file)));
      return file;
    });
    const simulation = simulate && {
      name: simulate,
      fit: read(simulate),
      replicate: Number(replicate),
    };
    return {
      name: nameOf(varied),
      version: manifest.version,
      settings,
      files,
      ...(simulation && { simulation }),
    };
  };
  return combine(axes).map((varied) => {
    try {
      return { varied, task: taskOf(varied) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`In the job ${JSON.stringify(varied)}: ${error.message}`);
    }
  });
}
