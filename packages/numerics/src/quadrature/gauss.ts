/** Σ weights[i] f(nodes[i]) stands for an integral of f. The nodes increase. */
export interface QuadratureRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/**
 * The Gauss rule of a symmetric weight function with total `mass`, whose orthonormal polynomials
 * obey x pₖ = b(k + 1) pₖ₊₁ + b(k) pₖ₋₁. All nodes lie below `bound`.
 */
function symmetricRule(
  points: number,
  mass: number,
  bound: number,
  coefficient: (k: number) => number,
): QuadratureRule {
  if (!Number.isInteger(points) || points < 1)
    throw new RangeError(`points must be a whole number, 1 or more, got ${points}.`);
  const b = Float64Array.from({ length: points }, (_, k) => (k === 0 ? 0 : coefficient(k)));
  // Sturm's count of the nodes below x: they are the eigenvalues of the Jacobi matrix.
  const nodesBelow = (x: number): number => {
    let count = 0;
    for (let k = 0, pivot = 1; k < points; k++) {
      pivot = -x - (b[k] * b[k]) / pivot;
      if (pivot < 0) count++;
    }
    return count;
  };
  const christoffel = (x: number): number => {
    let squares = 1;
    for (let k = 1, before = 0, p = 1; k < points && squares < Infinity; k++) {
      [before, p] = [p, (x * p - b[k - 1] * before) / b[k]];
      squares += p * p;
    }
    return mass / squares;
  };
  const nodes = new Float64Array(points);
  const weights = new Float64Array(points);
  for (let i = points >> 1; i < points; i++) {
    let low = 0;
    let high = 2 * i + 1 === points ? 0 : bound;
    for (let x = high / 2; x > low && x < high; x = (low + high) / 2) {
      if (nodesBelow(x) > i) high = x;
      else low = x;
    }
    nodes[points - 1 - i] = -high;
    nodes[i] = high;
    weights[i] = weights[points - 1 - i] = christoffel(high);
  }
  return { nodes, weights };
}

/** The rule for ∫ f(x) dx from `lower` to `upper`, exact up to degree 2 `points` − 1. */
export function gaussLegendre(points: number, lower = -1, upper = 1): QuadratureRule {
  const half = (upper - lower) / 2;
  if (!Number.isFinite(half))
    throw new RangeError(`lower and upper must be finite, got ${lower} and ${upper}.`);
  const { nodes, weights } = symmetricRule(
    points,
    2 * half,
    1,
    (k) => k / Math.sqrt(4 * k * k - 1),
  );
  return { nodes: nodes.map((x) => lower + half + half * x), weights };
}

/** The rule for E f(Z) with Z standard normal: its weights sum to 1. */
export function gaussHermite(points: number): QuadratureRule {
  return symmetricRule(points, 1, 2 * Math.sqrt(points), Math.sqrt);
}
