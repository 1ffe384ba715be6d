import { evaluateFunctions, functionalPca, multivariatePca } from "@partialpool/functional-models";
import { completeRows, groupBy, InputError, type Table, writeCsv } from "@partialpool/tables";
import { checkOutputs, readTable } from "../files.js";
import type { PcaFile } from "../model-file/functional.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { RunFlags } from "../program/run.js";
import { recordsTable } from "../records.js";
import { writeReport } from "../report.js";
import { componentFigures } from "./figures.js";

/** Each outcome with a row for each curve and a column for each time that occurs. */
function pivot(data: Table, keys: readonly string[], { time, outcomes, group }: PcaFile) {
  const [gap] = completeRows(data, [...keys, time]).gaps;
  if (gap)
    throw new InputError(
      `${gap.rows} row(s) of ${data.name} have no "${gap.column}". Remove them.`,
    );
  const { codes, labels, firstRow } = groupBy(data, keys);
  const t = data.numbers(time);
  const times = Float64Array.from(new Set(t)).sort();
  const place = new Map(Array.from(times, (value, j) => [value, j]));
  const rowAt = labels.map(() => new Int32Array(times.length).fill(-1));
  for (const [i, value] of t.entries()) {
    const j = Number(place.get(value));
    if (rowAt[codes[i]][j] >= 0)
      throw new InputError(
        `${data.locate(i)} repeats a time of its curve. Name all the columns that tell the curves apart.`,
      );
    rowAt[codes[i]][j] = i;
  }
  const curves = [outcomes].flat().map((name) => {
    const y = data.numbers(name);
    return [name, rowAt.map((rows) => Float64Array.from(rows, (i) => y[i] ?? Number.NaN))] as const;
  });
  const groups = group ? Array.from(firstRow, (row) => String(data.cell(group, row))) : undefined;
  return { times, curves, groups, labels: labels.map((own) => own.join(":")) };
}

export async function runPca(file: PcaFile & RunFlags): Promise<void> {
  const { group, size, period, out, scoresOut } = file;
  if (file.save || file.drawsOut)
    throw new InputError(
      "Principal components have no fit to save and no draws. Use out and scoresOut.",
    );
  checkOutputs([out, file.report, scoresOut], [file.data]);
  const data = await readTable(file.data, file);
  const keys = [...new Set([group ?? [], file.curve].flat())];
  const { times, curves, groups, labels } = pivot(data, keys, file);
  const found = curves.map(
    ([name, own]) => [name, functionalPca({ curves: own, times, groups, size, period })] as const,
  );
  const levels = (["curves", "groups"] as const).slice(0, group ? 2 : 1).map((level) => {
    const univariate = Object.fromEntries(
      found.map(([name, pca]) => [name, pca[level] ?? pca.curves]),
    );
    const names = level === "curves" ? labels : (found[0][1].groups?.labels ?? []);
    return {
      group: level === "curves" ? keys.join(":") : String(group),
      names,
      univariate,
      ...multivariatePca(univariate, file),
    };
  });

  const components = levels.flatMap(({ group: name, eigenvalues, total }) =>
    eigenvalues.map((eigenvalue, m) => ({
      group: name,
      component: m + 1,
      eigenvalue,
      share: eigenvalue / total,
    })),
  );
  const values = levels.flatMap(({ group: name, functions }) =>
    Object.entries(functions).flatMap(([outcome, own]) =>
      Array.from(evaluateFunctions(own, times).data, (value, p) => ({
        group: name,
        outcome,
        component: Math.floor(p / times.length) + 1,
        time: times[p % times.length],
        value,
      })),
    ),
  );
  const scores = levels.flatMap(({ group: name, names, scores: rows }) =>
    rows.flatMap((row, i) =>
      row.map((score, m) => ({ group: name, level: names[i], component: m + 1, score })),
    ),
  );
  if (out) writeOutput(out, [writeCsv(values)]);
  if (scoresOut) writeOutput(scoresOut, [writeCsv(scores)]);
  const univariate = levels.flatMap((level) =>
    Object.entries(level.univariate).map(([outcome, { eigenvalues }]) => ({
      group: level.group,
      outcome,
      eigenvalues,
    })),
  );
  const gaps = curves
    .flatMap(([, own]) => own)
    .reduce((count, curve) => count + curve.filter(Number.isNaN).length, 0);
  const warnings =
    gaps > 0
      ? [
          `${gaps} missing values were filled in from their curves. For sparse curves use the kind functional, with estimate.`,
        ]
      : [];
  const json = { curves: labels.length, times: [...times], components, univariate, warnings };
  await writeReport(file, () => ({
    title: `Principal components of ${curves.map(([name]) => name).join(", ")}`,
    warnings,
    paragraphs: [recordsTable(components)],
    figures: (plots) =>
      levels.flatMap((level) =>
        componentFigures(plots, level.group, level.functions, file.time, times),
      ),
  }));
  print(file, json, () => [recordsTable(components)], []);
}
