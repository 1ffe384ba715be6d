import { fit } from "@partialpool/regression";
import { writeCsv } from "@partialpool/tables";
import { engineOf, familyOf } from "../choices.js";
import { checkOutputs, readTables, writeOutput } from "../files.js";
import type { ModelFlags } from "../flags.js";
import { drawLines, fitText, print } from "../output.js";

export async function runFit(path: string, flags: ModelFlags): Promise<void> {
  const model = {
    formula: flags.formula,
    family: familyOf(flags),
    engine: engineOf(flags),
    priors: flags.prior,
  };
  checkOutputs([flags.out, flags.drawsOut], [path]);
  const [data] = readTables([path], flags);
  const fitted = await fit({ data, ...model });

  if (flags.out) writeOutput(flags.out, [writeCsv(fitted.parameters)]);
  if (flags.drawsOut) writeOutput(flags.drawsOut, drawLines(fitted.draws()));
  print(flags, fitted.summary(), () => fitText(fitted), []);
}
