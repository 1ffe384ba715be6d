import { Gamma } from "@partialpool/distributions";
import { isLinearTerm } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import { cholesky, dot } from "@partialpool/linalg";
import type { Fit } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import { listLabels, pick } from "@partialpool/tables/internal";
import { endogenousResponse } from "../equations.js";

export interface InstrumentTest {
  /** The coefficients that are tested. */
  readonly coefficients: readonly string[];
  /** Wald's statistic, chi-squared on `df` if they are all zero. */
  readonly statistic: number;
  readonly df: number;
  readonly p: number;
  /** The statistic over `df`: the first-stage F. */
  readonly f: number;
  readonly warnings: readonly string[];
}

/** The rule of thumb of Staiger and Stock (1997). */
const WEAK = 10;

/**
 * Tests that the instruments have no bearing on the endogenous response, or on selection. They are by
 * default the columns in its formula and not in the outcome's. For a fit of that response alone, name them.
 */
export function instrumentTest(
  fit: Fit,
  { instruments }: { readonly instruments?: readonly string[] } = {},
): InstrumentTest {
  const { designs, blocks, outcome } = fit.model;
  const { responses } = outcome;
  const roles = responses || !instruments ? endogenousResponse(fit) : undefined;
  const predictor = roles && responses ? responses[roles.cause].predictor : 0;
  const shared = roles && responses ? designs[responses[roles.outcome].predictor].columns : [];
  const wanted = instruments ?? designs[predictor].columns.filter((name) => !shared.includes(name));
  const absent = wanted.find((name) => !designs[predictor].columns.includes(name));
  if (absent !== undefined)
    throw new InputError(
      `The instrument "${absent}" is not in the formula of the endogenous response.`,
    );
  const tested = blocks.flatMap(({ term, first, prefix, predictor: own }) => {
    if (own !== predictor || !isLinearTerm(term)) return [];
    return term.basis.columns.flatMap(({ factors }, k) => {
      const read = columnsOf(
        ...factors.map(([variable]) => term.basis.variables[variable].expression),
      );
      return read.some((name) => wanted.includes(name))
        ? { index: first + k, name: prefix + term.coefficients[k] }
        : [];
    });
  });
  if (tested.length === 0) {
    throw new InputError(
      wanted.length === 0
        ? "The model has no instrument: a variable in the formula of the endogenous response alone."
        : `${listLabels(wanted)} has no unpooled coefficient. A smooth instrument has its test in the fit's terms.`,
    );
  }
  const indices = tested.map(({ index }) => index);
  const estimates = pick(fit.posterior.centre, indices);
  const solved = cholesky(fit.posterior.covariance(indices))?.solve(estimates);
  const statistic = solved ? dot(estimates, solved) : Number.NaN;
  const df = indices.length;
  const f = statistic / df;
  return {
    coefficients: tested.map(({ name }) => name),
    statistic,
    df,
    p: new Gamma({ shape: df / 2, scale: 2 }).survival(statistic),
    f,
    warnings:
      f >= WEAK
        ? []
        : [
            `The instruments are weak (F = ${f.toFixed(1)}, under ${WEAK}), so the estimate may be biased and its interval too narrow.`,
          ],
  };
}
