// What is typical of each covariate, and what was observed (Stadlmann 2021, section 3.4.1).

import { type Expression, isGroupTerm, isLinearTerm, isSmoothTerm } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import { sum } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { frequenciesOf } from "@partialpool/regression/internal";
import { InputError, type NumberColumn } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { lawColumns, onlyGroupings } from "./model-columns.js";

export type CovariateValue = number | string;

export interface NumericCovariate {
  readonly name: string;
  readonly kind: "number";
  /** The mean, rounded if every value is whole. A fit loaded without its rows may not know it. */
  readonly typical?: number;
  /** The least and the greatest value fitted. A fit loaded without its rows knows those of smooths only. */
  readonly range?: readonly [number, number];
  readonly whole: boolean;
  /** Set for dates, which are held as days since 1970-01-01. A scenario may give one as in "2024-01-31". */
  readonly dates?: true;
}

/** A factor, a grouping, or a column of just two numbers. */
export interface CategoricalCovariate {
  readonly name: string;
  readonly kind: "category";
  /** The baseline level. A column that only names groups has none: its effects are then zero. */
  readonly typical?: CovariateValue;
  readonly levels: readonly CovariateValue[];
}

export type Covariate = NumericCovariate | CategoricalCovariate;

const isColumn = (node: Expression, name: string): boolean =>
  node.type === "column" && node.name === name;

/** The values of a numeric column in ascending order, and how many observations each stands for. */
function observed({ data, model }: Fit, name: string): { values: number[]; counts: number[] } {
  const all = data.numbers(name);
  const frequencies = frequenciesOf(model);
  const counts = new Map<number, number>();
  all.forEach((value, row) => {
    // Under sample selection, a covariate of the outcome may be missing where the outcome is.
    if (!Number.isNaN(value))
      counts.set(value, (counts.get(value) ?? 0) + (frequencies?.[row] ?? 1));
  });
  const values = Array.from(Float64Array.from(counts.keys()).sort());
  return { values, counts: values.map((value) => counts.get(value) as number) };
}

function fromRows(fit: Fit, name: string): NumericCovariate {
  const { values, counts } = observed(fit, name);
  const mean = sum(values.map((value, k) => value * counts[k])) / sum(counts);
  const whole = values.every(Number.isInteger);
  const range = [values[0], values[values.length - 1]] as const;
  const { dates } = fit.data.column(name) as NumberColumn;
  return {
    name,
    kind: "number",
    typical: whole ? Math.round(mean) : mean,
    range,
    whole,
    ...(dates && { dates }),
  };
}

/** A linear term remembers the means of its columns, and a smooth the range of its covariate. */
function fromTerms({ model }: Fit, name: string): NumericCovariate {
  let mean: number | undefined;
  let range: NumericCovariate["range"];
  for (const { term } of model.blocks) {
    if (isSmoothTerm(term))
      for (const covariate of term.covariates)
        if ("range" in covariate && isColumn(covariate.expression, name)) range = covariate.range;
    if (!isLinearTerm(term)) continue;
    const { columns, variables } = term.basis;
    const own = columns.findIndex(
      ({ factors }) => factors.length === 1 && isColumn(variables[factors[0][0]].expression, name),
    );
    mean ??= term.moments[own]?.mean;
  }
  const typical = mean ?? (range && (range[0] + range[1]) / 2);
  return { name, kind: "number", typical, range, whole: false };
}

/** `relevel()` may have made another level than the first the baseline. */
function baselineOf({ model }: Fit, name: string, labels: readonly string[]): string {
  const variables = model.blocks.flatMap(({ term }) =>
    isLinearTerm(term) || isGroupTerm(term) ? term.basis.variables : [],
  );
  const own = variables.find(
    ({ kind, expression, parts }) =>
      kind === "text" && columnsOf(expression).includes(name) && labels.includes(parts[0]),
  );
  return own?.parts[0] ?? labels[0];
}

const known = new WeakMap<Fit, readonly Covariate[]>();

/** The columns that a scenario may set, in the order of the formulas. */
export function covariates(fit: Fit): readonly Covariate[] {
  const groupings = onlyGroupings(fit.model);
  const describe = (name: string): Covariate => {
    const { kind, counts } = fit.sample.columns.find((column) => column.name === name) ?? {};
    if (!counts) return fit.hasRows ? fromRows(fit, name) : fromTerms(fit, name);
    const labels = counts.map(([label]) => label);
    // The labels of dates stay as they are written.
    const value = kind === "number" && !Number.isNaN(Number(labels[0])) ? Number : String;
    const typical = groupings.has(name) ? undefined : value(baselineOf(fit, name, labels));
    return { name, kind: "category", typical, levels: labels.map((label) => value(label)) };
  };
  const all = known.get(fit) ?? lawColumns(fit.model).map(describe);
  known.set(fit, all);
  return all;
}

export function covariateNamed(fit: Fit, name: string): Covariate {
  const all = covariates(fit);
  const found = all.find((covariate) => covariate.name === name);
  if (found) return found;
  const names = all.map((covariate) => covariate.name);
  throw new InputError(
    `The model has no covariate "${name}". It has ${listLabels(names, 30) || "none"}.`,
  );
}

function unknownSpread(name: string): InputError {
  return new InputError(
    `The fit was saved without its rows, so it does not know the values of "${name}". List the values to use, or load the fit with its table.`,
  );
}

/** Evenly spaced values over the observed range. */
export function evenGrid({ name, range }: NumericCovariate, points: number): number[] {
  if (!range) throw unknownSpread(name);
  return evenlySpaced(range, points);
}

export function evenlySpaced([from, to]: readonly [number, number], points: number): number[] {
  return Array.from({ length: points }, (_, k) =>
    k === points - 1 ? to : from + ((to - from) * k) / (points - 1),
  );
}

/** Sample quantiles of type 7, with each row counted as often as its frequency weight says. */
export function quantilesOf(
  fit: Fit,
  { name, whole }: NumericCovariate,
  probabilities: readonly number[],
): number[] {
  if (!fit.hasRows) throw unknownSpread(name);
  const { values, counts } = observed(fit, name);
  let total = 0;
  const ends = counts.map((count) => {
    total += count;
    return total;
  });
  const ranked = (rank: number): number => values.at(ends.findIndex((end) => rank < end)) as number;
  return probabilities.map((p) => {
    const position = (total - 1) * p;
    const [below, above] = [ranked(Math.floor(position)), ranked(Math.ceil(position))];
    const value = below + (position - Math.floor(position)) * (above - below);
    return whole ? Math.round(value) : value;
  });
}
