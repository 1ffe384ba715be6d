import { addScaled, logisticEach } from "@partialpool/linalg";
import { softplusExcessEach, weightedSoftplusSum } from "@partialpool/linalg/internal";
import { Dual, dualLogIncompleteBeta, logChoose, sum } from "@partialpool/numerics";
import { Binomial } from "../discrete/binomial.js";
import { COUNTS, otherTail } from "../distribution.js";
import type {
  Family,
  Likelihood,
  Margin,
  Response,
  ResponseProblem,
  RowArrays,
} from "../family.js";
import { marginOf } from "../margin.js";
import {
  dualLogTail,
  logitLink,
  type ProbabilityLink,
  type ProbabilityLinkOptions,
  probabilityLink,
} from "../probability-links.js";
import { cellSums, checkCounts, checkOneNumber } from "./responses.js";

/** The logit link runs on the vectorised kernels. */
function logitLikelihood(yes: Float64Array, no: Float64Array, constant: number): Likelihood {
  const rows = yes.length;
  const p = new Float64Array(rows);
  const writeSecond = ([out]: RowArrays): void => {
    for (let i = 0; i < rows; i++) out[i] = -(yes[i] + no[i]) * p[i] * (1 - p[i]);
  };
  return {
    rows,
    total: ([eta]) => constant - weightedSoftplusSum(eta, no, yes),
    derivatives([eta], [first], second) {
      logisticEach(eta, p);
      for (let i = 0; i < rows; i++) first[i] = yes[i] * (1 - p[i]) - no[i] * p[i];
      if (second) writeSecond(second);
    },
    expectedSecond([eta], second) {
      logisticEach(eta, p);
      writeSecond(second);
    },
    third([eta], _m, out) {
      logisticEach(eta, p);
      writeSecond(out);
      for (let i = 0; i < rows; i++) out[0][i] *= 1 - 2 * p[i];
    },
  };
}

/** log p and log (1 − p) share log(1 + exp(−|η|)), and one of them also has −|η|. */
function logitMasses(
  eta: Float64Array,
  yes: Float64Array,
  no: Float64Array,
  out: Float64Array,
): void {
  softplusExcessEach(eta, out);
  for (let i = 0; i < out.length; i++) {
    const against = eta[i] > 0 ? no[i] : yes[i];
    out[i] = -(yes[i] + no[i]) * out[i] - (against > 0 ? against * Math.abs(eta[i]) : 0);
  }
}

/** A side with no outcomes adds nothing, even where its log probability is −Infinity. */
function logMass(link: ProbabilityLink, eta: number, yes: number, no: number): number {
  return (yes > 0 ? yes * link.logCdf(eta) : 0) + (no > 0 ? no * link.logSurvival(eta) : 0);
}

function latentLikelihood(
  link: ProbabilityLink,
  yes: Float64Array,
  no: Float64Array,
  constant: number,
): Likelihood {
  const rows = yes.length;
  return {
    rows,
    total: ([eta]) =>
      eta.reduce((total, value, i) => total + logMass(link, value, yes[i], no[i]), constant),
    derivatives([eta], [first], second) {
      for (let i = 0; i < rows; i++) {
        const up = yes[i] > 0 ? link.logTailSlope(eta[i], "lower") : 0;
        const down = no[i] > 0 ? link.logTailSlope(eta[i], "upper") : 0;
        first[i] = yes[i] * up + no[i] * down;
        if (second)
          second[0][i] =
            (up === 0 ? 0 : yes[i] * link.logTailCurvature(eta[i], "lower", up)) +
            (down === 0 ? 0 : no[i] * link.logTailCurvature(eta[i], "upper", down));
      }
    },
    expectedSecond([eta], [second]) {
      eta.forEach((value, i) => {
        const up = link.logTailSlope(value, "lower");
        second[i] = up === 0 ? 0 : (yes[i] + no[i]) * up * link.logTailSlope(value, "upper");
      });
    },
  };
}

