import {
  columnOf,
  identity,
  type Matrix,
  matrix,
  multiply,
  qr,
  symmetricEigen,
} from "@partialpool/linalg";
import {
  build,
  columnRange,
  congruence,
  scaleColumns,
  sideBySide,
  splitSpace,
} from "../algebra.js";
import {
  differenceMatrix,
  gramMatrix,
  isPenalised,
  type PenalisedBSpline,
  polynomialCoefficients,
} from "../bases/b-spline-penalty.js";
import type { Basis, MappedBasis } from "../basis.js";
import { type DensePenalty, densePenalties, mapped, totalPenalty } from "./mapped.js";

interface Split {
  readonly fixed: Matrix;
  readonly random: Matrix;
}

function illConditioned(): RangeError {
  return new RangeError(
    "The penalty is too ill-conditioned for a mixed-model form. Use fewer or more evenly spread knots.",
  );
}

/** Eigenvectors over the roots of their eigenvalues, and those of the null space. */
function spectralSplit({ matrix: penalty, rank }: DensePenalty): Split {
  const { values, vectors } = symmetricEigen(penalty);
  if (rank > 0 && !(values[rank - 1] > 1e-15 * values[0])) throw illConditioned();
  const random = scaleColumns(columnRange(vectors, 0, rank), (j) => 1 / Math.sqrt(values[j]));
  return { fixed: columnRange(vectors, rank), random };
}

/** The pseudo-inverse of L = R^½ Δ, with the symmetric root (Wiesenfarth 2012, section 2.2). */
function localSplit(basis: PenalisedBSpline): Split {
  const { gram } = gramMatrix(basis);
  const { vectors } = symmetricEigen(gram);
  const halfway = spectralSplit({ matrix: gram, rank: gram.rows }).random;
  const inverseRoot = multiply(halfway, vectors, { transposeB: true });
  const fixed = polynomialCoefficients(basis);
  const rest = splitSpace(fixed).complement;
  const system = qr(multiply(differenceMatrix(basis), rest), { tolerance: 1e-14 });
  if (system.rank < gram.rows) throw illConditioned();
  const solved = matrix(gram.rows, gram.rows);
  for (let j = 0; j < gram.rows; j++)
    columnOf(solved, j).set(system.solve(columnOf(inverseRoot, j)));
  return { fixed, random: multiply(rest, solved) };
}

/**
 * The same functions as fixed and random effects: the first `unpenalised` coefficients are free, and
 * a single penalty becomes the identity on the rest. Several penalties become matrices on the rest.
 *
 * For P-splines and O'Sullivan splines the fixed columns are polynomials of rising degree, the first
 * being 1, and each random coefficient is the roughness at one place along x, in order, so that its
 * variance can vary with x.
 */
export function mixedModelForm(basis: Basis): MappedBasis {
  const { size, unpenalised } = basis;
  const parts = densePenalties(basis);
  const { fixed, random } =
    basis.kind === "b-spline" && isPenalised(basis)
      ? localSplit(basis)
      : spectralSplit(parts.length === 1 ? parts[0] : totalPenalty(basis, parts));
  const onRandom = parts.map(({ matrix: penalty, rank }) => {
    const block = parts.length === 1 ? identity(rank) : congruence(penalty, random);
    const entry = (i: number, j: number): number =>
      Math.min(i, j) < unpenalised
        ? 0
        : block.data[i - unpenalised + (j - unpenalised) * block.rows];
    return { matrix: build(size, size, entry), rank };
  });
  return mapped(basis, sideBySide(fixed, random), onRandom, unpenalised);
}
