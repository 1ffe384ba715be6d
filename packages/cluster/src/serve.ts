import { availableThreads } from "@partialpool/parallel";
import { asError, checkThreads, failureReply, Thread } from "@partialpool/parallel/internal";
import { type Job, Worker } from "bullmq";
import { connect } from "./connection.js";
import { type QueueOptions, queueName } from "./options.js";
import { Run, type Ticket } from "./run.js";

export interface ServeOptions extends QueueOptions {
  /** How many jobs run at once. Default: one for each core. */
  readonly threads?: number;
  /** The seconds of silence after which a worker's jobs go to another. Default 30. */
  readonly lostAfter?: number;
  /** Aborting lets the jobs in hand finish, and then ends the service. */
  readonly signal?: AbortSignal;
  /** Told when the service is ready, of each job that starts, and of trouble with Redis. */
  readonly log?: (line: string) => void;
}

/** A job that has outlived this many more workers is taken to be what kills them. */
const RETRIES = 2;
const CHECK_MILLISECONDS = 1000;

/** Runs one job, and stops it if its caller cancels or dies. */
async function answer({ name, data }: Job<Ticket>, run: Run, thread: Thread): Promise<void> {
  let watching = true;
  // A progress report or a check that is lost does no harm: another follows.
  const ignore = (): void => {};
  const watch = setInterval(
    () => run.isOpen().then((open) => watching && !open && thread.stop(), ignore),
    CHECK_MILLISECONDS,
  );
  try {
    const output = await thread.run({ job: name, input: await run.input(data.input) }, (progress) =>
      run.reply(data.index, { kind: "progress", progress }).catch(ignore),
    );
    await run.reply(data.index, { kind: "output", output });
  } catch (error) {
    if (await run.isOpen()) await run.reply(data.index, failureReply(asError(error)));
  } finally {
    watching = false;
    clearInterval(watch);
  }
}

/**
 * Takes jobs from a queue until the signal aborts. `script` calls `serveJobs`, as for `workerPool`,
 * and alone decides what code can run. It runs on threads, which leaves this one free to tell
 * Redis that the worker lives.
 */
export async function serveQueue(
  url: string,
  script: URL,
  options: ServeOptions = {},
): Promise<void> {
  const { threads = availableThreads(), lostAfter = 30, signal, log, password } = options;
  const name = queueName(options);
  checkThreads(threads);
  if (!(lostAfter >= 1 && Number.isFinite(lostAfter)))
    throw new RangeError(`lostAfter must be 1 second or more, got ${lostAfter}.`);
  const connection = await connect(url, { password, maxRetriesPerRequest: null });
  const idle: Thread[] = [];
  let latest: Run | undefined;

  const take = async (job: Job<Ticket>): Promise<void> => {
    const run = latest?.id === job.data.run ? latest : new Run(connection, job.data.run);
    latest = run;
    if (!(await run.isOpen())) return;
    log?.(`Started ${job.name} ${job.id}`);
    const thread = idle.pop() ?? new Thread(script);
    await answer(job, run, thread).finally(() => idle.push(thread));
  };
  const worker = new Worker<Ticket>(name, take, {
    connection,
    concurrency: threads,
    lockDuration: Math.round(1000 * lostAfter),
    stalledInterval: Math.round(500 * lostAfter),
    maxStalledCount: RETRIES,
  });
  worker.on("error", ({ message }) => log?.(`Trouble with the queue: ${message}`));
  try {
    await worker.waitUntilReady();
    log?.(`Waiting for jobs on the queue "${name}"`);
    if (!signal?.aborted)
      await new Promise((stop) => signal?.addEventListener("abort", stop, { once: true }));
  } finally {
    // Without Redis no job can be finished, and to wait for one would be to wait for ever.
    await worker.close(connection.status !== "ready");
    for (const thread of idle) thread.stop();
    connection.disconnect();
  }
}