function margin(link: ProbabilityLink): Margin {
  return marginOf(
    COUNTS,
    (y, [eta], trials) => {
      let total = Dual.constant(logChoose(trials, y));
      if (y > 0) total = total.add(dualLogTail(link, eta, "lower").mul(y));
      return y < trials ? total.add(dualLogTail(link, eta, "upper").mul(trials - y)) : total;
    },
    (y, tail, [eta], trials) => {
      if (trials === 1) return dualLogTail(link, eta, otherTail(tail));
      const failureLogit = dualLogTail(link, eta, "upper").sub(dualLogTail(link, eta, "lower"));
      const [a, b] = [Dual.constant(trials - y), Dual.constant(y + 1)];
      return dualLogIncompleteBeta(a, b, failureLogit, tail);
    },
    true,
  );
}

function check(response: Response): ResponseProblem | undefined {
  const { columns, levels } = response;
  if (levels && levels.length !== 2) {
    const shown = levels
      .slice(0, 6)
      .map((level) => JSON.stringify(level))
      .join(", ");
    return {
      message: `has ${levels.length} distinct labels (${shown}), but the binomial family needs two. Recode it, or name the success as in I(y == "yes")`,
    };
  }
  if (columns.length > 2)
    return {
      message: `has ${columns.length} columns, but the binomial family takes cbind(yes, no)`,
    };
  if (columns.length === 2) return checkCounts(response, "binomial");
  const row = columns[0].findIndex((value) => value !== 0 && value !== 1);
  if (row < 0) return undefined;
  return {
    row,
    message: `is ${columns[0][row]}, but the binomial family needs 0 or 1. For counts write cbind(yes, no); for other codes name the success, as in I(y == 2)`,
  };
}

function successesAndFailures({ columns: [yes, no] }: Response): [Float64Array, Float64Array] {
  return [yes, no ?? yes.map((value) => 1 - value)];
}

export type BinomialOptions = ProbabilityLinkOptions;

/**
 * Yes-or-no outcomes, with a predictor for the probability `mu`. The outcome is 0 or 1, two labels
 * (the later one is the success), or two columns of counts, successes first.
 */
export function binomial({ link: name = "logit" }: BinomialOptions = {}): Family {
  const link = probabilityLink(name);
  const bind = (yes: Float64Array, no: Float64Array, constant: number): Likelihood =>
    link === logitLink
      ? logitLikelihood(yes, no, constant)
      : latentLikelihood(link, yes, no, constant);
  const constants = (yes: Float64Array, no: Float64Array): Float64Array =>
    yes.map((k, i) => logChoose(k + no[i], k));
  return {
    id: "binomial",
    options: { link: name },
    parameters: [{ name: "mu", link }],
    margin: margin(link),
    check,
    start(response) {
      const [yes, no] = successesAndFailures(response).map(sum);
      return [{ centre: link.apply((yes + 0.5) / (yes + no + 1)), spread: 1 }];
    },
    likelihood(response) {
      const [yes, no] = successesAndFailures(response);
      const constant = constants(yes, no);
      return {
        ...bind(yes, no, sum(constant)),
        pointwise([eta], out) {
          if (link === logitLink) logitMasses(eta, yes, no, out);
          else for (let i = 0; i < yes.length; i++) out[i] = logMass(link, eta[i], yes[i], no[i]);
          addScaled(out, 1, constant);
        },
      };
    },
    pool(response, cellOfRow, cells) {
      const [yes, no] = successesAndFailures(response);
      return bind(
        cellSums(cellOfRow, cells, yes),
        cellSums(cellOfRow, cells, no),
        sum(constants(yes, no)),
      );
    },
    trials(response) {
      const [yes, no] = successesAndFailures(response);
      return yes.map((k, i) => k + no[i]);
    },
    mean([eta], out) {
      if (link === logitLink) logisticEach(eta, out);
      else for (let i = 0; i < eta.length; i++) out[i] = link.inverse(eta[i]);
    },
    distribution: (parameters, trials = 1) => new Binomial({ mu: parameters[0], trials }),
  };
}

/** The binomial family for one try a row: 0 or 1, or two labels. */
export function bernoulli(options: BinomialOptions = {}): Family {
  return {
    ...binomial(options),
    id: "bernoulli",
    check: (response) =>
      response.columns.length > 1 ? checkOneNumber(response, "bernoulli") : check(response),
  };
}
