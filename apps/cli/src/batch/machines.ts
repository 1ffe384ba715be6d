// Where jobs run: on this machine's threads, or on the workers of a queue.
import type { QueueOptions } from "@partialpool/cluster";
import { availableThreads, type Executor, workerPool } from "@partialpool/parallel";
import { checkWhole } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import type { BatchFlags, QueueFlags, WorkerFlags } from "../program/batch.js";

/** The bundle keeps it beside the chunk that names it. */
const THREAD_SCRIPT = new URL("./batch-worker.js", import.meta.url);

const threadsOf = ({ threads = availableThreads() }: QueueFlags): number =>
  checkWhole("--threads", threads, 1);

const queueOptions = ({ queueName }: QueueFlags): QueueOptions => ({
  name: queueName,
  password: process.env.PARTIALPOOL_QUEUE_PASSWORD,
});

/** `undefined` without --queue. */
export async function queueOf(flags: BatchFlags): Promise<Executor | undefined> {
  if (flags.queue === undefined) {
    if (flags.queueName) throw new InputError("--queue-name needs --queue.");
    return undefined;
  }
  if (flags.threads !== undefined)
    throw new InputError("With --queue the workers do the work. Give --threads to them.");
  const { queueExecutor } = await import("@partialpool/cluster");
  if (!flags.quiet) console.error("note: The jobs wait on the queue for a partialpool worker.");
  return queueExecutor(flags.queue, queueOptions(flags));
}

export function localThreads(flags: QueueFlags): Executor {
  return workerPool(THREAD_SCRIPT, { threads: threadsOf(flags) });
}

export async function runWorker(flags: WorkerFlags): Promise<void> {
  const { queue, lostAfter, quiet } = flags;
  if (lostAfter !== undefined && lostAfter < 1)
    throw new InputError(`--lost-after must be 1 second or more, got ${lostAfter}.`);
  const { serveQueue } = await import("@partialpool/cluster");
  const log = quiet ? undefined : (line: string): void => console.error(line);
  const controller = new AbortController();
  const stop = (): void => {
    if (controller.signal.aborted) process.exit(130);
    log?.("Finishing the jobs in hand. Interrupt again to leave them to another worker.");
    controller.abort();
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);
  await serveQueue(queue, THREAD_SCRIPT, {
    ...queueOptions(flags),
    threads: threadsOf(flags),
    lostAfter,
    signal: controller.signal,
    log,
  });
}
