import { fromRows, transpose } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import { pick } from "@partialpool/tables/internal";
import { coefficientsOf } from "../model/model.js";
import { unpooledCoefficients } from "../model/unpooled.js";
import { hasOneSigma } from "./criteria.js";
import type { Fitted } from "./fitted.js";
import { type Part, partsOf } from "./parts.js";
import { smoothTest, type WaldTest, waldTest, zeroScaleTest } from "./term-tests.js";

/** NaN marks what is undefined: every figure under MCMC, and the test of a group term. */
export interface TermSummary {
  readonly term: string;
  readonly kind: "unpooled" | "group" | "smooth";
  readonly coefficients: number;
  /** Effective degrees of freedom. */
  readonly edf: number;
  /** The law behind the test that the whole term is zero: F if a normal outcome has one estimated `sigma`. */
  readonly test: "chi-square" | "F" | null;
  readonly statistic: number;
  readonly df: number;
  readonly p: number;
}

/** A test's cost is cubic in the term's size, and must not hold up the summary of a large map. */
const MOST_TESTED = 600;

/** The term's share of the trace of 2F − F², where F shrinks the unpenalised estimate to the fitted one. */
function testRank({ model, posterior: { shrink } }: Fitted, { block }: Part): number {
  const unpooled = new Set(unpooledCoefficients(block));
  return sum(
    coefficientsOf(block).map((j) => {
      if (unpooled.has(j) || !shrink) return 1;
      const once = shrink(new Float64Array(model.size).with(j, 1));
      return 2 * once[j] - shrink(once)[j];
    }),
  );
}

function testOf(fitted: Fitted, part: Part, residualDf: number): WaldTest | undefined {
  const { posterior } = fitted;
  const own = coefficientsOf(part.block);
  if (part.kind === "group" || !posterior.information || own.length > MOST_TESTED) return undefined;
  const estimate = pick(posterior.centre, own);
  const penalised = part.block.term.penalties.length > 0;
  const covariance =
    (penalised && posterior.covarianceGivenScales?.(own)) || posterior.covariance(own);
  if (!covariance.data.every(Number.isFinite)) return undefined;
  if (!penalised) return waldTest(estimate, covariance, residualDf);
  const { shrink } = posterior;
  if (shrink && unpooledCoefficients(part.block).length === 0) {
    const columns = own.map((j) =>
      pick(shrink(new Float64Array(fitted.model.size).with(j, 1)), own),
    );
    return zeroScaleTest(estimate, covariance, transpose(fromRows(columns)), residualDf);
  }
  const rank = testRank(fitted, part);
  return smoothTest(estimate, covariance, posterior.information(own), rank, residualDf);
}

export function termsOf(
  fitted: Fitted,
  edf: Float64Array | undefined,
  observations: number,
): TermSummary[] {
  const left = edf && hasOneSigma(fitted) ? observations - (sum(edf) - 1) : 0;
  const residualDf = left > 0 ? left : Infinity;
  const law = residualDf === Infinity ? "chi-square" : "F";
  return partsOf(fitted.model).map((part) => {
    const own = coefficientsOf(part.block);
    const test = testOf(fitted, part, residualDf);
    const { statistic = Number.NaN, df = Number.NaN, p = Number.NaN } = test ?? {};
    return {
      term: part.name,
      kind: part.kind,
      coefficients: own.length,
      edf: edf ? sum(pick(edf, own)) : Number.NaN,
      test: test ? law : null,
      statistic: law === "F" ? statistic / df : statistic,
      df,
      p,
    };
  });
}
