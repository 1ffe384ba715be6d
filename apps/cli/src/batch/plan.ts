// Turns a model file and the flags into the tasks of a batch.
import { createHash } from "node:crypto";

import { basename, dirname, isAbsolute, join } from "node:path";
import { checkWhole } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { parse } from "yaml";
import * as z from "zod";
import manifest from "../../package.json" with { type: "json" };
import { readBytes } from "../files.js";
import type { BatchFlags } from "../program/batch.js";
import { fileOf } from "../read-options.js";
import { dataPath } from "./simulation.js";
import { checkSettings, filesNamed, RESULT_FILE, type Settings, type Task } from "./task.js";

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

/** All of a job's files go in one folder. */
function checkOutputNames(outputs: readonly string[]): void {
  const names = [RESULT_FILE, ...outputs.map((path) => basename(path))];
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  if (repeated) throw new InputError(`Two of its files would be named ${repeated}. Rename one.`);
}

/** Reads each file once, however many tasks have it. */
function fileReader(): (path: string) => Uint8Array {
  const known = new Map<string, Uint8Array>();
  return (path) => {
    const bytes = known.get(path) ?? readBytes(path);
    if (bytes.length > MOST_MEGABYTES * 2 ** 20)
      throw new InputError(
        `${path} is over the ${MOST_MEGABYTES} MB that a job can carry. Keep only the columns that are needed, compress it, or use partialpool run.`,
      );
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
    dataPath(model);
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
    checkOutputNames(filesNamed(settings, kind.outputs));
    const inputs = filesNamed(settings, kind.inputs).map(fileOf);
    const files = new Map(
      inputs.map((file) => [file, read(isAbsolute(file) ? file : join(dirname(modelPath), file))]),
    );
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
