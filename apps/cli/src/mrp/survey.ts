import { type MrpOptions, streamSurvey } from "@partialpool/mrp";
import type { Table } from "@partialpool/tables";
import { blocksOf, type FileReader, isLarge, readTables } from "../files.js";
import { splitList } from "../flags.js";
import type { MrpFlags } from "../program/mrp.js";
import { contrastOf } from "./settings.js";

type Further = string | undefined;

/** Reads the files of `mrp`. A large survey is streamed, unless it is to be written out again. */
export async function readMrpTables(
  inputs: readonly [survey: string, population: string, areas: Further, Further, Further],
  flags: MrpFlags,
): Promise<
  Pick<MrpOptions, "frequency"> &
    Record<"survey" | "population", Table> &
    Partial<Record<"areas" | "truth" | "knownTable", Table>>
> {
  let frequency: string | undefined;
  const stream =
    ([, areas]: readonly (Table | undefined)[]): FileReader =>
    async (file, options) => {
      const streamed = await streamSurvey(blocksOf(file), {
        ...options,
        areas,
        formula: flags.formula,
        questions: flags.question,
        weights: flags.weights,
        stack: flags.stack,
        crossValidate: flags.crossValidate,
        keepRows: flags.predictiveChecks,
        contrasts: flags.contrast?.map(contrastOf),
        columns: [flags.by, flags.margin, flags.foldsBy]
          .flatMap((lists) => lists ?? [])
          .flatMap(splitList),
      });
      frequency = streamed.frequency;
      return streamed.survey;
    };
  const streams = isLarge(inputs[0]) && !flags.weightsOut && !flags.saveRows;
  const [survey, population, areas, truth, knownTable] = await readTables(
    inputs,
    flags,
    {},
    streams ? stream : undefined,
  );
  return { survey, frequency, population, areas, truth, knownTable };
}
