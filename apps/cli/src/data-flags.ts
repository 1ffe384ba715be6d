// How data files are read: the flags of every command. model-file/data-keys.ts has the same keys.
import type { Command } from "commander";

/** A repeated flag gives a list, and a model file one value or a list. */
export type OneOrMany<Value> = Value | readonly Value[];

export interface DataFlags {
  readonly missing?: OneOrMany<string | number>;
  readonly notMissing?: OneOrMany<string>;
  readonly text?: OneOrMany<string>;
  readonly number?: OneOrMany<string>;
  readonly mergeLabels?: boolean;
  // Each of these is VALUE for all files, or FILE=VALUE for one.
  readonly encoding?: OneOrMany<string>;
  readonly delimiter?: OneOrMany<string>;
  readonly decimal?: OneOrMany<string>;
  readonly dateOrder?: OneOrMany<string>;
  readonly skip?: OneOrMany<string | number>;
  readonly skipEnd?: OneOrMany<string | number>;
  readonly sheet?: OneOrMany<string | number>;
}

export const repeated = (value: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  value,
];

export function addDataFlags(command: Command): Command {
  return command
    .optionsGroup("Reading data (CSV, xlsx, SPSS, Stata, Parquet, Arrow, JSON):")
    .option("--missing <text>", "a further spelling of a missing value; repeatable", repeated)
    .option("--not-missing <text>", "a value, though spelled like a missing one: NA", repeated)
    .option("--text <columns>", "read these columns as labels, whatever they hold", repeated)
    .option("--number <columns>", "read these columns as numbers, leading zeros and all", repeated)
    .option("--merge-labels", "join labels that differ only in case, spacing or leading zeros")
    .optionsGroup("Where a file is ambiguous (VALUE for all files, or FILE=VALUE for one):")
    .option("--encoding <name>", "of text that is not UTF-8, as in windows-1251", repeated)
    .option("--delimiter <text>", "between cells, as in ';', tab or space", repeated)
    .option("--decimal <mark>", "'.' or ',': settles 1,234", repeated)
    .option("--date-order <order>", "dmy or mdy: settles 01/02/2024", repeated)
    .option("--skip <lines>", "above the column names (default: any titles)", repeated)
    .option("--skip-end <rows>", "of totals or notes below the data", repeated)
    .option("--sheet <name>", "of a workbook, or its position; or write book.xlsx#NAME", repeated);
}
