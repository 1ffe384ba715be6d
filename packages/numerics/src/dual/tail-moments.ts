// A tail of the gamma or beta law is a kernel times the mass ∫ exp(α A(s) + β B(s)) ds over s > 0. The
// derivatives of the log mass in α and β are the means and covariances of A and B under that weight.
import { gaussLegendre, type QuadratureRule } from "../quadrature/gauss.js";

export interface TailMoments {
  readonly mass: number;
  readonly means: readonly number[];
  /** The lower triangle by rows. */
  readonly covariances: readonly number[];
}

/**
 * From the series of a lower tail, Σₙ xⁿ Π (c + j × step) / Π (α + j), with j < n above and j ≤ n
 * below, differentiated term by term. For the gamma law c = β and the step is 0; for the beta law
 * c = α + β and the step is 1.
 */
export function summedMoments(alpha: number, c: number, step: 0 | 1, x: number): TailMoments {
  let [mass, a, b, aa, ab, bb] = [0, 0, 0, 0, 0, 0];
  // The sums of the reciprocals of the factors above and below, and of their squares.
  let [above, aboveSquares, below, belowSquares] = [0, 0, 1 / alpha, 1 / (alpha * alpha)];
  for (let n = 0, term = 1 / alpha; n < 3 || term > 1e-18 * mass; n++) {
    const inAlpha = step * above - below;
    mass += term;
    a += term * inAlpha;
    b += term * above;
    aa += term * (inAlpha * inAlpha + belowSquares - step * aboveSquares);
    ab += term * (inAlpha * above - step * aboveSquares);
    bb += term * (above * above - aboveSquares);
    const top = 1 / (c + n * step);
    const bottom = 1 / (alpha + n + 1);
    term *= (c + n * step) * x * bottom;
    above += top;
    aboveSquares += top * top;
    below += bottom;
    belowSquares += bottom * bottom;
  }
  return normalised(mass, a, b, aa, ab, bb);
}

function normalised(
  mass: number,
  a: number,
  b: number,
  aa: number,
  ab: number,
  bb: number,
): TailMoments {
  const [first, second] = [a / mass, b / mass];
  const covariances = [
    aa / mass - first * first,
    ab / mass - first * second,
    bb / mass - second * second,
  ];
  return { mass, means: [first, second], covariances };
}

/** A log-concave weight that is 1 at s = 0. */
interface TailWeight {
  readonly alpha: number;
  readonly beta: number;
  A(s: number): number;
  B(s: number): number;
  /** The first derivative and minus the second of the log weight. */
  shape(s: number): readonly [slope: number, curvature: number];
}

let rule: QuadratureRule | undefined;

/** By quadrature, whose cost does not grow with the shapes. */
export function integratedMoments({ alpha, beta, A, B, shape }: TailWeight): TailMoments {
  rule ??= gaussLegendre(16, 0, 1);
  const { nodes, weights } = rule;
  let [mass, a, b, aa, ab, bb] = [0, 0, 0, 0, 0, 0];
  // The cap ends the march where huge shapes leave only rounding error in the weight.
  for (let panel = 0, from = 0, height = 1; height > 1e-17 && panel < 1100; panel++) {
    const [slope, curvature] = shape(from);
    const width = Math.min(Math.max(1.5, from), 16 / Math.abs(slope), 4.5 / Math.sqrt(curvature));
    for (let i = 0; i < nodes.length; i++) {
      const s = from + width * nodes[i];
      const first = A(s);
      const second = B(s);
      height = Math.exp(Math.min(alpha * first + beta * second, 700));
      const weight = width * weights[i] * height;
      mass += weight;
      a += weight * first;
      b += weight * second;
      aa += weight * first * first;
      ab += weight * first * second;
      bb += weight * second * second;
    }
    from += width;
  }
  return normalised(mass, a, b, aa, ab, bb);
}
