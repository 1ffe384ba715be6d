// The copula that joins several outcomes' conditional margins (Handi 2026, eq. 2.5).
import { type Copula, type CopulaFamily, multivariateArchimedean } from "@partialpool/copulas";
import { resolveCopula } from "@partialpool/copulas/catalogue";
import { type Box, climb, edgeVariables, normalBox, pairsOf } from "@partialpool/copulas/internal";
import { type Descriptor, logLink, type Tail } from "@partialpool/distributions";
import { Dual, logit, normalQuantile, softplus, sum } from "@partialpool/numerics";
import { addOuter, maximiseCriterion } from "../repeated/estimation.js";
import { MOST_CORRELATION } from "../repeated/structures.js";
import { byAic, type Candidate, fitFamily, LEAST_PROBABILITY } from "./choice.js";
import { copulaParameters, type Named } from "./link.js";

/** A vine is a D-vine in the order of the outcomes. With two it is any pair copula, and with one it is empty. */
export type Outer =
  | { readonly kind: "gaussian"; readonly correlation: readonly number[] }
  | { readonly kind: "archimedean"; readonly copula: Descriptor }
  | { readonly kind: "vine"; readonly pairs: readonly (readonly Descriptor[])[] };

/** One outcome on some rows: the probability of a 1, and its value. */
export interface Binary {
  readonly risks: Float64Array;
  readonly y: Float64Array;
}

/** A risk that has rounded to 0 or 1 would have no finite score. */
const inside = (risk: number): number =>
  Math.min(Math.max(risk, LEAST_PROBABILITY), 1 - Number.EPSILON);

function boxesOf(outcomes: readonly Binary[]): Box[] {
  return Array.from(outcomes[0].y, (_, i) => {
    const cuts = outcomes.map(({ risks }) => -normalQuantile(inside(risks[i])));
    return {
      lower: outcomes.map(({ y }, j) => (y[i] ? cuts[j] : -Infinity)),
      upper: outcomes.map(({ y }, j) => (y[i] ? Infinity : cuts[j])),
    };
  });
}

/** The signed sum of the cdf over the subsets of a pattern's ones. */
function archimedeanLogs(pair: Copula, outcomes: readonly Binary[]): Float64Array {
  const copula = multivariateArchimedean(pair, outcomes.length);
  return outcomes[0].y.map((_, i) => {
    const ones = outcomes.reduce((bits, { y }, j) => bits | (y[i] << j), 0);
    let total = 0;
    for (let subset = ones; ; subset = (subset - 1) & ones) {
      const corner = outcomes.map(({ risks }, j) =>
        ((ones ^ subset) >> j) & 1 ? 1 : 1 - risks[i],
      );
      total +=
        outcomes.reduce((sign, _, j) => ((subset >> j) & 1 ? -sign : sign), 1) * copula.cdf(corner);
      if (subset === 0) return Math.log(Math.max(total, LEAST_PROBABILITY));
    }
  });
}

/** The logit of a 0, given the values of some other outcomes. */
interface Conditional {
  readonly logits: Float64Array;
  readonly y: Float64Array;
}

/** The log probability of the cell in which each outcome has its own value, or the one that is set. */
function cellLogs(
  { family, parameter }: Copula,
  a: Conditional,
  b: Conditional,
  setA?: number,
  setB?: number,
): Float64Array {
  const theta = Dual.constant(parameter);
  const tail = (value: number): Tail => (value ? "upper" : "lower");
  return a.logits.map(
    (x, i) =>
      family.kernel.logCdf(
        Dual.constant(x),
        Dual.constant(b.logits[i]),
        theta,
        tail(setA ?? a.y[i]),
        tail(setB ?? b.y[i]),
      ).value,
  );
}

/** The recursion for discrete vines of Panagiotelis, Czado and Joe (2012). */
function vineLogs(
  outcomes: readonly Binary[],
  copulaOf: (tree: number, edge: number, a: Conditional, b: Conditional) => Copula,
): Float64Array {
  const margins = outcomes.map(
    ({ risks, y }): Conditional => ({ y, logits: risks.map((risk) => -logit(inside(risk))) }),
  );
  const given = climb("d", margins, (tree, edge, a, b) => {
    const copula = copulaOf(tree, edge, a, b);
    const odds = (y: Float64Array, logsAt: (value: number) => Float64Array): Conditional => {
      const ones = logsAt(1);
      return { y, logits: logsAt(0).map((log, i) => log - ones[i]) };
    };
    return {
      earlier: () => odds(a.y, (value) => cellLogs(copula, a, b, value)),
      later: () => odds(b.y, (value) => cellLogs(copula, a, b, undefined, value)),
    };
  });
  return outcomes[0].y.map(
    (_, i) => -sum(given.map(({ logits, y }) => softplus(y[i] ? logits[i] : -logits[i]))),
  );
}

