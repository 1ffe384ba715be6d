import { engineNamed } from "@partialpool/common/engines";
import { chosenFamily } from "@partialpool/common/families";
import { type MrpResult, mrp, type TableOptions } from "@partialpool/mrp";
import { type Fit, fit, type Progress } from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { InputError, type Table } from "@partialpool/tables";
import { type Analysis, choicesOf, isMrp, sourceOf } from "../analysis.js";
import ChainWorker from "./chains.js?worker&inline";
import { type Tables, tablesOf } from "./tables.js";

export interface Fitted {
  readonly fit: Fit;
  readonly mrp?: MrpResult;
  readonly tables: Tables;
}

export function dataOf({ data }: Tables): Table {
  if (data) return data;
  throw new InputError('No file is the data. Add one, or set what a file is used as to "Data".');
}

export function mrpTables(
  { count, allowUnmatched }: Analysis,
  tables: Tables,
): Omit<TableOptions, "formula"> {
  const { population = {}, areas } = tables;
  return { survey: dataOf(tables), population, areas, count, allowUnmatched };
}

/** Opens the saved fit, if the analysis has one. */
export async function fitAnalysis(
  analysis: Analysis,
  onProgress: (progress: Progress) => void,
): Promise<Fitted> {
  const tables = await tablesOf(analysis);
  const saved = sourceOf(analysis, "fit")?.file;
  if (saved) {
    const options = { name: saved.name, data: tables.data };
    return { fit: loadFit(new Uint8Array(await saved.arrayBuffer()), options), tables };
  }
  const choices = choicesOf(analysis);
  const { formula, priors, by } = choices;
  const { draws, seed } = analysis;
  const threads = { threads: "auto" as const, worker: () => new ChainWorker() };
  const model = {
    formula,
    family: await chosenFamily(choices),
    engine: engineNamed(choices.engine, { draws, seed, ...threads }),
    priors,
    onProgress,
  };
  if (!isMrp(analysis)) return { fit: await fit({ data: dataOf(tables), ...model }), tables };
  const result = await mrp({ ...mrpTables(analysis, tables), by, ...model });
  return { fit: result.fit, mrp: result, tables };
}
