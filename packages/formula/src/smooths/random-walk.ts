// rw(): effects of ordered levels, such as age groups or years, whose first or second differences are
// independent normal steps (Gao, Kennedy, Simpson and Gelman 2021).
import { dot } from "@partialpool/linalg";
import { graphFromEdges, markovField } from "@partialpool/splines-and-penalties";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { callError, constantsOf } from "../syntax/arguments.js";
import { type Call, columnsOf, type Expression, labelOf } from "../syntax/expression.js";
import type { TermKind } from "../term.js";
import { evaluate, evaluateLabels, freeze } from "../values/evaluate.js";
import { frequenciesOf } from "../values/frequencies.js";
import { momentsOf } from "./form.js";
import { fromColumns } from "./matrices.js";
import { penaltiesOf, spreadsOf } from "./penalties.js";
import { distinctPoints } from "./points.js";
import { covariatesOf, dataArguments, Options } from "./settings.js";
import { evaluateSmooth, type SmoothTerm } from "./term.js";

const MOST_LEVELS = 2000;

function checkCount(call: Call, count: number): void {
  if (count > MOST_LEVELS)
    throw callError(call, `there would be ${count} levels, and at most ${MOST_LEVELS} are allowed`);
}

const commonStep = (a: number, b: number): number => (b === 0 ? a : commonStep(b, a % b));

/** Every step of the grid that the values lie on, so that a year without data keeps its place. */
function gridOf(call: Call, labels: readonly string[], range: readonly number[] = []): string[] {
  const values = [...labels.map(Number), ...range];
  if (!values.every(Number.isSafeInteger))
    throw callError(call, "numbers must be whole; for others use s()");
  const sorted = values.toSorted((a, b) => a - b);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const step = values.reduce((gap, value) => commonStep(value - least, gap), 0) || 1;
  const count = (most - least) / step + 1;
  checkCount(call, count);
  return Array.from({ length: count }, (_, k) => String(least + k * step));
}

function levelsOf(call: Call, expression: Expression, table: Table): readonly string[] {
  const options = new Options(call);
  const [given, range] = [options.node("levels"), options.numbers("range")];
  const { levels } = evaluateLabels(expression, table);
  const isText = evaluate(expression, table).kind === "text";
  if (range && (given || isText)) throw callError(call, "range is for numbers without levels");
  if (given) return constantsOf(call, given);
  if (!isText) return gridOf(call, levels, range);
  const starts = new Map(levels.map((level) => [Number(/-?\d+(\.\d+)?/.exec(level)?.[0]), level]));
  if (starts.size === levels.length && !starts.has(Number.NaN))
    return [...starts].sort(([a], [b]) => a - b).map(([, level]) => level);
  throw callError(
    call,
    `the labels do not tell their order; list them from lowest to highest, as in levels = c(${listLabels(levels, 30)})`,
  );
}

function checkLevels(
  label: string,
  known: readonly string[],
  node: Expression,
  table: Table,
): void {
  const unseen = evaluateLabels(node, table).levels.filter((level) => !known.includes(level));
  if (unseen.length === 0) return;
  throw new InputError(
    `${labelOf(node)} has ${listLabels(unseen)} in ${table.name}, which ${label} has no place for. Name every level in order, with levels = c(…), or for numbers range = c(lowest, highest).`,
  );
}

function learn(call: Call, table: Table): SmoothTerm {
  const [node, extra] = covariatesOf(call);
  if (extra) throw callError(call, "give one column of ordered levels");
  const order = new Options(call).whole("order", 1, 2) ?? 1;
  const expression = freeze(node, table);
  const label = `rw(${labelOf(node)})`;
  const levels = levelsOf(call, expression, table);
  if (levels.length <= order) throw callError(call, `it needs at least ${order + 1} levels`);
  checkCount(call, levels.length);
  checkLevels(label, levels, expression, table);

  const neighbours = levels.slice(1).map((level, k) => [levels[k], level]);
  const basis = markovField(graphFromEdges(neighbours, levels));
  const covariates = [{ expression, regions: levels }];
  const moments = momentsOf(basis, distinctPoints(covariates, table), frequenciesOf(table));
  // A step moves all the later levels: by one each, or for the second order by one more each.
  const columns = levels.slice(1).map((_, step) => {
    const column = Float64Array.from(levels, (_, k) => (k > step ? (k - step) ** (order - 1) : 0));
    const average = dot(column, moments.means);
    return column.map((value) => value - average);
  });
  const form = { unpooled: columns.slice(0, order - 1), penalised: columns.slice(order - 1) };
  return {
    kind: "rw",
    label,
    coefficients: columns.map((_, j) => `${label}.${j + 1}`),
    tileSize: columns.length,
    penalties: penaltiesOf(form, [label], spreadsOf(form, moments)),
    covariates,
    basis,
    map: fromColumns(levels.length, columns),
    unpooled: order - 1,
  };
}

export const RANDOM_WALK: TermKind<SmoothTerm> = {
  id: "rw",
  columns: (call) => columnsOf(...dataArguments(call)),
  learn,
  evaluate(term, table) {
    const [covariate] = term.covariates;
    if ("regions" in covariate)
      checkLevels(term.label, covariate.regions, covariate.expression, table);
    return evaluateSmooth(term, table);
  },
};