/** The log probability of each row's pattern. */
export function patternLogs(outer: Outer, outcomes: readonly Binary[]): Float64Array {
  if (outer.kind === "gaussian")
    return Float64Array.from(boxesOf(outcomes), (box) => normalBox(box, outer.correlation).log);
  if (outer.kind === "archimedean") return archimedeanLogs(resolveCopula(outer.copula), outcomes);
  return vineLogs(outcomes, (tree, edge) => resolveCopula(outer.pairs[tree][edge]));
}

function fitGaussian(outcomes: readonly Binary[]): Candidate<Outer> {
  const boxes = boxesOf(outcomes);
  const { x, value, stop } = maximiseCriterion(
    (at, score, { outer, rough }) => {
      const correlation = [...at];
      if (correlation.some((rho) => Math.abs(rho) > MOST_CORRELATION)) return -Infinity;
      return boxes.reduce((total, box) => {
        const { log, dependence } = normalBox(box, correlation, rough);
        for (let k = 0; k < score.length; k++) score[k] += dependence[k];
        if (outer) addOuter(outer, dependence);
        return total + log;
      }, 0);
    },
    new Float64Array(pairsOf(outcomes).length),
    outcomes.length > 3,
  );
  return {
    model: { kind: "gaussian", correlation: [...x] },
    label: "gaussian",
    logLik: -value,
    parameters: x.length,
    converged: stop === "converged",
    warnings: [],
  };
}

export function fitOuterVine(
  families: (tree: number, edge: number) => readonly CopulaFamily[],
  outcomes: readonly Binary[],
): Candidate<Outer> {
  const trees = outcomes.slice(1).map((): Candidate<Copula>[] => []);
  const logs = vineLogs(outcomes, (tree, edge, a, b) => {
    const fits = families(tree, edge).map((family) =>
      fitFamily(family, (value) => sum(cellLogs(family.at(value), a, b)), a.y.length),
    );
    [trees[tree][edge]] = byAic(fits);
    return trees[tree][edge].model;
  });
  const edges = trees.flat();
  return {
    model: { kind: "vine", pairs: trees.map((tree) => tree.map(({ model }) => model.toJSON())) },
    label:
      edges.length === 1 ? edges[0].label : `vine (${edges.map(({ label }) => label).join(", ")})`,
    logLik: sum(logs),
    parameters: sum(edges.map(({ parameters }) => parameters)),
    converged: edges.every(({ converged }) => converged),
    warnings: edges.flatMap(({ warnings }) => warnings),
  };
}

export function fitOuter(family: CopulaFamily, outcomes: readonly Binary[]): Candidate<Outer> {
  if (family.id === "gaussian") return fitGaussian(outcomes);
  if (outcomes.length === 2 || family.id === "independence")
    return fitOuterVine(() => [family], outcomes);
  // Beyond two variables Frank's θ cannot be negative, so its range is cut at independence.
  const range = {
    ...family.parameter.range,
    lower: Math.max(family.parameter.range.lower, 0),
    includesLower: true,
  };
  const positive = {
    ...family,
    tauRange: { ...family.tauRange, lower: 0 },
    parameter: {
      ...family.parameter,
      range,
      link: family.id === "frank" ? logLink : family.parameter.link,
    },
  };
  const found = fitFamily(
    positive,
    (theta) => sum(archimedeanLogs(family.at(theta), outcomes)),
    outcomes[0].y.length,
  );
  return { ...found, model: { kind: "archimedean", copula: found.model.toJSON() } };
}

export function refitOuter(outer: Outer, outcomes: readonly Binary[]): Candidate<Outer> {
  if (outer.kind === "gaussian") return fitGaussian(outcomes);
  if (outer.kind === "archimedean") return fitOuter(resolveCopula(outer.copula).family, outcomes);
  return fitOuterVine((tree, edge) => [resolveCopula(outer.pairs[tree][edge]).family], outcomes);
}

export function outerParameters(outer: Outer, responses: readonly string[]): Named[] {
  if (outer.kind === "gaussian")
    return pairsOf(responses).map((pair, k) => [`rho(${pair.join(",")})`, outer.correlation[k]]);
  if (outer.kind === "archimedean") return copulaParameters(outer.copula, responses);
  return outer.pairs.flatMap((copulas, tree) =>
    copulas.flatMap((copula, edge) => {
      const { variables, given } = edgeVariables("d", [...responses.keys()], tree, edge);
      return copulaParameters(
        copula,
        variables.map((j) => responses[j]),
        given.map((j) => responses[j]),
      );
    }),
  );
}
