// The maximisation behind every fit: over one copula parameter, and perhaps the t copula's df.
import { minimise } from "@partialpool/numerics";
import type { CopulaFamily } from "../family.js";
import { type Interval, includedEnds } from "../parameters.js";

/** A fitted copula. The log-likelihood is that of the copula alone, so 0 is independence. */
export interface Fitted<Model> {
  readonly copula: Model;
  readonly logLik: number;
  /** The number of estimated parameters. */
  readonly parameters: number;
  readonly aic: number;
  readonly bic: number;
  readonly converged: boolean;
  /** Estimates on the edge of their range, and searches that did not converge. */
  readonly warnings: readonly string[];
}

export function criteria(
  logLik: number,
  parameters: number,
  rows: number,
): Pick<Fitted<never>, "logLik" | "parameters" | "aic" | "bic"> {
  const deviance = -2 * logLik;
  return {
    logLik,
    parameters,
    aic: deviance + 2 * parameters,
    bic: deviance + Math.log(rows) * parameters,
  };
}

/** One searched number, as a function of an unbounded coordinate of order one. */
export interface Coordinate {
  readonly start: number;
  value(at: number): number;
  /** Values that the search can only approach, and that are therefore tried on their own. */
  readonly edges: readonly number[];
}

export interface Maximum {
  readonly values: number[];
  readonly logLik: number;
  readonly converged: boolean;
}

const STEP = 1e-4;
/** A search that gains less than this over an edge has only crept up to that edge. */
const TIE = 1e-6;

function climbFromStart(
  logLik: (values: number[]) => number,
  coordinates: readonly Coordinate[],
  rows: number,
): Maximum {
  const valuesAt = (x: Float64Array): number[] => coordinates.map((each, j) => each.value(x[j]));
  const loss = (x: Float64Array): number => -logLik(valuesAt(x)) / rows;
  const { x, value, stop } = minimise(
    (at, gradient) => {
      for (let j = 0; j < at.length; j++)
        gradient[j] =
          (loss(at.with(j, at[j] + STEP)) - loss(at.with(j, at[j] - STEP))) / (2 * STEP);
      return loss(at);
    },
    Float64Array.from(coordinates, ({ start }) => start),
    { tolerance: 1e-9 / rows, maxStep: 2, differenceStep: 1e-3, maxIterations: 200 },
  );
  return { values: valuesAt(x), logLik: -value * rows, converged: stop === "converged" };
}

/** The maximum over the coordinates, their edges included. */
export function maximise(
  logLik: (values: number[]) => number,
  coordinates: readonly Coordinate[],
  rows: number,
): Maximum {
  if (coordinates.length === 0) return { values: [], logLik: logLik([]), converged: true };
  let best = climbFromStart(logLik, coordinates, rows);
  for (const [j, { edges }] of coordinates.entries()) {
    for (const edge of edges) {
      if (!(logLik(best.values.with(j, edge)) >= best.logLik - TIE)) continue;
      const rest = maximise(
        (others) => logLik(others.toSpliced(j, 0, edge)),
        coordinates.toSpliced(j, 1),
        rows,
      );
      best = { ...rest, values: rest.values.toSpliced(j, 0, edge) };
    }
  }
  return best;
}

/** The parameter with about this τ. It stays clear of the ends, where every link is flat. */
export function startingParameter(family: CopulaFamily, tau: number, range: Interval): number {
  const margin = 0.05 * (range.upper - range.lower);
  return family.atTau(Math.min(Math.max(tau, range.lower + margin), range.upper - margin))
    .parameter;
}

/** The family's parameter on the scale of its link, starting at about this τ. */
export function linkedCoordinate(family: CopulaFamily, tau: number): Coordinate {
  const { link, range, name } = family.parameter;
  const start = link.apply(startingParameter(family, tau, family.tauRange));
  // An unlinked parameter grows like 1 / (1 − τ), so it is searched on a scale that tames that.
  if (range.lower === -Infinity) return { start: Math.asinh(start), value: Math.sinh, edges: [] };
  // A double family can peak at its kink.
  return { start, value: link.inverse, edges: name === "tau" ? [0] : includedEnds(range) };
}

export function notConverged(name: string): string {
  return `The search for the ${name} copula did not converge. Do not rely on its estimate.`;
}

export function unbounded(name: string): string {
  return (
    `The likelihood of the ${name} copula rises all the way to perfect dependence, so it has no ` +
    "estimate. Check whether one variable nearly repeats the other."
  );
}

export function onEdge(name: string, theta: number, sampleTau: number): string {
  return (
    `theta of the ${name} copula is at ${theta}, the edge of its range, and the data have ` +
    `Kendall's tau ${sampleTau.toFixed(3)}. Try another rotation or family.`
  );
}
