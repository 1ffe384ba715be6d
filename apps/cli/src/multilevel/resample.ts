import {
  type BootstrapOptions,
  bootstrap,
  correctBias,
  jackknife,
  permutationTest,
} from "@partialpool/inference";
import { availableThreads } from "@partialpool/parallel";
import { type Fit, type FitOptions, fit } from "@partialpool/regression";
import { writeCsv } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";
import { modelOf } from "../choices.js";
import { checkOutputs, readTable } from "../files.js";
import { splitList } from "../flags.js";
import { drawLines, fitParagraphs, print } from "../output.js";
import { saveFit, writeOutput } from "../outputs.js";
import type { Paragraph } from "../paragraphs.js";
import { supervise } from "../progress.js";
import { writeReport } from "../report.js";
import { refuseFlags } from "./engines.js";
import type { ResampleFlags } from "./program.js";

type Result = Awaited<ReturnType<typeof bootstrap | typeof permutationTest | typeof correctBias>>;

const BOOTSTRAP = ["replicates", "interval", "level", "innerReplicates", "dropSingular"] as const;
const FLAGS_OF = {
  parametric: BOOTSTRAP,
  cases: [...BOOTSTRAP, "by", "units", "balanced"],
  jackknife: ["by", "level"],
  permutation: ["replicates", "by", "shuffle"],
  "bias-correction": ["replicates", "rounds"],
} as const;

/** `partialpool batch` adds the executor. */
type Settings = ResampleFlags & Pick<BootstrapOptions, "executor">;

function resample(
  fitted: Fit,
  flags: Settings,
  shared: Pick<FitOptions, "engine" | "signal" | "onProgress">,
): Promise<Result> {
  const {
    method = "parametric",
    replicates,
    units,
    balanced,
    interval,
    level,
    innerReplicates,
    dropSingular,
    shuffle,
    rounds,
    seed,
  } = flags;
  const by = flags.by === undefined ? undefined : splitList(flags.by);
  const options = {
    ...shared,
    seed,
    threads: flags.threads ?? availableThreads(),
    executor: flags.executor,
    replicates,
    by,
    level,
  };
  if (method === "jackknife") return jackknife(fitted, options);
  if (method === "permutation") return permutationTest(fitted, { ...options, shuffle });
  if (method === "bias-correction") return correctBias(fitted, { ...options, rounds });
  return bootstrap(fitted, {
    ...options,
    method,
    units,
    balanced,
    interval,
    innerReplicates,
    dropSingular,
  });
}

/** The columns of a row by their headings, and the figure that sets their precision. */
function columnsOf(
  row: Result["parameters"][number],
  level: number,
): { cells: Record<string, number>; precision: number } {
  const { estimate } = row;
  if ("p" in row)
    return {
      cells: { estimate, "null mean": row.nullMean, "null sd": row.nullSd },
      precision: row.nullSd,
    };
  const { corrected } = row;
  if ("path" in row)
    return {
      cells: { estimate, corrected, "Monte Carlo error": row.mcse },
      precision: 10 * row.mcse,
    };
  const [low, high] = [1 - level, 1 + level].map(
    (share) => `${Number((50 * share).toPrecision(10))}%`,
  );
  return {
    cells: { estimate, bias: row.bias, corrected, se: row.sd, [low]: row.lower, [high]: row.upper },
    precision: row.sd,
  };
}

function resultParagraphs(
  result: Result,
  { method = "parametric", interval = "percentile", level = 0.95 }: ResampleFlags,
): Paragraph[] {
  const { done, used, singular, failed } = result.replicates;
  const name =
    method === "parametric" || method === "cases"
      ? `${method} bootstrap, ${interval} intervals`
      : method;
  const tests = "hypothesis" in result;
  const heading = [
    `Method:     ${name}`,
    `Replicates: ${done} done, ${used} used, ${singular} singular, ${failed} failed`,
    ...(tests ? [`Null:       ${result.hypothesis}`] : []),
  ];
  const rows = result.parameters.map((row) => {
    const { cells, precision } = columnsOf(row, level);
    const figures = Object.values(cells).map(figureFormat(precision || Math.abs(row.estimate), 3));
    return [row.name, ...figures, ...("p" in row ? [figureFormat(1, 5)(row.p)] : [])];
  });
  const header = [
    "parameter",
    ...Object.keys(columnsOf(result.parameters[0], level).cells),
    ...(tests ? ["p"] : []),
  ];
  return [heading.join("\n"), { header, rows }];
}

export async function runResample(path: string, flags: Settings): Promise<void> {
  const { method = "parametric", out, drawsOut, save } = flags;
  const own: readonly string[] = FLAGS_OF[method];
  refuseFlags(
    flags,
    Object.values(FLAGS_OF)
      .flat()
      .filter((key) => !own.includes(key)),
    `another --method than ${method}`,
  );
  const model = await modelOf(flags);
  checkOutputs([out, flags.report, drawsOut, save], [path, flags.neighbours]);
  const data = await readTable(path, flags);
  const fitted = await fit({ data, ...model });
  if (save) saveFit(save, fitted, { rows: flags.saveRows });
  // The threads go to the replicates, and the progress bar too.
  const { engine } = await modelOf({ ...flags, threads: 1, quiet: true });
  const result = await supervise(
    (controls) => resample(fitted, flags, { engine, ...controls }),
    flags.quiet,
  );

  const { draws, notes, ...summary } = result;
  if (out)
    writeOutput(out, [
      writeCsv(
        result.parameters.map((row) =>
          "path" in row ? { ...row, path: row.path.join(" ") } : row,
        ),
      ),
    ]);
  if (drawsOut) writeOutput(drawsOut, drawLines(draws));
  const json = {
    engine: fitted.engine,
    rowsUsed: fitted.rowsUsed,
    logLik: fitted.logLik,
    method,
    ...summary,
    notes,
  };
  await writeReport(flags, () => ({
    fit: fitted,
    warnings: json.warnings,
    paragraphs: [...resultParagraphs(result, flags), ...notes],
    parameters: result.parameters.flatMap((row) => ("lower" in row ? row : [])),
  }));
  print(flags, json, () => [...fitParagraphs(fitted), ...resultParagraphs(result, flags)], notes);
}
