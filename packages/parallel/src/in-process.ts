import { drive, type Executor, type Job, type RunOptions, settle } from "./job.js";

/** Runs jobs one after another on this thread, letting the event loop turn between reports. */
export function inProcess(): Executor {
  return {
    async run<Input, Output, Progress>(
      job: Job<Input, Output, Progress>,
      inputs: readonly Input[],
      options: RunOptions<Progress, Output> = {},
    ) {
      const { onProgress, signal } = options;
      const outputs = new Array<Output>(inputs.length);
      for (const [index, input] of inputs.entries()) {
        signal?.throwIfAborted();
        const work = drive(job, input, async (progress) => {
          onProgress?.(index, progress);
          await new Promise((resume) => setTimeout(resume, 0));
          signal?.throwIfAborted();
        });
        await settle(work, index, outputs, options);
      }
      return outputs;
    },
  };
}
