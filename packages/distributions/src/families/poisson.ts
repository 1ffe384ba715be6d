import { expEach } from "@partialpool/linalg";
import { Dual, dualLogIncompleteGamma, logGamma, sum } from "@partialpool/numerics";
import { buildFamily } from "../build-family.js";
import { Poisson } from "../discrete/poisson.js";
import { COUNTS, otherTail } from "../distribution.js";
import type { Family, Likelihood, RowArrays } from "../family.js";
import { chooseLink, identityLink, logLink, type SmoothLink, sqrtLink } from "../links.js";
import { marginOf } from "../margin.js";
import { cellSums, checkCounts, checkOneNumber } from "./responses.js";

/** The likelihood of cells that hold `count` rows and `events` events, less `constant`. */
function cellLikelihood(count: Float64Array, events: Float64Array, constant: number): Likelihood {
  const rows = count.length;
  const rate = new Float64Array(rows);
  // The second and third derivatives and the expected second are all −count × exp(η).
  const minusExpected = ([eta]: RowArrays, [out]: RowArrays): void => {
    expEach(eta, out);
    for (let i = 0; i < rows; i++) out[i] *= -count[i];
  };
  return {
    rows,
    total([eta]) {
      expEach(eta, rate);
      let total = -constant;
      for (let i = 0; i < rows; i++) total += events[i] * eta[i] - count[i] * rate[i];
      return total;
    },
    derivatives(eta, first, second) {
      minusExpected(eta, first);
      second?.[0].set(first[0]);
      for (let i = 0; i < rows; i++) first[0][i] += events[i];
    },
    expectedSecond: minusExpected,
    third: (eta, _m, out) => minusExpected(eta, out),
  };
}

const logFactorials = (y: Float64Array): Float64Array => y.map((value) => logGamma(value + 1));

const check: Family["check"] = (response) =>
  checkOneNumber(response, "poisson") ?? checkCounts(response, "poisson");

function linkedPoisson(link: SmoothLink): Family {
  return buildFamily({
    id: "poisson",
    options: { link: link.name },
    parameters: [{ name: "mu", link }],
    support: COUNTS,
    logDensity: (y, [mu]) =>
      mu
        .log()
        .mul(y)
        .sub(mu)
        .sub(logGamma(y + 1)),
    logTail: (y, tail, [mu]) => dualLogIncompleteGamma(Dual.constant(y + 1), mu, otherTail(tail)),
    distribution: ([mu]) => new Poisson({ mu }),
    mean: ([mu]) => mu,
    start: (y) => [(sum(y) + 0.5) / y.length],
    information: ([mu]) => [1 / mu],
    check,
  });
}

/** Counts with mean `mu`. The link is by default the log. */
export function poisson({
  link = "log",
}: {
  readonly link?: "log" | "identity" | "sqrt";
} = {}): Family {
  if (link !== "log") return linkedPoisson(chooseLink(link, [logLink, identityLink, sqrtLink]));
  return {
    id: "poisson",
    options: {},
    parameters: [{ name: "mu", link: logLink }],
    margin: marginOf(
      COUNTS,
      (y, [eta]) =>
        eta
          .mul(y)
          .sub(eta.exp())
          .sub(logGamma(y + 1)),
      (y, tail, [eta]) => dualLogIncompleteGamma(Dual.constant(y + 1), eta.exp(), otherTail(tail)),
    ),
    check,
    start: ({ columns: [y] }) => [{ centre: Math.log((sum(y) + 0.5) / y.length), spread: 1 }],
    likelihood({ columns: [y] }) {
      const constants = logFactorials(y);
      return {
        ...cellLikelihood(new Float64Array(y.length).fill(1), y, sum(constants)),
        pointwise([eta], out) {
          expEach(eta, out);
          for (let i = 0; i < y.length; i++) out[i] = y[i] * eta[i] - out[i] - constants[i];
        },
      };
    },
    pool: ({ columns: [y] }, cellOfRow, cells) =>
      cellLikelihood(
        cellSums(cellOfRow, cells),
        cellSums(cellOfRow, cells, y),
        sum(logFactorials(y)),
      ),
    mean: ([eta], out) => void expEach(eta, out),
    distribution: (parameters) => new Poisson({ mu: parameters[0] }),
  };
}
