import { loadDiscriminantFit } from "@partialpool/joint-models";
import { writeCsv } from "@partialpool/tables";
import { readTable } from "../files.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import { recordsTable } from "../records.js";
import { predictionType } from "../repeated/report.js";
import type { Predictor } from "../saved-kinds.js";

export const classify: Predictor = async (saved, name, dataPath, flags) => {
  const fit = loadDiscriminantFit(saved, { name });
  predictionType(flags, ["probability"]);
  const data = await readTable(dataPath, flags, fit.columns);
  const predictions = fit.predict(data).map((result, i) => ({ row: i + 1, ...result }));
  const { out } = flags;
  if (out) writeOutput(out, [writeCsv(predictions)]);
  const text = () => [out ? `Wrote ${data.rows} predictions to ${out}` : recordsTable(predictions)];
  const result = { ...fit.summary(), predictions };
  print(flags, result, text, []);
};
