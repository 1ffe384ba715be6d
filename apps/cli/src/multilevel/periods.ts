import { personPeriods, piecewisePeriods } from "@partialpool/multilevel";
import { InputError, writeCsv } from "@partialpool/tables";
import { checkOutputs, readTables } from "../files.js";
import { splitList } from "../flags.js";
import { writeOutput } from "../outputs.js";
import { refuseFlags } from "./engines.js";
import type { PeriodFlags } from "./program.js";

export async function runPeriods(path: string, flags: PeriodFlags): Promise<void> {
  const {
    duration,
    event,
    interval,
    merge,
    cuts,
    changesBy = "",
    changesTime: time = "",
    out,
  } = flags;
  if (cuts)
    refuseFlags(flags, ["interval", "merge"], "discrete time, and --cuts for continuous time");
  if (![changesBy, time].every((given) => Boolean(given) === Boolean(flags.changes)))
    throw new InputError("--changes, --changes-by and --changes-time go together.");
  checkOutputs([out], [path, flags.changes]);
  const [episodes, data] = await readTables([path, flags.changes], flags);
  const options = { duration, event, changes: data && { data, by: splitList(changesBy), time } };
  const { table, warnings } = cuts
    ? piecewisePeriods(episodes, { ...options, cuts })
    : personPeriods(episodes, { ...options, interval, merge });
  if (out) writeOutput(out, [writeCsv(table)]);
  else process.stdout.write(writeCsv(table));
  for (const warning of warnings) console.error(`warning: ${warning}`);
}
