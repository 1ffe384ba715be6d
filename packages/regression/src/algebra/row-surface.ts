// The log-likelihood as a function of the coefficients, computed row by row.
import {
  type Likelihood,
  type PredictorStart,
  type RowArrays,
  rowArrays,
} from "@partialpool/distributions";
import { pairIndex, thirdDerivatives } from "@partialpool/distributions/internal";
import { dot } from "@partialpool/linalg";
import type { CrossProducts } from "./cross-products.js";
import type { Predictors } from "./predictors.js";

/** The log-likelihood's derivatives at some coefficients. */
export interface Expansion {
  readonly score: Float64Array;
  /** Minus the Hessian, or a stand-in for it, on the pattern. */
  readonly information: Float64Array;
}

/**
 * "expected" is the Fisher information if the family has it, and else "observed". "scores" is the
 * outer product of the rows' gradients. "positive" is never indefinite: Fisher's, or else "scores".
 */
export type Curvature = "observed" | "expected" | "scores" | "positive";

export interface LogLikelihood {
  /** Writes the gradient too, if given somewhere to put it. */
  at(beta: Float64Array, score?: Float64Array): number;
  expand(beta: Float64Array, curvature: Curvature): Expansion;
  /** The gradient in β of ½ tr(V A), for the observed information A and a fixed V on the pattern. */
  traceGradient(beta: Float64Array, covariance: Float64Array): Float64Array;
}

export class RowSurface implements LogLikelihood {
  /** The row derivatives from the last call that computed them. */
  readonly first: RowArrays;
  readonly second: RowArrays;
  private last: { beta: Float64Array; eta: RowArrays } | undefined;

  constructor(
    readonly likelihood: Likelihood,
    private readonly predictors: Predictors,
    private readonly crossProducts: CrossProducts,
    private readonly starts: readonly PredictorStart[],
  ) {
    const parameters = starts.length;
    this.first = rowArrays(parameters, likelihood.rows);
    this.second = rowArrays(pairIndex(parameters, 0), likelihood.rows);
  }

  /** A search asks for the value and then the derivatives at one point. The result is overwritten at the next. */
  predictorsAt(beta: Float64Array): RowArrays {
    this.last ??= { beta: beta.map(() => Number.NaN), eta: [] };
    const { last } = this;
    for (let j = 0; j < beta.length; j++) {
      if (last.beta[j] === beta[j]) continue;
      last.beta.set(beta);
      last.eta = this.predictors.at(beta);
      break;
    }
    return last.eta;
  }

  at(beta: Float64Array, score?: Float64Array): number {
    const eta = this.predictorsAt(beta);
    if (score) {
      this.likelihood.derivatives(eta, this.first);
      this.predictors.transposed(this.first, score);
    }
    return this.likelihood.total(eta);
  }

  /** Fills `first` and `second`. */
  differentiate(beta: Float64Array, curvature: Curvature): void {
    const { likelihood, first, second } = this;
    const eta = this.predictorsAt(beta);
    const fisher =
      likelihood.expectedSecond && (curvature === "expected" || curvature === "positive");
    const outer = !fisher && (curvature === "scores" || curvature === "positive");
    likelihood.derivatives(eta, first, fisher || outer ? undefined : second);
    if (fisher) likelihood.expectedSecond?.(eta, second);
    if (!outer) return;
    for (let k = 0; k < first.length; k++) {
      for (let l = 0; l <= k; l++) {
        const products = second[pairIndex(k, l)];
        for (let i = 0; i < products.length; i++) products[i] = -first[k][i] * first[l][i];
      }
    }
  }

  /** Carries row derivatives over to the coefficients. */
  assemble(first: RowArrays, second: RowArrays): Expansion {
    const score = this.predictors.transposed(
      first,
      new Float64Array(this.crossProducts.pattern.size),
    );
    return { score, information: this.crossProducts.information(second) };
  }

  expand(beta: Float64Array, curvature: Curvature): Expansion {
    this.differentiate(beta, curvature);
    return this.assemble(this.first, this.second);
  }

  traceGradient(beta: Float64Array, covariance: Float64Array): Float64Array {
    const { likelihood, first, second: third } = this;
    const leverages = this.crossProducts.leverages(covariance);
    const eta = this.predictorsAt(beta);
    const units = this.unitsAt(eta);
    first.forEach((slope, m) => {
      thirdDerivatives(likelihood, eta, m, third, units[m]);
      slope.fill(0);
      for (const [pair, values] of third.entries()) {
        const weights = leverages[pair];
        for (let i = 0; i < slope.length; i++) slope[i] -= weights[i] * values[i];
      }
    });
    return this.predictors.transposed(first, new Float64Array(beta.length));
  }

  /** For a predictor in the outcome's units, about the size of a residual. Overwrites `first`. */
  private unitsAt(eta: RowArrays): number[] {
    const { likelihood, first, starts } = this;
    if (likelihood.third || starts.every(({ spread }) => spread === 1)) return starts.map(() => 1);
    likelihood.derivatives(eta, first);
    return starts.map(({ spread }, m) =>
      spread === 1 ? 1 : Math.min(spread, Math.sqrt(likelihood.rows / dot(first[m], first[m]))),
    );
  }
}
