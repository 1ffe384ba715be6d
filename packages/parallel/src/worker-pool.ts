import { platform } from "#platform";
import { drive, type Executor, type Job, type RunOptions } from "./job.js";
import type { WorkerHandle, WorkerSource } from "./protocol.js";

/** The number of threads that this machine can run at once. */
export function availableThreads(): number {
  return platform.threads();
}

/** The whole of a worker's script: serves these jobs to the pool that started it. */
export function serveJobs(jobs: readonly Job<never, unknown, unknown>[]): void {
  platform.listen(async (request, reply) => {
    try {
      const job = jobs.find(({ id }) => id === request.job);
      if (!job) throw new Error(`This worker does not serve the job "${request.job}".`);
      const output = await drive(job, request.input as never, (progress) =>
        reply({ kind: "progress", progress }),
      );
      reply({ kind: "output", output });
    } catch (thrown) {
      const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      reply({ kind: "failure", name, message, stack });
    }
  });
}

/** Runs jobs on worker threads or Web Workers, which live only as long as each run. */
export function workerPool(
  source: WorkerSource,
  { threads = availableThreads() }: { threads?: number } = {},
): Executor {
  if (!Number.isInteger(threads) || threads < 1)
    throw new RangeError(`threads must be a whole number, 1 or more, got ${threads}.`);
  return {
    async run<Input, Output, Progress>(
      job: Job<Input, Output, Progress>,
      inputs: readonly Input[],
      { onProgress, signal }: RunOptions<Progress> = {},
    ) {
      signal?.throwIfAborted();
      const outputs = new Array<Output>(inputs.length);
      const workers: WorkerHandle[] = [];
      let started = 0;

      /** One worker, which takes inputs until none are left. */
      const lane = (): Promise<void> =>
        new Promise((resolve, reject) => {
          let index = 0;
          const takeNext = (): void => {
            index = started++;
            if (index < inputs.length) worker.send({ job: job.id, input: inputs[index] });
            else resolve();
          };
          const worker = platform.spawn(
            source,
            (reply) => {
              try {
                if (reply.kind === "failure")
                  throw Object.assign(new Error(reply.message), {
                    name: reply.name,
                    stack: reply.stack,
                  });
                if (reply.kind === "progress")
                  return onProgress?.(index, reply.progress as Progress);
                outputs[index] = reply.output as Output;
                takeNext();
              } catch (error) {
                reject(error);
              }
            },
            reject,
          );
          workers.push(worker);
          takeNext();
        });

      const finished = new AbortController();
      const cancelled = new Promise<never>((_, reject) => {
        signal?.addEventListener("abort", () => reject(signal.reason), { signal: finished.signal });
      });
      try {
        await Promise.race([
          cancelled,
          Promise.all(Array.from({ length: Math.min(threads, inputs.length) }, lane)),
        ]);
        return outputs;
      } finally {
        finished.abort();
        for (const worker of workers) worker.stop();
      }
    },
  };
}
