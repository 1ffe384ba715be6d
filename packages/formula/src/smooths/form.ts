// A basis as unpooled and penalised columns, centred over the training rows if asked.
//
// Adding unpooled functions to the penalised columns changes no fit at given scales, but it does
// change the ML criterion, and scaling the unpooled columns shifts the REML one. The choices here
// give mgcv's values of both, and for O'Sullivan splines the columns of Wiesenfarth (2012).
import {
  addScaled,
  cholesky,
  dot,
  identity,
  type Matrix,
  matrix,
  multiply,
  multiplyVector,
  qr,
  solveTriangular,
  tabulate,
  toDense,
  transpose,
} from "@partialpool/linalg";
import {
  type Basis,
  byValues,
  connectedComponents,
  constrain,
  evaluateCompact,
  type MappedBasis,
  type MarkovFieldBasis,
  mixedModelForm,
  penalties,
  type Range,
  tensorProduct,
} from "@partialpool/splines-and-penalties";
import { columnList, fromColumns, kronecker, orthonormal, projectOut } from "./matrices.js";
import type { DistinctPoints } from "./points.js";

/** The means over the rows of a basis's functions, and of their products. */
export interface Moments {
  readonly means: Float64Array;
  readonly products: Matrix;
}

/** Functions, each given by its coefficients in the basis. */
export interface Form {
  readonly unpooled: readonly Float64Array[];
  readonly penalised: readonly Float64Array[];
  /** On the penalised functions. Absent if there is one penalty, which is then the identity. */
  readonly penalties?: readonly Matrix[];
}

export function momentsOf(
  basis: Basis,
  { points, index }: DistinctPoints,
  frequencies?: Float64Array,
): Moments {
  const { rows, columns, first, offsets, values } = evaluateCompact(basis, points);
  const shares = new Float64Array(rows);
  const all = frequencies?.reduce((sum, count) => sum + count, 0) ?? index.length;
  for (let i = 0; i < index.length; i++) shares[index[i]] += (frequencies?.[i] ?? 1) / all;
  const width = offsets.length;
  // Rows that start at the same function are summed first, which keeps the inner loop plain.
  const sums: Float64Array[] = [];
  for (let d = 0; d < rows; d++) {
    sums[first[d]] ??= new Float64Array(width * (width + 1));
    const sum = sums[first[d]];
    for (let a = 0, row = d * width; a < width; a++) {
      const weighted = shares[d] * values[row + a];
      sum[width * width + a] += weighted;
      for (let b = 0; b <= a; b++) sum[a * width + b] += weighted * values[row + b];
    }
  }
  const [means, products] = [new Float64Array(columns), matrix(columns, columns)];
  sums.forEach((sum, start) => {
    const column = (k: number): number => (start + offsets[k]) % columns;
    for (let a = 0; a < width; a++) {
      means[column(a)] += sum[width * width + a];
      for (let b = 0; b < width; b++)
        products.data[column(a) + column(b) * columns] +=
          sum[Math.max(a, b) * width + Math.min(a, b)];
    }
  });
  return { means, products };
}

const mapOf = ({ inner, size, map }: MappedBasis): Matrix =>
  matrix(inner.size, size, Float64Array.from(map));

const asRows = (size: number, vectors: readonly Float64Array[]): Matrix =>
  transpose(fromColumns(size, vectors));

/**
 * With one region of each component pinned at zero the penalty has a Cholesky factor L, and L⁻ᵀ
 * makes it the identity. That is far cheaper than eigenvectors for a large map.
 */
function fieldSplit(basis: MarkovFieldBasis): Form {
  const { size, graph } = basis;
  const components = connectedComponents(graph).map((component) => {
    const members = new Set(component);
    return Float64Array.from(graph.regions, (region) => Number(members.has(region)));
  });
  const pinned = new Set(components.map((indicator) => indicator.indexOf(1)));
  const penalty = toDense(penalties(basis)[0].matrix).data;
  const factor = cholesky(
    tabulate(size, size, (i, j) =>
      pinned.has(i) || pinned.has(j) ? Number(i === j) : penalty[i + j * size],
    ),
  );
  if (!factor) throw new RangeError("Each region must be a neighbour of its neighbours.");
  const roots = solveTriangular(factor.lower, identity(size), { transpose: true });
  return {
    unpooled: orthonormal([new Float64Array(size).fill(1), ...components]),
    penalised: columnList(roots).filter((_, j) => !pinned.has(j)),
  };
}

