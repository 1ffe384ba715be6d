// How data files are read: the flags of every command. model-file/data-keys.ts has the same keys.
import type { Command } from "commander";

/** A repeated flag gives a list, and a model file one value or a list. */
export type OneOrMany<Value> = Value | readonly Value[];

export interface DataFlags {
  readonly missing?: OneOrMany<string | number>;
  readonly text?: OneOrMany<string>;
  readonly number?: OneOrMany<string>;
}

const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function addDataFlags(command: Command): Command {
  return command
    .optionsGroup("Reading data:")
    .option(
      "--missing <text>",
      "a further spelling of a missing value, beside empty, NA and NaN; repeatable",
      repeated,
    )
    .option("--text <columns>", "read these columns as labels, whatever they hold", repeated)
    .option("--number <columns>", "read these columns as numbers, leading zeros and all", repeated);
}
