import { expEach } from "@partialpool/linalg";
import { type Dual, LOG_SQRT_2PI, mean, normalLogDensity, variance } from "@partialpool/numerics";
import { Normal } from "../continuous/normal.js";
import { REAL_LINE } from "../distribution.js";
import type { Family, Likelihood, RowArrays } from "../family.js";
import { identityLink, logLink } from "../links.js";
import { marginOf } from "../margin.js";
import { dualLogDensity, dualLogTail, probitLink } from "../probability-links.js";
import { cellSums, checkOneNumber } from "./responses.js";

/** The likelihood of cells with `count` outcomes, their mean, and their squares about it. */
function cellLikelihood(
  count: Float64Array,
  centre: Float64Array,
  squares: Float64Array,
): Likelihood {
  const rows = count.length;
  const buffer = new Float64Array(rows);
  const precisions = (logSigma: Float64Array): Float64Array => {
    for (let i = 0; i < rows; i++) buffer[i] = -2 * logSigma[i];
    return expEach(buffer, buffer);
  };
  const writeSecond = ([mu, logSigma]: RowArrays, out: RowArrays): void => {
    const precision = precisions(logSigma);
    for (let i = 0; i < rows; i++) {
      const residual = centre[i] - mu[i];
      out[0][i] = -count[i] * precision[i];
      out[1][i] = -2 * count[i] * residual * precision[i];
      out[2][i] = -2 * (squares[i] + count[i] * residual * residual) * precision[i];
    }
  };
  return {
    rows,
    total([mu, logSigma]) {
      const precision = precisions(logSigma);
      let sum = 0;
      for (let i = 0; i < rows; i++) {
        const residual = centre[i] - mu[i];
        sum -=
          count[i] * (logSigma[i] + LOG_SQRT_2PI) +
          0.5 * (squares[i] + count[i] * residual * residual) * precision[i];
      }
      return sum;
    },
    derivatives(eta, first, second) {
      const [mu, logSigma] = eta;
      const precision = precisions(logSigma);
      for (let i = 0; i < rows; i++) {
        const residual = centre[i] - mu[i];
        first[0][i] = count[i] * residual * precision[i];
        first[1][i] = (squares[i] + count[i] * residual * residual) * precision[i] - count[i];
      }
      if (second) writeSecond(eta, second);
    },
    expectedSecond([, logSigma], second) {
      const precision = precisions(logSigma);
      for (let i = 0; i < rows; i++) {
        second[0][i] = -count[i] * precision[i];
        second[1][i] = 0;
        second[2][i] = -2 * count[i];
      }
    },
    third(eta, m, out) {
      // Every second derivative carries the factor exp(−2η₂), and partial derivatives commute.
      writeSecond(eta, out);
      for (const values of out) for (let i = 0; i < rows; i++) values[i] *= -2;
      if (m === 1) return;
      out[2].set(out[1]);
      out[1].set(out[0]);
      out[0].fill(0);
    },
  };
}

const standardised = (y: number, [mu, logSigma]: readonly Dual[]): Dual =>
  mu.neg().add(y).mul(logSigma.neg().exp());

/** Normal outcomes, with a predictor for the mean `mu` and one for the log of `sigma`. */
export function gaussian(): Family {
  return {
    id: "gaussian",
    options: {},
    parameters: [
      { name: "mu", link: identityLink },
      { name: "sigma", link: logLink },
    ],
    normalErrors: true,
    margin: marginOf(
      REAL_LINE,
      (y, eta) => dualLogDensity(probitLink, standardised(y, eta)).sub(eta[1]),
      (y, tail, eta) => dualLogTail(probitLink, standardised(y, eta), tail),
    ),
    check(response) {
      const [y] = response.columns;
      const constant = y.every((value) => value === y[0]);
      return (
        checkOneNumber(response, "gaussian") ??
        (constant
          ? { message: `is ${y[0]} in every row, so there is no variation to model` }
          : undefined)
      );
    },
    start({ columns: [y] }) {
      const sd = Math.sqrt(variance(y));
      return [
        { centre: mean(y), spread: sd },
        { centre: Math.log(sd), spread: 1 },
      ];
    },
    likelihood: ({ columns: [y] }) => ({
      ...cellLikelihood(new Float64Array(y.length).fill(1), y, new Float64Array(y.length)),
      pointwise([mu, logSigma], out) {
        for (let i = 0; i < y.length; i++)
          out[i] = normalLogDensity((y[i] - mu[i]) * Math.exp(-logSigma[i])) - logSigma[i];
      },
    }),
    pool({ columns: [y] }, cellOfRow, cells) {
      const count = cellSums(cellOfRow, cells);
      const centre = cellSums(cellOfRow, cells, y).map((total, cell) => total / count[cell]);
      const deviations = y.map((value, i) => (value - centre[cellOfRow[i]]) ** 2);
      return cellLikelihood(count, centre, cellSums(cellOfRow, cells, deviations));
    },
    mean: ([mu], out) => out.set(mu),
    distribution: (parameters) => new Normal({ mu: parameters[0], sigma: parameters[1] }),
  };
}
