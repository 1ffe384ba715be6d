// The distribution of the outcome in each scenario, tabulated for drawing (Stadlmann 2021, section 3.4).
import type { Distribution } from "@partialpool/distributions";
import type { Fit } from "@partialpool/regression";
import { checkWhole } from "@partialpool/regression/internal";
import { InputError } from "@partialpool/tables";
import { evenlySpaced } from "../scenarios/covariates.js";
import { parameterSource } from "../scenarios/parameters.js";
import { completeScenarios, type ScenarioInput } from "../scenarios/scenarios.js";
import { type LawOptions, lawIn, responseView } from "./response.js";

export interface DistributionOptions extends LawOptions {
  /** The ends of the axis. Default: the support if it is bounded, else the outermost 0.1% and 99.9% quantiles. */
  readonly limits?: readonly [number, number];
  /** How many points span the axis. Counts that are more than this are taken at even steps. Default 200. */
  readonly points?: number;
}

export interface PredictedDistribution {
  readonly scenario: string;
  /** The continuous part. */
  readonly curve: readonly { readonly x: number; readonly density: number; readonly cdf: number }[];
  /** The outcomes that have a probability of their own. A category's `x` is its number, from 0. */
  readonly masses: readonly {
    readonly x: number;
    readonly probability: number;
    readonly cdf: number;
  }[];
}

export interface PredictedDistributions {
  readonly response: string;
  /** "mixed" has both a density and point masses. */
  readonly kind: "continuous" | "mixed" | "discrete" | "categorical";
  readonly categories?: readonly string[];
  readonly limits: readonly [number, number];
  readonly distributions: readonly PredictedDistribution[];
  readonly warnings: readonly string[];
}

const TAIL = 0.001;
/** How far inside an end of the support, as a share of the axis, the density there is taken. */
const INSET = 1e-9;

function reachOf(law: Distribution): [number, number] {
  const { lower, upper } = law.support;
  return Number.isFinite(upper - lower)
    ? [lower, upper]
    : [law.quantile(TAIL), law.quantile(TAIL, "upper")];
}

function massesAt(law: Distribution, xs: readonly number[]): PredictedDistribution["masses"] {
  return xs.map((x) => ({ x, probability: Math.exp(law.logMass(x)), cdf: law.cdf(x) }));
}

function continuous(
  law: Distribution,
  [from, to]: readonly [number, number],
  points: number,
): Omit<PredictedDistribution, "scenario"> {
  const { lower, upper } = law.support;
  const within = (x: number): boolean => x >= from && x <= to;
  const inset = INSET * (to - from);
  // A law that is much narrower than the axis gets points of its own.
  const [start, end] = reachOf(law);
  const own = end - start < (to - from) / 2 ? evenlySpaced([start, end], points) : [];
  const xs = [...evenlySpaced([from, to], points), ...own, lower, upper]
    .filter((x) => within(x) && x >= lower && x <= upper)
    .sort((a, b) => a - b);
  const curve = [...new Set(xs)].map((x) => {
    const inside = Math.min(Math.max(x, lower + inset), upper - inset);
    return { x, density: law.density(inside), cdf: law.cdf(inside) };
  });
  // A pole at an end has no height to draw.
  const isPole = (k: number, neighbour: number): boolean =>
    [lower, upper].includes(curve[k].x) && curve[k].density > 2 * curve[neighbour]?.density;
  return {
    curve: curve.filter((_, k) => !isPole(k, k === 0 ? 1 : k - 1)),
    masses: massesAt(law, [lower, upper].filter(within)).filter(
      ({ probability }) => probability > 0,
    ),
  };
}

function wholeNumbers([from, to]: readonly [number, number], most: number): number[] {
  const [first, count] = [Math.ceil(from), Math.floor(to) - Math.ceil(from) + 1];
  const step = Math.max(1, Math.ceil(count / most));
  return Array.from({ length: Math.ceil(count / step) }, (_, k) => first + k * step);
}

/** The density or mass function and the cdf in each scenario, at the estimate, on one axis. */
export function predictedDistributions(
  fit: Fit,
  inputs: readonly ScenarioInput[],
  options: DistributionOptions = {},
): PredictedDistributions {
  const all = completeScenarios(fit, inputs);
  const rows = all.map(({ values }) => values);
  const points = checkWhole("points", options.points ?? 200, 2);
  const view = responseView(fit, rows, options);
  const laws = parameterSource(fit, rows)
    .atEstimate()
    .map((parameters, row) => lawIn(view, parameters, row, all[row].label));
  const ends = laws.flatMap(reachOf);
  const { limits = [Math.min(...ends), Math.max(...ends)] } = options;
  if (!(limits[0] <= limits[1] && Number.isFinite(limits[1] - limits[0])))
    throw new InputError(
      `An axis cannot run from ${limits[0]} to ${limits[1]}. Give finite limits, the lower one first.`,
    );
  const { categories } = view;
  const { discrete } = laws[0].support;
  const outcomes = categories ? [...categories.keys()] : wholeNumbers(limits, points);
  const distributions = laws.map((law, row) => ({
    scenario: all[row].label,
    ...(discrete
      ? { curve: [], masses: massesAt(law, outcomes) }
      : continuous(law, limits, points)),
  }));
  const mixed = distributions.some(({ masses }) => masses.length > 0);
  return {
    response: view.label,
    kind: categories ? "categorical" : discrete ? "discrete" : mixed ? "mixed" : "continuous",
    ...(categories && { categories }),
    limits,
    distributions,
    warnings: all.flatMap(({ warnings }) => warnings),
  };
}
