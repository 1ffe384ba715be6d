/**
 * Work that may run on another thread. Its input, progress and output must be plain data. Each
 * `yield` reports progress and is a point at which the job can be cancelled.
 */
export interface Job<Input, Output, Progress = never> {
  readonly id: string;
  run(input: Input): Generator<Progress, Output, void> | AsyncGenerator<Progress, Output, void>;
  /** What a journal files this input's result under. Default: its position among the inputs. */
  nameOf?(input: Input): string;
}

export interface RunOptions<Progress, Output = unknown> {
  /** Called with the index of the input, about 20 times a second at most, and with its last report. */
  readonly onProgress?: (index: number, progress: Progress) => void;
  /** Called once for each input that succeeds, as it ends. */
  readonly onOutput?: (index: number, output: Output) => void;
  /** If given, an input that fails is reported here and leaves a gap in the outputs, and the rest go on. */
  readonly onFailure?: (index: number, error: Error) => void;
  /** Aborting stops all work and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export interface Executor {
  /** The outputs, in the order of the inputs. Without `onFailure`, the first failure stops the rest. */
  run<Input, Output, Progress>(
    job: Job<Input, Output, Progress>,
    inputs: readonly Input[],
    options?: RunOptions<Progress, Output>,
  ): Promise<Output[]>;
}

export const asError = (thrown: unknown): Error =>
  thrown instanceof Error ? thrown : new Error(String(thrown));

/** Waits for one input's work, and passes its end to the callbacks of the run. */
export async function settle<Output>(
  work: Promise<Output>,
  index: number,
  outputs: Output[],
  { onOutput, onFailure, signal }: RunOptions<never, Output>,
): Promise<void> {
  try {
    outputs[index] = await work;
  } catch (error) {
    if (!onFailure || signal?.aborted) throw error;
    return onFailure(index, asError(error));
  }
  onOutput?.(index, outputs[index]);
}

const REPORT_MILLISECONDS = 50;

/** Runs a job to its end, pausing for `report` now and then. */
export async function drive<Input, Output, Progress>(
  job: Job<Input, Output, Progress>,
  input: Input,
  report: (progress: Progress) => void | Promise<void>,
): Promise<Output> {
  const steps = job.run(input);
  let reportedAt = performance.now();
  let unreported: IteratorYieldResult<Progress> | undefined;
  for (;;) {
    const next = steps.next();
    // Awaiting every step would slow the jobs that take millions.
    const step = next instanceof Promise ? await next : next;
    if (step.done) {
      if (unreported) await report(unreported.value);
      return step.value;
    }
    unreported = step;
    if (performance.now() - reportedAt < REPORT_MILLISECONDS) continue;
    await report(step.value);
    unreported = undefined;
    reportedAt = performance.now();
  }
}
