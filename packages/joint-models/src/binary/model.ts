// A binary copula model as plain data, and the probabilities that it gives to rows.
import type { Expression } from "@partialpool/formula";
import { InputError, type Table } from "@partialpool/tables";
import { covariatesOf, type PlainDesign } from "../repeated/design.js";
import { type Link, linkParameters, type Named, risksOf } from "./link.js";
import { type Outer, outerParameters, patternLogs } from "./outer.js";
import { type Counts, type Covariate, countBelow, rank, type Ties } from "./ranks.js";

export interface Equation {
  readonly response: string;
  readonly left: Expression;
  /** The labels of 0 and 1. */
  readonly levels: readonly string[];
  readonly design: PlainDesign;
  readonly covariates: readonly Covariate[];
}

export interface Specification {
  readonly equations: readonly Equation[];
  readonly ties: Ties;
}

/** All that the three steps estimate, from the data or from one bootstrap sample. */
export interface Estimate {
  readonly margins: readonly {
    readonly counts: readonly Counts[];
    readonly share: number;
    readonly link: Link;
  }[];
  readonly outer: Outer;
}

/** An equation's covariates on rows with no gaps. */
export function columnsFor(
  { design, covariates }: Equation,
  table: Table,
): readonly Float64Array[] {
  const { columns } = covariatesOf(design, table);
  covariates.forEach(({ name, discrete, values }, k) => {
    const row = discrete ? columns[k].findIndex((x) => values[countBelow(values, x)] !== x) : -1;
    if (row >= 0)
      throw new InputError(
        `The discrete covariate ${name} is ${columns[k][row]} in ${table.locate(row)}, which the fit has not seen. Merge rare values, or treat it as continuous.`,
      );
  });
  return columns;
}

/** P(Y = 1 | x) for outcome j. */
export function marginRisks(
  { equations, ties }: Specification,
  { margins }: Estimate,
  j: number,
  columns: readonly Float64Array[],
): Float64Array {
  const { counts, share, link } = margins[j];
  return risksOf(
    link,
    share,
    equations[j].covariates.map((covariate, k) => rank(covariate, counts[k], ties, columns[k])),
  );
}

/** Every pattern of 0 and 1, counted in binary. */
export function patternsOf(outcomes: number): number[][] {
  return Array.from({ length: 2 ** outcomes }, (_, code) =>
    Array.from({ length: outcomes }, (_, j) => (code >> (outcomes - 1 - j)) & 1),
  );
}

/** A column for each pattern. `columns` has those of each equation. */
export function patternProbabilities(
  model: Specification,
  estimate: Estimate,
  columns: readonly (readonly Float64Array[])[],
): Float64Array[] {
  const all = columns.map((own, j) => marginRisks(model, estimate, j, own));
  // A bootstrap sample that lacks a row's discrete value has no risk for it.
  const defined = all[0].map((_, i) => Number(all.every((risks) => risks[i] >= 0)));
  const filled = all.map((risks) => risks.map((risk, i) => (defined[i] ? risk : 0.5)));
  return patternsOf(all.length).map((pattern) =>
    patternLogs(
      estimate.outer,
      filled.map((risks, j) => ({ risks, y: risks.map(() => pattern[j]) })),
    ).map((log, i) => (defined[i] ? Math.exp(log) : Number.NaN)),
  );
}

/** The index of the pattern in which a uniform draw falls. */
export function drawnPattern(
  probabilities: readonly Float64Array[],
  row: number,
  uniform: number,
): number {
  let [code, total] = [0, probabilities[0][row]];
  while (total < uniform && code + 1 < probabilities.length) total += probabilities[++code][row];
  return code;
}

export function parametersOf({ equations }: Specification, { margins, outer }: Estimate): Named[] {
  const ofLinks = equations.flatMap(({ response, design }, j): Named[] => {
    const { link, share } = margins[j];
    const own = linkParameters(link, response, design.names);
    return link.kind === "logistic" ? own : [[`share(${response})`, share], ...own];
  });
  return [
    ...ofLinks,
    ...outerParameters(
      outer,
      equations.map(({ response }) => response),
    ),
  ];
}
