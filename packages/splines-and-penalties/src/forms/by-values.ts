import { columnOf, identity, matrix, qr } from "@partialpool/linalg";
import type { Basis, MappedBasis } from "../basis.js";
import { evaluate } from "../evaluate.js";
import { chooseRange } from "../input.js";
import { equalKnots } from "../knots.js";
import { reparameterised } from "./mapped.js";

/**
 * The same functions of one covariate, with their values at equally spaced points over the range of
 * x as coefficients. A tensor product of such margins penalises the roughness along lines of a grid
 * (Wood 2006). mgcv's te() does this to every margin that is not "cr" or "cc".
 */
export function byValues(basis: Basis, x: ArrayLike<number>): MappedBasis {
  const { size } = basis;
  const range = chooseRange(x);
  const values = qr(evaluate(basis, size === 1 ? [range[0]] : equalKnots(range, size - 1)), {
    tolerance: 1e-10,
  });
  if (values.rank < size) {
    throw new RangeError(
      `Values at ${size} equally spaced points do not determine the functions of this basis. Use it as it is.`,
    );
  }
  const units = identity(size);
  const inverse = matrix(size, size);
  for (let j = 0; j < size; j++) columnOf(inverse, j).set(values.solve(columnOf(units, j)));
  return reparameterised(basis, inverse);
}
