import { digest, encodeInputs } from "./encoding.js";
import type { Executor, Job, RunOptions } from "./job.js";
import { openJournal, refusal } from "./journal.js";

function positionsOf(names: readonly string[]): Map<string, number> {
  const positions = new Map(names.map((name, index) => [name, index]));
  const repeated = names.find((name, index) => positions.get(name) !== index);
  if (repeated === undefined) return positions;
  throw refusal(`Two inputs are named ${repeated}. Leave one out.`);
}

/**
 * Adds each output to the file `journal` as it ends, and runs only the inputs whose outputs are not
 * there yet. `onOutput` hears of the new ones alone, just before each is written.
 */
export function resumable(
  executor: Executor,
  journal: string,
  {
    onResume,
  }: {
    /** Told, before any work, how many outputs the journal had. */ readonly onResume?: (
      kept: number,
    ) => void;
  } = {},
): Executor {
  return {
    async run<Input, Output, Progress>(
      job: Job<Input, Output, Progress>,
      inputs: readonly Input[],
      { onProgress, onOutput, onFailure, signal }: RunOptions<Progress, Output> = {},
    ) {
      const names = inputs.map((input, index) => job.nameOf?.(input) ?? `input ${index}`);
      const positions = positionsOf(names);
      const digests = encodeInputs(inputs).texts.map(digest);
      const outputs = new Array<Output>(inputs.length);
      const { entries, add, close } = await openJournal(journal);
      try {
        for (const { job: id, name, input, output } of entries) {
          const index = positions.get(name);
          if (id !== job.id || index === undefined) continue;
          if (input !== digests[index])
            throw refusal(
              `${journal} has a result for ${name} from other data or settings. Put them back as they were, or start afresh: delete it, or write elsewhere.`,
            );
          outputs[index] = output as Output;
        }
        const left = [...inputs.keys()].filter((index) => !(index in outputs));
        const remaining = left.map((index) => inputs[index]);
        onResume?.(inputs.length - left.length);
        await executor.run(job, remaining, {
          signal,
          onProgress: onProgress && ((k, progress) => onProgress(left[k], progress)),
          onFailure: onFailure && ((k, error) => onFailure(left[k], error)),
          onOutput(k, output) {
            const index = left[k];
            onOutput?.(index, output);
            add({ job: job.id, name: names[index], input: digests[index], output });
            outputs[index] = output;
          },
        });
        return outputs;
      } finally {
        close();
      }
    },
  };
}
