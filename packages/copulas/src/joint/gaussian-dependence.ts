// The Gaussian copula of any number of variables, discrete or continuous (de Leon, Wu and
// Withanage). Its parameters are partial correlations, so every value of them is a valid matrix.
import { identityLink } from "@partialpool/distributions";
import type { Matrix } from "@partialpool/linalg";
import { Dual, normalLogCdf } from "@partialpool/numerics";
import { logitOfTail } from "../formulas/elliptical.js";
import { score } from "../formulas/gaussian.js";
import { signedUnit } from "../parameters.js";
import { type Cell, type Dependence, IMPOSSIBLE, isEverything, isPoint } from "./dependence.js";
import { givenFirst, logNormalBox, type NormalLaw } from "./normal-box.js";

const ZERO = Dual.constant(0);
const ONE = Dual.constant(1);

/** The pairs (i, j) with j < i, in the order of the parameters. */
function pairsOf(size: number): [number, number][] {
  return Array.from({ length: size }, (_, i) =>
    Array.from({ length: i }, (_, j): [number, number] => [i, j]),
  ).flat();
}

/** The Cholesky factor, by rows, from each pair's correlation given the variables before both. */
function factorOf(size: number, partial: readonly Dual[]): Dual[][] {
  let next = 0;
  return Array.from({ length: size }, (_, i) => {
    const row: Dual[] = [];
    let left = ONE;
    for (let j = 0; j < i; j++) {
      const p = partial[next++];
      row.push(p.mul(left));
      left = left.mul(p.neg().add(1).mul(p.add(1)).sqrt());
    }
    return [...row, left];
  });
}

/** The inverse of `factorOf`, from the plain Cholesky factor of a correlation matrix. */
export function partialCorrelations({ rows, data }: Matrix): number[] {
  const entry = (i: number, j: number): number => data[i + j * rows];
  return pairsOf(rows).map(([i, j]) => {
    const rest = Array.from({ length: i + 1 - j }, (_, k) => entry(i, j + k));
    return entry(i, j) / Math.hypot(...rest);
  });
}

function correlationOf(factor: readonly (readonly Dual[])[], i: number, j: number): Dual {
  if (i === j) return ONE;
  const [short, long] = i < j ? [factor[i], factor[j]] : [factor[j], factor[i]];
  return short.reduce((total, entry, k) => total.add(entry.mul(long[k])), ZERO);
}

const scoreOrEnd = (x: Dual): Dual => (Number.isFinite(x.value) ? score(x) : x);

/** Conditions on the points one at a time, and takes the box of the rest (their Proposition 1). */
function logMeasure(cells: readonly Cell[], factor: readonly (readonly Dual[])[]): Dual {
  const known = [...cells.keys()].filter((i) => !isEverything(cells[i]));
  const points = known.filter((i) => isPoint(cells[i]));
  const boxed = known.filter((i) => !isPoint(cells[i]));
  if (boxed.some((i) => !(cells[i].from.value < cells[i].to.value))) return IMPOSSIBLE;
  const order = [...points, ...boxed];
  let law: NormalLaw = {
    mean: order.map(() => ZERO),
    covariance: order.map((i, a) => order.slice(0, a + 1).map((j) => correlationOf(factor, i, j))),
  };
  let total = ZERO;
  for (const i of points) {
    const z = score(cells[i].to);
    const residual = z.sub(law.mean[0]);
    const [[variance]] = law.covariance;
    total = total.add(z.square().sub(residual.square().div(variance)).sub(variance.log()).mul(0.5));
    law = givenFirst(law, residual);
  }
  const box = boxed.map((i) => ({ from: scoreOrEnd(cells[i].from), to: scoreOrEnd(cells[i].to) }));
  return total.add(logNormalBox(box, law));
}

/** The rows of Λ⁻¹, scaled to length 1, from the entries of Λ below its unit diagonal. */
function factorOfTriangle(size: number, lambda: readonly Dual[]): Dual[][] {
  const inverse: Dual[][] = [];
  for (let i = 0, first = 0; i < size; first += i++) {
    const below = inverse.map((_, j) =>
      inverse.reduce(
        (total, row, k) => (k < j ? total : total.sub(lambda[first + k].mul(row[j]))),
        ZERO,
      ),
    );
    inverse.push([...below, ONE]);
  }
  return inverse.map((row) => {
    const length = row.reduce((total, entry) => total.add(entry.square()), ZERO).sqrt();
    return row.map((entry) => entry.div(length));
  });
}

function dependenceBy(
  names: readonly string[],
  factor: (size: number, values: readonly Dual[]) => Dual[][],
  parameter: (later: string, earlier: string) => Dependence["parameters"][number],
): Dependence {
  const size = names.length;
  const pairs = pairsOf(size);
  const plainFactor = (values: readonly number[]): Dual[][] =>
    factor(size, Dual.variables(values, 0));
  return {
    parameters: pairs.map(([i, j]) => parameter(names[i], names[j])),
    associations: pairs.map(([i, j]) => ({
      name: `cor(${names[j]},${names[i]})`,
      reads: [...pairs.keys()],
      of: (values) => correlationOf(plainFactor(values), i, j).value,
    })),
    logMeasure: (cells, values) => logMeasure(cells, factor(size, values)),
    drawLogits(random, values) {
      const noise = random.normals(new Float64Array(size));
      return Float64Array.from(plainFactor(values), (row) => {
        const z = row.reduce((total, { value }, k) => total + value * noise[k], 0);
        return logitOfTail(z, normalLogCdf(-Math.abs(z)));
      });
    },
  };
}

export function gaussianDependence(names: readonly string[]): Dependence {
  const { link } = signedUnit("theta", "()");
  return dependenceBy(names, factorOf, (later, earlier) => ({
    name: `theta.${earlier}.${later}`,
    link,
  }));
}

/** The same copula, with the correlations of the precision matrix ΛᵀΛ (Klein et al. 2022). */
export function triangularDependence(names: readonly string[]): Dependence {
  return dependenceBy(names, factorOfTriangle, (later, earlier) => ({
    name: `lambda(${later},${earlier})`,
    link: identityLink,
  }));
}
