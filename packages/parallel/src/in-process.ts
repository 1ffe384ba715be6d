import { drive, type Executor, type Job, type RunOptions } from "./job.js";

/** Runs jobs one after another on this thread, letting the event loop turn between reports. */
export function inProcess(): Executor {
  return {
    async run<Input, Output, Progress>(
      job: Job<Input, Output, Progress>,
      inputs: readonly Input[],
      { onProgress, signal }: RunOptions<Progress> = {},
    ) {
      const outputs: Output[] = [];
      for (const [index, input] of inputs.entries()) {
        signal?.throwIfAborted();
        const output = await drive(job, input, async (progress) => {
          onProgress?.(index, progress);
          await new Promise((resume) => setTimeout(resume, 0));
          signal?.throwIfAborted();
        });
        outputs.push(output);
      }
      return outputs;
    },
  };
}
