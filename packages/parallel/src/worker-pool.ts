import { platform } from "#platform";
import { asError, drive, type Executor, type Job, type RunOptions, settle } from "./job.js";
import { failureReply, type Reply, type Request, type WorkerSource } from "./protocol.js";
import { Thread } from "./thread.js";

/** The number of threads that this machine can run at once. */
export function availableThreads(): number {
  return platform.threads();
}

export function checkThreads(threads: number): void {
  if (!Number.isInteger(threads) || threads < 1)
    throw new RangeError(`threads must be a whole number, 1 or more, got ${threads}.`);
}

let served: Job<never, unknown, unknown>[] | undefined;

async function answer(request: Request, reply: (reply: Reply) => void): Promise<void> {
  try {
    const job = served?.find(({ id }) => id === request.job);
    if (!job) throw new Error(`This worker does not serve the job "${request.job}".`);
    const output = await drive(job, request.input as never, (progress) =>
      reply({ kind: "progress", progress }),
    );
    reply({ kind: "output", output });
  } catch (thrown) {
    reply(failureReply(asError(thrown)));
  }
}

/** In a worker's script: serves these jobs to the pool that started it. A further call adds to them. */
export function serveJobs(jobs: readonly Job<never, unknown, unknown>[]): void {
  if (!served) platform.listen(answer);
  served = [...(served ?? []), ...jobs];
}

/** Runs jobs on worker threads or Web Workers, which live only as long as each run. */
export function workerPool(
  source: WorkerSource,
  { threads = availableThreads() }: { threads?: number } = {},
): Executor {
  checkThreads(threads);
  return {
    async run<Input, Output, Progress>(
      job: Job<Input, Output, Progress>,
      inputs: readonly Input[],
      options: RunOptions<Progress, Output> = {},
    ) {
      options.signal?.throwIfAborted();
      const outputs = new Array<Output>(inputs.length);
      const pool = inputs.slice(0, threads).map(() => new Thread(source));
      const ended = new AbortController();
      const end = (reason?: unknown): void => {
        ended.abort(reason);
        for (const thread of pool) thread.stop(reason);
      };
      const { signal } = ended;
      options.signal?.addEventListener("abort", () => end(options.signal?.reason), { signal });

      let started = 0;
      const takeInputs = async (thread: Thread): Promise<void> => {
        while (started < inputs.length) {
          signal.throwIfAborted();
          const index = started++;
          const work = thread.run({ job: job.id, input: inputs[index] }, (progress) =>
            options.onProgress?.(index, progress as Progress),
          );
          await settle(work as Promise<Output>, index, outputs, { ...options, signal });
        }
      };
      try {
        await Promise.all(pool.map(takeInputs));
        return outputs;
      } finally {
        end();
      }
    },
  };
}
