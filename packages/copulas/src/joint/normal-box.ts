// The probability of a box under a multivariate normal law, on dual numbers. The variables are
// separated as by Genz (1992): all but two are integrated over fixed points, and the last two
// exactly. The result is therefore a smooth function of the limits and the covariance.
import { Dual, dualNormalLogCdf, gaussLegendre } from "@partialpool/numerics";
import { logBivariateNormal, score } from "../formulas/gaussian.js";
import { type Cell, IMPOSSIBLE, logBetween, logRectangle } from "./dependence.js";

/** A normal law. Only the lower triangle of the covariance is read. */
export interface NormalLaw {
  readonly mean: readonly Dual[];
  readonly covariance: readonly (readonly Dual[])[];
}

/** The law of the other variables, given that the first is `residual` from its mean. */
export function givenFirst({ mean, covariance }: NormalLaw, residual: Dual): NormalLaw {
  const rest = covariance.slice(1);
  const slopes = rest.map((row) => row[0].div(covariance[0][0]));
  return {
    mean: slopes.map((slope, i) => mean[i + 1].add(slope.mul(residual))),
    covariance: rest.map((row, i) =>
      rest.slice(0, i + 1).map((other, j) => row[j + 1].sub(slopes[i].mul(other[0]))),
    ),
  };
}

function standardised({ from, to }: Cell, mean: Dual, sd: Dual): Cell {
  const end = (limit: Dual): Dual =>
    Number.isFinite(limit.value) ? limit.sub(mean).div(sd) : limit;
  return { from: end(from), to: end(to) };
}

function logitOfScore(z: Dual): Dual {
  return Number.isFinite(z.value) ? dualNormalLogCdf(z).sub(dualNormalLogCdf(z.neg())) : z;
}

function logTwo(cells: readonly Cell[], { mean, covariance }: NormalLaw): Dual {
  const [a, b] = [covariance[0][0].sqrt(), covariance[1][1].sqrt()];
  const rho = covariance[1][0].div(a.mul(b));
  if (!(Math.abs(rho.value) < 1)) return IMPOSSIBLE;
  return logRectangle(
    standardised(cells[0], mean[0], a),
    standardised(cells[1], mean[1], b),
    (x, y, xTail, yTail) =>
      logBivariateNormal(
        xTail === "lower" ? x : x.neg(),
        yTail === "lower" ? y : y.neg(),
        xTail === yTail ? rho : rho.neg(),
      ),
  );
}

/** Points of the unit cube, with the logs of their weights. */
type Rule = readonly { readonly point: readonly number[]; readonly logWeight: number }[];

/** Nodes for each dimension of a product rule, by the number of dimensions. */
const PRODUCT_NODES = [24, 16, 10];
const LATTICE_POINTS = 2048;
const rules: Rule[] = [];

/** The map t³ (10 − 15t + 6t²) flattens the ends, where a normal quantile is singular. */
function productRule(dimension: number): Rule {
  const { nodes, weights } = gaussLegendre(PRODUCT_NODES[dimension - 1], 0, 1);
  let rule: Rule = [{ point: [], logWeight: 0 }];
  for (let d = 0; d < dimension; d++) {
    rule = rule.flatMap(({ point, logWeight }) =>
      Array.from(nodes, (t, k) => ({
        point: [...point, t ** 3 * (10 - 15 * t + 6 * t * t)],
        logWeight: logWeight + Math.log(30 * weights[k] * (t * (1 - t)) ** 2),
      })),
    );
  }
  return rule;
}

/** The additive recurrence of the generalised golden ratio, folded by the tent map. */
function latticeRule(dimension: number): Rule {
  let ratio = 2;
  for (let step = 0; step < 60; step++) ratio = (1 + ratio) ** (1 / (dimension + 1));
  return Array.from({ length: LATTICE_POINTS }, (_, k) => ({
    point: Array.from({ length: dimension }, (_, d) =>
      Math.abs(2 * ((0.5 + (k + 1) / ratio ** (d + 1)) % 1) - 1),
    ),
    logWeight: -Math.log(LATTICE_POINTS),
  }));
}

function ruleOf(dimension: number): Rule {
  rules[dimension] ??= (dimension <= PRODUCT_NODES.length ? productRule : latticeRule)(dimension);
  return rules[dimension];
}

/** The logit of the point a `share` of the way from one probability to another, given theirs. */
function logitBetween({ from, to }: Cell, share: number): Dual {
  const mix = (low: Dual, high: Dual): Dual =>
    logBetween(IMPOSSIBLE, low)
      .add(Math.log1p(-share))
      .logAddExp(logBetween(IMPOSSIBLE, high).add(Math.log(share)));
  return mix(from, to).sub(mix(from.neg(), to.neg()));
}

function logAt(cells: readonly Cell[], law: NormalLaw, point: readonly number[]): Dual {
  if (cells.length === 2) return logTwo(cells, law);
  const sd = law.covariance[0][0].sqrt();
  const { from, to } = standardised(cells[0], law.mean[0], sd);
  const logits = { from: logitOfScore(from), to: logitOfScore(to) };
  const logMass = logBetween(logits.from, logits.to);
  if (cells.length === 1 || logMass.value === -Infinity) return logMass;
  const residual = score(logitBetween(logits, point[0])).mul(sd);
  return logMass.add(logAt(cells.slice(1), givenFirst(law, residual), point.slice(1)));
}

/** `cells` hold normal scores, and each has at least one finite end. */
export function logNormalBox(cells: readonly Cell[], law: NormalLaw): Dual {
  if (cells.length === 0) return Dual.constant(0);
  if (cells.length <= 2) return logAt(cells, law, []);
  return ruleOf(cells.length - 2).reduce(
    (total, { point, logWeight }) => total.logAddExp(logAt(cells, law, point).add(logWeight)),
    IMPOSSIBLE,
  );
}
