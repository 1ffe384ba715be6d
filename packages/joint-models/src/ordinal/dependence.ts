// The copulas that join a subject's visits.
import {
  type Box,
  type BoxSlopes,
  exchangeableBox,
  frankBox,
  markovBox,
  normalBox,
  pairsOf,
} from "@partialpool/copulas/internal";
import { type ProbabilityLink, probitLink } from "@partialpool/distributions";
import { normalLogDensity, normalQuantileOfLog } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import type { Panel } from "../repeated/panel.js";
import {
  isCorrelation,
  MOST_CORRELATION,
  type StructureName,
  structureOf,
} from "../repeated/structures.js";

export interface Dependence {
  readonly names: readonly string[];
  readonly start: readonly number[];
  /** The two ends of the scale on which `box` takes its limits. */
  readonly ends: readonly [number, number];
  /** A limit on that scale, from one on the link's. */
  limit(link: ProbabilityLink, cut: number): number;
  limitSlope(link: ProbabilityLink, cut: number, limit: number): number;
  allows(values: readonly number[]): boolean;
  /** Its `dependence` holds the derivatives in `values`. */
  box(box: Box, visits: readonly number[], values: readonly number[], rough: boolean): BoxSlopes;
}

const NORMAL_SCALE: Pick<Dependence, "ends" | "limit" | "limitSlope"> = {
  ends: [-Infinity, Infinity],
  limit(link, cut) {
    if (link === probitLink) return cut;
    return cut < 0
      ? normalQuantileOfLog(link.logCdf(cut))
      : -normalQuantileOfLog(link.logSurvival(cut));
  },
  limitSlope: (link, cut, limit) =>
    link === probitLink ? 1 : Math.exp(link.logDensity(cut) - normalLogDensity(limit)),
};

export function gaussianDependence(name: StructureName, panel: Panel): Dependence {
  const { labels, start, parameter, power } = structureOf(name, panel);
  return {
    ...NORMAL_SCALE,
    names: labels.map((times) => (times.length > 0 ? `rho(${times.join(",")})` : "rho")),
    start: labels.map(() => start),
    allows(values) {
      if (values.some((rho) => Math.abs(rho) > MOST_CORRELATION)) return false;
      if (name === "unstructured") return isCorrelation(values, panel.times.length);
      return name === "ar1" || values[0] * (panel.largest - 1) > -MOST_CORRELATION;
    },
    box(box, visits, values, rough) {
      if (name === "exchangeable") return exchangeableBox(box, values[0], rough);
      const pairs =
        name === "ar1" ? visits.slice(1).map((k, j) => [visits[j], k]) : pairsOf(visits);
      const correlations = pairs.map(([j, k]) => values[parameter(j, k)] ** power(j, k));
      const slopes =
        name === "ar1" ? markovBox(box, correlations) : normalBox(box, correlations, rough);
      const dependence = values.map(() => 0);
      pairs.forEach(([j, k], pair) => {
        const [at, lag] = [parameter(j, k), power(j, k)];
        dependence[at] += slopes.dependence[pair] * lag * values[at] ** (lag - 1);
      });
      return { ...slopes, dependence };
    },
  };
}

/** The signed sum over a box's corners loses its digits beyond these. */
const FRANK = { visits: 10, least: 1e-4, most: 25 };

export function frankDependence({ largest }: Panel): Dependence {
  if (largest > FRANK.visits) {
    throw new InputError(
      `The Frank copula takes at most ${FRANK.visits} rows of a subject, and one has ${largest}. Use the Gaussian copula.`,
    );
  }
  return {
    names: ["theta"],
    start: [2],
    ends: [0, 1],
    limit: (link, cut) => link.inverse(cut),
    limitSlope: (link, cut) => Math.exp(link.logDensity(cut)),
    allows: ([theta]) =>
      Math.abs(theta) < FRANK.most && (largest === 2 ? Math.abs(theta) : theta) > FRANK.least,
    box: (box, _, [theta]) => frankBox(box, theta),
  };
}
