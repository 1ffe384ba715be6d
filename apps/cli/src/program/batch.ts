import type { Command } from "commander";
import type { OutputFlags } from "../flags.js";
import { addOutputFlags, number } from "../shared-flags.js";

export interface QueueFlags {
  readonly queueName?: string;
  readonly threads?: number;
  readonly quiet?: boolean;
}

export interface BatchFlags extends QueueFlags, OutputFlags {
  readonly results: string;
  readonly vary?: string;
  readonly simulate?: string;
  readonly replicates?: number;
  readonly queue?: string;
}

export interface WorkerFlags extends QueueFlags {
  readonly queue: string;
  readonly lostAfter?: number;
}

const BATCH_HELP = `
Each question of an mrp file is a job, and so is each share of a resample file's replicates.
The same command, run again, does only the jobs that are left.

Examples:
  partialpool batch questions.yaml --results answers
  partialpool batch model.yaml --vary engines.yaml --simulate truth.fit --replicates 500 --results study
  partialpool batch bootstrap.yaml --results bootstrap --queue redis://HOST:PORT`;

const PASSWORD_HELP = `
A password goes in the address, or in the variable PARTIALPOOL_QUEUE_PASSWORD.`;

function addQueueFlags(command: Command): Command {
  return command
    .option("--queue-name <name>", "keeps apart the queues on one Redis (default: partialpool)")
    .option("--threads <count>", "jobs at once on this machine (default: all cores)", number);
}

export function addBatch(root: Command): void {
  const batch = root
    .command("batch")
    .description("Run a model file as many jobs, keeping each result as it ends.")
    .argument("<model>", "a model file, as for run")
    .requiredOption("--results <folder>", "where the results go; made if need be")
    .option(
      "--vary <file>",
      "YAML or JSON: a list of values for each key; a job for each combination",
    )
    .option("--simulate <fit>", "fit to outcomes simulated from this saved fit")
    .option("--replicates <count>", "of the simulation (default: 100)", number)
    .option("--queue <url>", "run on the workers of this Redis, as in redis://HOST:PORT");
  addOutputFlags(addQueueFlags(batch))
    .addHelpText("after", PASSWORD_HELP + BATCH_HELP)
    .action(async (model: string, flags: BatchFlags) =>
      (await import("../batch/batch.js")).runBatch(model, flags),
    );

  const worker = root
    .command("worker")
    .description("Run the jobs of batches from a queue, until stopped.")
    .requiredOption("--queue <url>", "as in redis://HOST:PORT");
  addQueueFlags(worker)
    .option(
      "--lost-after <seconds>",
      "of silence, after which a worker's jobs go to another (default: 30)",
      number,
    )
    .option("--quiet", "print nothing but errors")
    .addHelpText("after", PASSWORD_HELP)
    .action(async (flags: WorkerFlags) => (await import("../batch/machines.js")).runWorker(flags));
}
