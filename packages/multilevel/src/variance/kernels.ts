// The updates of the level-1 matrix, given each row's error (Browne et al. 2002, sections 3, 4 and 6).
import { InverseWishart, type Random, TruncatedNormal } from "@partialpool/distributions";
import { addScaled, type Matrix } from "@partialpool/linalg";
import { normalLogInterval } from "@partialpool/numerics";
import { accepts, type CovariancePrior } from "../sampling/priors.js";
import { WALK_TARGET, Walks, widening } from "../sampling/tuning.js";
import { entryOf, fromEntries, scaled } from "../two-level/matrices.js";
import { combination, type VarianceDesign, variancesOf } from "./design.js";

/** For each distinct row of the level-1 design: how many rows it stands for, and their squared errors. */
export interface Errors {
  readonly counts: Float64Array;
  readonly squares: Float64Array;
}

export interface Level1Kernel {
  /** What each count in `accepted` is for. */
  readonly names: readonly string[];
  readonly accepted: Float64Array;
  /** Moves `values` in place. */
  update(values: Float64Array, errors: Errors, random: Random): void;
  /** Ends a batch of this many updates. True if its acceptance rates were near their target. */
  adapt(updates: number): boolean;
}

type Design = Pick<VarianceDesign, "level1" | "distinct">;

/** Equation 28. */
function logLikelihood(variances: Float64Array, { counts, squares }: Errors): number {
  let total = 0;
  for (let d = 0; d < variances.length; d++)
    total -= 0.5 * (counts[d] * Math.log(variances[d]) + squares[d] / variances[d]);
  return total;
}

/**
 * A normal proposal that is kept inside (lower, upper), and the log of its Hastings ratio: the mass
 * inside from the old point over that from the new. Equations 13 and 17 print it upside down.
 */
export function truncatedProposal(
  from: number,
  sd: number,
  [lower, upper]: readonly number[],
  random: Random,
): { to: number; logRatio: number } {
  const inside = (centre: number): number =>
    normalLogInterval((lower - centre) / sd, (upper - centre) / sd);
  const to = new TruncatedNormal({ mu: from, sigma: sd, lower, upper }).draw(random);
  return { to, logRatio: inside(from) - inside(to) };
}

/** The values of one entry, now `value`, that leave every variance positive. */
function validRange(value: number, column: Float64Array, variances: Float64Array): number[] {
  let [lower, upper] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let d = 0; d < column.length; d++) {
    const edge = value - variances[d] / column[d];
    if (column[d] > 0) lower = Math.max(lower, edge);
    if (column[d] < 0) upper = Math.min(upper, edge);
  }
  return [lower, upper];
}

/** Method 2: one entry at a time. On the log scale nothing needs truncating. */
export function walkKernel(
  design: Design,
  start: Float64Array,
  counts: Float64Array,
): Level1Kernel {
  const { level1, distinct } = design;
  const toVariances = (linear: Float64Array): Float64Array =>
    level1.logarithmic ? linear.map((value) => Math.exp(-value)) : linear;
  const first = variancesOf(design, start);
  const information = (column: Float64Array): number =>
    column.reduce(
      (total, c, d) => total + 0.5 * counts[d] * (level1.logarithmic ? c : c / first[d]) ** 2,
      0,
    );
  const walks = new Walks(
    Float64Array.from(distinct.columns, (c) => 2 / Math.sqrt(information(c))),
  );
  return {
    names: level1.names,
    accepted: walks.accepted,
    update(values, errors, random) {
      let linear = combination(distinct, values);
      let current = logLikelihood(toVariances(linear), errors);
      distinct.columns.forEach((column, k) => {
        const { to, logRatio } = level1.logarithmic
          ? { to: values[k] + walks.scales[k] * random.normal(), logRatio: 0 }
          : truncatedProposal(
              values[k],
              walks.scales[k],
              validRange(values[k], column, linear),
              random,
            );
        const moved = addScaled(linear.slice(), to - values[k], column);
        const proposed = logLikelihood(toVariances(moved), errors);
        if (!accepts(proposed - current + logRatio, random)) return;
        [values[k], linear, current] = [to, moved, proposed];
        walks.accepted[k]++;
      });
    },
    adapt(updates) {
      const near = walks.accepted.every((count) => Math.abs(count / updates - WALK_TARGET) < 0.1);
      walks.adapt(updates);
      return near;
    },
  };
}

const WISHART_TARGET = 0.32;

/** Equation 8: the larger the concentration, the nearer the proposals. */
export function nextConcentration(concentration: number, rate: number): number {
  const next = concentration / widening(rate, WISHART_TARGET) + (rate < WISHART_TARGET ? 1 : -1);
  return Math.max(1, Math.floor(next));
}

/** Method 1: the whole matrix, from an inverse-Wishart law whose mean is the current one. */
export function wishartKernel(design: Design, prior?: CovariancePrior): Level1Kernel {
  const { size, entries } = design.level1;
  const accepted = new Float64Array(1);
  const priorLaw = prior && new InverseWishart({ nu: prior.freedom, scale: prior.scale });
  let concentration = 100;
  const about = (centre: Matrix): InverseWishart =>
    new InverseWishart({ nu: concentration + size + 1, scale: scaled(centre, concentration) });
  return {
    names: ["level-1 matrix"],
    accepted,
    update(values, errors, random) {
      const from = fromEntries(size, entries, values);
      const forwards = about(from);
      const drawn = forwards.draw(random);
      const proposed = Float64Array.from(entries, (entry) => entryOf(drawn, entry));
      const to = fromEntries(size, entries, proposed);
      const target = (at: Matrix, own: Float64Array): number =>
        logLikelihood(variancesOf(design, own), errors) + (priorLaw?.logDensity(at) ?? 0);
      const hastings = about(to).logDensity(from) - forwards.logDensity(to);
      if (!accepts(target(to, proposed) - target(from, values) + hastings, random)) return;
      values.set(proposed);
      accepted[0]++;
    },
    adapt(updates) {
      const rate = accepted[0] / updates;
      concentration = nextConcentration(concentration, rate);
      accepted.fill(0);
      return Math.abs(rate - WISHART_TARGET) <= 0.05;
    },
  };
}

/** Equation 19, for entries whose columns mark categories, under a scaled inverse chi-square prior. */
export function categoryKernel(
  { distinct }: Design,
  prior: { freedom: number; variance: number },
): Level1Kernel {
  return {
    names: [],
    accepted: new Float64Array(0),
    update(values, { counts, squares }, random) {
      distinct.columns.forEach((marks, k) => {
        const within = (totals: Float64Array): number =>
          totals.reduce((total, value, d) => total + marks[d] * value, 0);
        const rate = (prior.freedom * prior.variance + within(squares)) / 2;
        values[k] = rate / random.gamma((prior.freedom + within(counts)) / 2);
      });
    },
    adapt: () => true,
  };
}
