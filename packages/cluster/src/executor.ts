import type { Executor, Job, RunOptions } from "@partialpool/parallel";
import { encodeInputs, errorOf, type Reply, settle } from "@partialpool/parallel/internal";
import { Queue } from "bullmq";
import { connect, queueError } from "./connection.js";
import { type QueueOptions, queueName } from "./options.js";
import { Run, type Ticket } from "./run.js";

const JOBS_AT_ONCE = 1000;
const COMMAND_MILLISECONDS = 60_000;
/** Long enough for a caller to see that its job was given up. */
const KEEP_FAILED = { age: 3600 };

/** The replies that no worker could send: of the jobs that BullMQ gave up, as their workers kept dying. */
async function abandoned(queue: Queue<Ticket>, run: Run): Promise<[number, Reply][]> {
  const own = (await queue.getFailed()).filter((job) => job?.data.run === run.id);
  await Promise.all(own.map((job) => job.remove()));
  return own.map(({ data, failedReason }) => {
    const message = `No worker could finish this job (${failedReason}). It may need more memory than they have.`;
    return [data.index, { kind: "failure", name: "Error", message, stack: message }];
  });
}

/**
 * Runs jobs on the workers of a BullMQ queue, as `serveQueue` starts them, and waits for as long as
 * there are none. Only a job's id and its inputs travel. A job whose worker dies goes to another.
 */
export function queueExecutor(url: string, queueOptions: QueueOptions = {}): Executor {
  const name = queueName(queueOptions);
  return {
    async run<Input, Output, Progress>(
      job: Job<Input, Output, Progress>,
      inputs: readonly Input[],
      options: RunOptions<Progress, Output> = {},
    ) {
      const { onProgress, signal } = options;
      signal?.throwIfAborted();
      const outputs = new Array<Output>(inputs.length);
      if (inputs.length === 0) return outputs;
      const { texts, parts } = encodeInputs(inputs);
      const { password } = queueOptions;
      const connection = await connect(url, { password, commandTimeout: COMMAND_MILLISECONDS });
      const queue = new Queue<Ticket>(name, { connection });
      // A command that fails says so itself.
      queue.on("error", () => {});
      const run = new Run(connection, crypto.randomUUID());
      const jobId = (index: number): string => `${run.id}-${index}`;
      const waiting = new Set(inputs.keys());

      const send = async (): Promise<void> => {
        await run.open(parts);
        const jobs = texts.map((input, index) => ({
          name: job.id,
          data: { run: run.id, index, input },
          opts: { jobId: jobId(index), removeOnComplete: true, removeOnFail: KEEP_FAILED },
        }));
        for (let first = 0; first < jobs.length; first += JOBS_AT_ONCE)
          await queue.addBulk(jobs.slice(first, first + JOBS_AT_ONCE));
      };
      const receive = async (): Promise<[number, Reply][]> => {
        if (!(await run.renew())) throw new Error("Redis no longer has its data");
        return [...(await run.replies()), ...(await abandoned(queue, run))];
      };
      const lost = ({ message }: Error): never => {
        throw queueError(url, `lost this run (${message}). Start it again.`);
      };

      try {
        await send().catch(lost);
        while (waiting.size > 0) {
          for (const [index, reply] of await receive().catch(lost)) {
            signal?.throwIfAborted();
            // A worker that was taken for dead may answer as well as the one that took its place.
            if (!waiting.has(index)) continue;
            if (reply.kind === "progress") {
              onProgress?.(index, reply.progress as Progress);
              continue;
            }
            waiting.delete(index);
            const work =
              reply.kind === "output"
                ? Promise.resolve(reply.output)
                : Promise.reject(errorOf(reply));
            await settle(work as Promise<Output>, index, outputs, options);
          }
          signal?.throwIfAborted();
        }
        return outputs;
      } finally {
        // What cannot be removed now expires, or is dropped by the workers.
        if (connection.status === "ready")
          await Promise.allSettled([
            run.close(),
            ...[...waiting].map((k) => queue.remove(jobId(k))),
          ]);
        await queue.close();
        connection.disconnect();
      }
    },
  };
}
