// Rules of integration on the unit interval and the unit cube, each made once.
import { gaussLegendre, type QuadratureRule, sum } from "@partialpool/numerics";

const unitRules: QuadratureRule[] = [];

export function unitRule(points: number): QuadratureRule {
  unitRules[points] ??= gaussLegendre(points, 0, 1);
  return unitRules[points];
}

/** The generator (1, a, a², …) of Korobov's form with the least weighted P₂ (Sloan and Joe 1994). */
function korobovGenerator(points: number, dimension: number): number[] {
  const kernel = Float64Array.from({ length: points }, (_, k) => {
    const x = k / points;
    return 1 + 6 * (x * x - x + 1 / 6);
  });
  let [best, least] = [[1], Infinity];
  for (let a = 2; 2 * a < points; a++) {
    const generator = [1];
    while (generator.length < dimension)
      generator.push((generator[generator.length - 1] * a) % points);
    let error = 0;
    for (let k = 1; 2 * k < points; k++) {
      let product = 1;
      for (let j = 0; j < dimension; j++) product *= kernel[(k * generator[j]) % points];
      error += product;
    }
    if (error < least) [best, least] = [generator, error];
  }
  return best;
}

/** Primes, by the number of dimensions. The last serves all higher ones. */
const POINTS = [233, 233, 233, 509, 1021, 2039];
const ROUGH_POINTS = 127;
/** Beyond this many dimensions the weights of a smooth periodisation vary more than it gains. */
const MOST_SMOOTHED = 4;

const lattices = new Map<number, QuadratureRule>();

/** A lattice rule, whose `nodes` hold one point after another. Its weights sum to 1. */
export function latticeRule(dimension: number, rough: boolean): QuadratureRule {
  const key = rough ? -dimension : dimension;
  const known = lattices.get(key);
  if (known) return known;
  const points = rough ? ROUGH_POINTS : POINTS[Math.min(dimension, POINTS.length - 1)];
  const smoothed = !rough && dimension <= MOST_SMOOTHED;
  const generator = korobovGenerator(points, dimension);
  const weights = new Float64Array(points).fill(1);
  const nodes = Float64Array.from({ length: points * dimension }, (_, at) => {
    const k = Math.floor(at / dimension);
    const x = (((k * generator[at % dimension]) % points) + 0.25) / points;
    if (!smoothed) return Math.abs(2 * x - 1);
    // The map of Sidi (1993) flattens the faces, where a normal quantile is singular.
    weights[k] *= 1 - Math.cos(2 * Math.PI * x);
    return x - Math.sin(2 * Math.PI * x) / (2 * Math.PI);
  });
  const total = sum(weights);
  const rule = { nodes, weights: weights.map((weight) => weight / total) };
  lattices.set(key, rule);
  return rule;
}
