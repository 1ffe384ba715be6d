// Normal rectangle probabilities by separation of variables (Genz 1992) on shifted lattices.
import type { Matrix } from "@partialpool/linalg";
import {
  mean,
  normalCdf,
  normalLogDensity,
  normalLogInterval,
  normalQuantile,
  variance,
} from "@partialpool/numerics";
import type { Random } from "../random.js";

export interface RectangleProbability {
  readonly probability: number;
  /** An estimate of the absolute error. For quasi-Monte Carlo, a bound at about 99% confidence. */
  readonly error: number;
  /** Whether the error met the tolerance. */
  readonly converged: boolean;
}

/** One variable given those before it: its limits and Cholesky row, over its own deviation. */
interface Step {
  readonly lower: number;
  readonly upper: number;
  readonly loadings: readonly number[];
}

/**
 * Factors the correlation matrix, taking next the variable whose interval is least likely when the
 * earlier ones sit at their truncated means (Gibson, Glasbey and Elston 1994).
 */
function orderedSteps(a: number[], b: number[], { rows: size, data }: Matrix): Step[] {
  const left = a.map((_, index) => ({ index, row: [] as number[], centre: 0, variance: 1 }));
  const steps: Step[] = [];
  while (left.length > 0) {
    const limits = left.map(({ index, centre, variance }) =>
      [a[index], b[index]].map((limit) => (limit - centre) / Math.sqrt(variance)),
    );
    const logMass = limits.map(([low, high]) => normalLogInterval(low, high));
    const next = logMass.indexOf(Math.min(...logMass));
    const [{ index, row, variance }] = left.splice(next, 1);
    const sd = Math.sqrt(variance);
    steps.push({ lower: a[index] / sd, upper: b[index] / sd, loadings: row.map((l) => l / sd) });
    const [low, high] = limits[next].map((z) => Math.exp(normalLogDensity(z) - logMass[next]));
    for (const other of left) {
      const explained = row.reduce((total, l, m) => total + l * other.row[m], 0);
      const loading = (data[other.index + index * size] - explained) / sd;
      other.row.push(loading);
      other.centre += loading * (low - high);
      other.variance = Math.max(other.variance - loading * loading, Number.EPSILON);
    }
  }
  return steps;
}

/** The product of the conditional probabilities along the path that the point `u` picks. */
function pathProbability(steps: readonly Step[], u: Float64Array, z: Float64Array): number {
  let product = 1;
  for (let i = 0; i < steps.length && product > 0; i++) {
    const { lower, upper, loadings } = steps[i];
    let centre = 0;
    for (let m = 0; m < i; m++) centre += loadings[m] * z[m];
    const side = lower - centre > centre - upper ? -1 : 1;
    const from = normalCdf(side * (lower - centre));
    const to = normalCdf(side * (upper - centre));
    product *= Math.abs(to - from);
    if (i === steps.length - 1) break;
    const p = Math.min(Math.max(from + u[i] * (to - from), Number.MIN_VALUE), 1 - 2 ** -53);
    z[i] = side * normalQuantile(p);
  }
  return product;
}

/** Richtmyer's generator: the square roots of the primes. */
function generator(size: number): number[] {
  const primes: number[] = [];
  for (let n = 2; primes.length < size; n++) if (primes.every((p) => n % p !== 0)) primes.push(n);
  return primes.map((p) => Math.sqrt(p) % 1);
}

const SHIFTS = 12;

export function latticeProbability(
  a: number[],
  b: number[],
  correlation: Matrix,
  { tolerance, maxPoints, random }: { tolerance: number; maxPoints: number; random: Random },
): RectangleProbability {
  const steps = orderedSteps(a, b, correlation);
  const stride = generator(steps.length - 1);
  const shifts = Array.from({ length: SHIFTS }, () => stride.map(() => random.uniform()));
  const sums = new Float64Array(SHIFTS);
  const u = new Float64Array(stride.length);
  const z = new Float64Array(stride.length);
  const most = Math.ceil(maxPoints / SHIFTS);
  for (let done = 0; ; ) {
    const points = Math.min(Math.max(2 * done, 128), most);
    for (let s = 0; s < SHIFTS; s++)
      for (let n = done; n < points; n++) {
        // The tent map makes the integrand periodic, as lattice rules want it.
        for (let i = 0; i < u.length; i++)
          u[i] = Math.abs(2 * ((n * stride[i] + shifts[s][i]) % 1) - 1);
        sums[s] += pathProbability(steps, u, z);
      }
    done = points;
    const total = mean(sums);
    const probability = total / done;
    const spread = total > 0 ? Math.sqrt(variance(sums.map((sum) => sum / total)) / SHIFTS) : 0;
    const converged = 3.5 * spread <= tolerance;
    if (converged || done === most)
      return { probability, error: 3.5 * spread * probability, converged };
  }
}
