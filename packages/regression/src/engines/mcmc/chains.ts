// Where the chains run. Each has its own random stream, so the choice never changes a draw.
import {
  availableThreads,
  type Executor,
  inProcess,
  type Job,
  type RunOptions,
  type WorkerSource,
  workerPool,
} from "@partialpool/parallel";
import { builtInWorker } from "../../built-in-worker.js";

export type Threads = number | "auto";

/** A worker loads and compiles the sampler anew, which takes about a CPU second. */
const MILLISECONDS_WORTH_WORKERS = 2500;
/** Before this, a projection would mostly measure the compiler. */
const MILLISECONDS_TO_JUDGE = 150;

/** From the chains done so far, the milliseconds that each will take. Burn-in reports no progress, and gives a lower bound. */
function pace(now: () => number): (done: number) => number {
  const start = now();
  let first = { time: 0, done: 0 };
  return (done) => {
    const time = now() - start;
    if (first.done === 0) first = { time, done };
    const watched = time - first.time;
    return first.time + (watched < MILLISECONDS_TO_JUDGE ? 0 : watched / (done - first.done));
  };
}

/**
 * Begins on the calling thread, where warm-up has left the code compiled. If the progress there
 * promises a long wait, workers take the other threads' share. The job reports the share that it has done.
 */
export async function runWithHelp<Input, Output>(
  job: Job<Input, Output, number>,
  inputs: readonly Input[],
  { onProgress, signal }: Pick<RunOptions<number>, "onProgress" | "signal">,
  help: { threads: number; pool: (threads: number) => Executor; now?: () => number },
): Promise<Output[]> {
  const { threads, pool, now = () => performance.now() } = help;
  const own = Math.ceil(inputs.length / threads);
  const failure = new AbortController();
  const runRest = (executor: Executor): Promise<Output[]> =>
    executor.run(job, inputs.slice(own), {
      signal: failure.signal,
      onProgress: (index, share) => onProgress?.(own + index, share),
    });
  const each = pace(now);
  let rest: Promise<Output[]> | undefined;
  const cancel = (): void => failure.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener("abort", cancel);
  try {
    const first = await inProcess().run(job, inputs.slice(0, own), {
      signal: failure.signal,
      onProgress(index, share) {
        onProgress?.(index, share);
        if (rest || own === inputs.length) return;
        if (each(index + share) * inputs.length < MILLISECONDS_WORTH_WORKERS) return;
        rest = runRest(pool(threads - 1));
        rest.catch((error) => failure.abort(error));
      },
    });
    return [...first, ...(await (rest ?? runRest(inProcess())))];
  } catch (error) {
    failure.abort(error);
    throw error;
  } finally {
    signal?.removeEventListener("abort", cancel);
  }
}

export function runChains<Input, Output>(
  job: Job<Input, Output, number>,
  inputs: readonly Input[],
  { threads, worker }: { readonly threads: Threads; readonly worker?: WorkerSource },
  options: Pick<RunOptions<number>, "onProgress" | "signal">,
): Promise<Output[]> {
  const pool = (count: number): Executor =>
    workerPool(worker ?? builtInWorker(), { threads: count });
  if (threads === "auto")
    return runWithHelp(job, inputs, options, { threads: availableThreads(), pool });
  const executor = Math.min(threads, inputs.length) > 1 ? pool(threads) : inProcess();
  return executor.run(job, inputs, options);
}
