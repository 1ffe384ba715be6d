import { checkWhole } from "@partialpool/regression/internal";
import { analyse, type MlaSummary } from "./analysis.js";
import { readMlaData } from "./data.js";
import { parseMla } from "./language/parse.js";
import { filesOf, reportOf } from "./report/report.js";

export interface MlaResult {
  readonly summary: MlaSummary;
  readonly report: string;
  /** The iteration log, replicates and intervals, if the input names files for them. Nothing is written. */
  readonly files: readonly { readonly path: string; readonly text: string }[];
}

export interface MlaJob {
  /** The data file, and the files that the job has output for, as the input names them. */
  readonly dataFile: string;
  readonly outputFiles: readonly string[];
  /** `data` is the content of `dataFile`. A `seed` overrides the input's. */
  run(data: string | Uint8Array, options?: { readonly seed?: number }): MlaResult;
}

/**
 * Reads an input file of MLA 4.1 (Busing, Meijer and Van der Leeden 2005). `name` is how errors,
 * which give line and column, refer to it.
 */
export function mla(
  source: string | Uint8Array,
  { name = "the input" }: { name?: string } = {},
): MlaJob {
  const input = parseMla(source, name);
  const { data, technical, simulation, interval } = input;
  return {
    dataFile: data.file,
    outputFiles: [technical.file, simulation?.file, interval?.file].filter(
      (file) => file !== undefined,
    ),
    run(content, { seed } = {}) {
      const seeded = simulation && {
        ...simulation,
        seed: checkWhole("seed", seed ?? simulation.seed, 0),
      };
      const analysis = analyse({ ...input, simulation: seeded }, readMlaData(content, input));
      return { summary: analysis.summary, report: reportOf(analysis), files: filesOf(analysis) };
    },
  };
}