/** The mixed-model form, with the constant first among the unpooled functions. */
function split(basis: Basis): Form {
  const { size, unpenalised } = basis;
  if (basis.kind === "markov-field") return fieldSplit(basis);
  if (basis.kind === "thin-plate") {
    const units = columnList(identity(size));
    return {
      unpooled: units.slice(size - unpenalised),
      penalised: basis.roughness.map((value, j) => units[j].map((one) => one / Math.sqrt(value))),
    };
  }
  const columns = columnList(unpenalised < size ? mapOf(mixedModelForm(basis)) : identity(size));
  const free = columns.slice(0, unpenalised);
  return {
    unpooled: orthonormal([new Float64Array(size).fill(1), ...free]).slice(0, unpenalised),
    penalised: columns.slice(unpenalised),
  };
}

function centredAbout(constant: Float64Array, means: Float64Array) {
  return (column: Float64Array): Float64Array =>
    addScaled(column.slice(), -dot(means, column) / dot(means, constant), constant);
}

/** For a basis with at most one penalty. `bs` is its name in the formula. */
export function singleForm(basis: Basis, bs: string, moments: Moments, centred: boolean): Form {
  const { means, products } = moments;
  if (centred && basis.unpenalised === 0) {
    const constrained = constrain(basis, asRows(basis.size, [means]));
    return { unpooled: [], penalised: columnList(mapOf(mixedModelForm(constrained))) };
  }
  const whole = split(basis);
  const centre = centredAbout(whole.unpooled[0], means);
  const unpooled = centred ? whole.unpooled.slice(1).map(centre) : whole.unpooled;
  const penalised = centred ? whole.penalised.map(centre) : whole.penalised;
  if (bs === "tp") {
    const standardised = unpooled.map((column) => {
      const size = Math.sqrt(dot(column, multiplyVector(products, column)));
      return column.map((value) => value / size);
    });
    return { unpooled: standardised, penalised };
  }
  const units = orthonormal(unpooled);
  return {
    unpooled: units,
    penalised: bs === "os" ? penalised : penalised.map((column) => projectOut(column, units)),
  };
}

export interface Margin {
  readonly basis: Basis;
  /** For a basis of one numeric covariate. */
  readonly extent?: Range;
}

/** The tensor product of Wood (2006), on the coefficients of the margins' plain product. */
export function tensorForm(margins: readonly Margin[], { means }: Moments, centred: boolean): Form {
  const parts = margins.map(({ basis, extent }) => {
    const byItsValues = extent && (basis.kind === "b-spline" || basis.kind === "thin-plate");
    const margin = byItsValues ? byValues(basis, extent) : basis;
    const free = byItsValues ? valuesForm(margin as MappedBasis) : split(basis).unpooled;
    return {
      margin,
      map: byItsValues ? mapOf(margin as MappedBasis) : identity(basis.size),
      free: fromColumns(basis.size, free),
    };
  });
  const tensor = tensorProduct(parts.map(({ margin }) => margin));
  const map = parts.map((part) => part.map).reduce(kronecker);
  const free = columnList(parts.map((part) => part.free).reduce(kronecker));
  const ownMeans = multiplyVector(transpose(map), means);
  const unpooled = orthonormal(centred ? free.slice(1).map(centredAbout(free[0], ownMeans)) : free);
  const onPlain = (columns: Matrix): Float64Array[] => columnList(multiply(map, columns));
  const fixed = onPlain(fromColumns(tensor.size, unpooled));
  if (tensor.unpenalised === tensor.size) return { unpooled: fixed, penalised: [] };
  const rest = constrain(tensor, asRows(tensor.size, centred ? [ownMeans, ...unpooled] : unpooled));
  return {
    unpooled: fixed,
    penalised: onPlain(mapOf(rest)),
    penalties: penalties(rest).map((penalty) => toDense(penalty.matrix)),
  };
}

/** The unpenalised functions of a margin whose coefficients are its values. */
function valuesForm(margin: MappedBasis): Float64Array[] {
  const solver = qr(mapOf(margin), { tolerance: 1e-13 });
  return orthonormal(split(margin.inner).unpooled.map((column) => solver.solve(column)));
}
