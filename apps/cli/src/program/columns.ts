import type { Command } from "commander";
import { addDataFlags, type DataFlags } from "../data-flags.js";
import type { OutputFlags } from "../flags.js";
import { addOutputFlags } from "../shared-flags.js";

export type ColumnsFlags = DataFlags & OutputFlags;

export function addColumns(root: Command): void {
  const columns = root
    .command("columns")
    .description("Show how each column of a file is read.")
    .argument("<data>", "a file of any format");
  addOutputFlags(addDataFlags(columns))
    .option("--out <csv>", "write the table as it was read, as plain CSV")
    .action(async (data: string, flags: ColumnsFlags) =>
      (await import("../commands/columns.js")).runColumns(data, flags),
    );
}
