import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Executor } from "@partialpool/parallel";
import { resumable } from "@partialpool/parallel/node";
import { InputError } from "@partialpool/tables";
import { runModelFile } from "../commands/run.js";
import { readModelFile } from "../model-file/read.js";
import { print } from "../output.js";
import type { BatchFlags } from "../program/batch.js";
import { supervise } from "../progress.js";
import { openFit } from "../saved.js";
import { localThreads, queueOf } from "./machines.js";
import { modelJob } from "./model-job.js";
import { type PlannedTask, planTasks } from "./plan.js";
import { writeJob, writeTables } from "./results.js";

const FAILURES_SHOWN = 10;

function journalIn(folder: string): string {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`Cannot make the folder ${folder}: ${(error as Error).message}.`);
  }
  return join(folder, "journal.jsonl");
}

/** It is the user's to mend only if every failure is. */
function failureOf(failures: ReadonlyMap<number, Error>, plan: readonly PlannedTask[]): Error {
  const all = [...failures].sort(([a], [b]) => a - b);
  const message = [
    `${all.length} of ${plan.length} jobs failed. The same command tries them again.`,
    ...all.slice(0, FAILURES_SHOWN).map(([k, error]) => `${plan[k].task.name}: ${error.message}`),
  ].join("\n");
  if (all.every(([, { name }]) => name === "InputError")) return new InputError(message);
  return Object.assign(new Error(message), { code: "ERR_BATCH" });
}

async function runTasks(
  plan: readonly PlannedTask[],
  executor: Executor,
  flags: BatchFlags,
): Promise<void> {
  const { results: folder, simulate } = flags;
  const truth = simulate ? openFit(simulate).parameters : undefined;
  const tasks = plan.map(({ task }) => task);
  const failures = new Map<number, Error>();
  let [kept, done] = [0, 0];
  const outcomes = await supervise(({ signal, onProgress }) => {
    const report = (): void =>
      onProgress?.({ stage: "jobs", fraction: (kept + done + failures.size) / plan.length });
    const onResume = (count: number): void => {
      kept = count;
      report();
    };
    return resumable(executor, journalIn(folder), { onResume }).run(modelJob, tasks, {
      signal,
      onFailure: (index, error) => failures.set(index, error),
      onOutput(index, outcome) {
        writeJob(join(folder, tasks[index].name), outcome);
        // They are on the disk now, and need be neither in the journal nor in memory.
        outcome.files.clear();
        done++;
        report();
      },
    });
  }, flags.quiet);

  const values = truth && new Map(truth.map(({ name, estimate }) => [name, estimate]));
  const tables = writeTables(folder, plan, outcomes, values);
  const json = {
    jobs: plan.map(({ task, varied }, k) => ({
      name: task.name,
      varied,
      error: failures.get(k)?.message ?? null,
    })),
    done,
    kept,
    failed: failures.size,
    tables,
    warnings: outcomes.flatMap(({ result }, k) =>
      (result.warnings ?? []).map((warning) => `${tasks[k].name}: ${warning}`),
    ),
  };
  const text = [
    `Jobs:    ${done} done, ${kept} kept from before, ${json.failed} failed`,
    `Results: ${[...tables, `a folder for each job in ${folder}`].join(", ")}`,
  ];
  print(flags, json, () => [text.join("\n")], []);
  if (failures.size > 0) throw failureOf(failures, plan);
}

export async function runBatch(path: string, flags: BatchFlags): Promise<void> {
  const { vary, simulate, replicates, threads, json, quiet } = flags;
  if (replicates !== undefined && !simulate)
    throw new InputError("--replicates is for --simulate. A resample file has its own key.");
  const { settings } = readModelFile(path);
  if (settings.kind !== "resample" || vary || simulate) {
    const plan = planTasks(path, settings, flags);
    return runTasks(plan, (await queueOf(flags)) ?? localThreads(flags), flags);
  }
  const queue = await queueOf(flags);
  const journal = journalIn(flags.results);
  const executor = (local: Executor): Executor => resumable(queue ?? local, journal);
  const overrides = { ...(threads !== undefined && { threads }), json, quiet, executor };
  await runModelFile(path, overrides);
}
