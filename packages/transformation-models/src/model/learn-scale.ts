// Freezes a response's basis on the fitted rows.

import { countPosition, type OrdinalScale, type Scale } from "@partialpool/distributions/internal";
import { evaluateLabels, evaluateResponse } from "@partialpool/formula/internal";
import { checkWhole, type Outcome } from "@partialpool/regression/internal";
import { bernstein, pSpline } from "@partialpool/splines-and-penalties";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { type Coding, observe } from "./observed.js";

export interface ScaleSettings {
  readonly kind: Scale["kind"];
  readonly order?: number;
  readonly support?: readonly number[];
  readonly logged?: boolean;
  /** Whether a category without rows gets thresholds of its own, as it can under a prior. */
  readonly keepEmpty: boolean;
}

const MOST_CATEGORIES = 200;

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** Whole numbers fill their common grid, so that a step which nobody chose keeps its place. */
function categoriesOf(
  { value, label }: Outcome,
  table: Table,
): Extract<Coding, { kind: "ordinal" }> {
  const { levels } = evaluateLabels(value, table);
  const seen = evaluateResponse(value, table).levels ? undefined : levels.map(Number);
  const step = seen?.every(Number.isInteger)
    ? seen.map((number) => number - seen[0]).reduce(greatestDivisor)
    : 0;
  const length = seen && step > 0 ? (seen[seen.length - 1] - seen[0]) / step + 1 : levels.length;
  if (length > MOST_CATEGORIES) {
    throw new InputError(
      `The outcome ${label} would have ${length} categories, and the most is ${MOST_CATEGORIES}. List them in factor(), or fit it as a count or as continuous.`,
    );
  }
  const values = seen && step > 0 ? Array.from({ length }, (_, k) => seen[0] + k * step) : seen;
  return { kind: "ordinal", levels: values?.map(String) ?? levels, values };
}

function ordinalScale(
  outcome: Outcome,
  table: Table,
  keepEmpty: boolean,
  warnings: string[],
): OrdinalScale {
  const coding = categoriesOf(outcome, table);
  const { lower, upper } = observe(outcome, coding, table);
  const possible = coding.levels.map((_, k) => upper.some((end, i) => lower[i] < k && k <= end));
  const size = possible.filter((is) => is).length - 1;
  if (size < 1)
    throw new InputError(
      `The outcome ${outcome.label} has one category in ${table.name}, and needs at least two.`,
    );
  const empty = coding.levels.filter(
    (_, k) => !upper.some((end, i) => end === k && lower[i] === k - 1),
  );
  if (empty.length > 0) {
    warnings.push(
      `No row has ${outcome.label} = ${listLabels(empty)}. The category keeps its place${keepEmpty ? ", and its small probability depends on the prior" : "; unless censored rows speak for it, its probability is zero"}.`,
    );
  }
  if (keepEmpty)
    return { ...coding, cuts: [...coding.levels.keys()], size: coding.levels.length - 1 };
  let cut = -1;
  return { ...coding, cuts: possible.map((is) => (is ? ++cut : cut)), size };
}

export function learnScale(
  outcome: Outcome,
  table: Table,
  settings: ScaleSettings,
  warnings: string[],
): Scale {
  const { kind, support, logged = true, order = kind === "count" ? 7 : 6 } = settings;
  if (kind === "ordinal") return ordinalScale(outcome, table, settings.keepEmpty, warnings);
  checkWhole("order", order, kind === "count" ? 3 : 1);
  const { lower, upper } = observe(outcome, { kind }, table);
  const ends = upper.map((end, i) => (end < Infinity ? end : lower[i]));
  const distinct = Float64Array.from(new Set(ends)).sort();
  const [least, largest] = [distinct[0], distinct[distinct.length - 1]];
  if (distinct.length <= (kind === "count" ? 1 : order)) {
    throw new InputError(
      `The outcome ${outcome.label} has ${distinct.length} distinct value(s) in ${table.name}, too few for ${kind === "count" ? "a count model" : `order ${order}. Lower the order, or fit it as ordinal`}.`,
    );
  }
  if (kind === "count") {
    const range = [0, countPosition({ logged }, largest)];
    return { kind, basis: pSpline(range, { size: order + 1 }), logged, largest };
  }
  const [from, to] = support ?? [least, largest];
  if (!(from < to && Number.isFinite(to - from)) || (support && support.length !== 2))
    throw new InputError(
      `The support of ${outcome.label} must be two finite numbers, the lower first.`,
    );
  return { kind, basis: bernstein(ends, { degree: order, range: [from, to] }) };
}
