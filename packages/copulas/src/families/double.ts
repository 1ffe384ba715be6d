// The double families of Stander et al. (2019). Their parameter is Kendall's τ, whose sign picks one
// of two rotations. They are continuous at τ = 0 but have a kink there, where derivatives are those
// from the right.
import type { Dual } from "@partialpool/numerics";
import { type CopulaFamily, defineFamily } from "../family.js";
import { claytonFormulas } from "../formulas/clayton.js";
import type { Formulas } from "../formulas/formulas.js";
import { gumbelFormulas } from "../formulas/gumbel.js";
import { kernelByTau, rotatedKernel } from "../kernel.js";
import { interval, signedUnit } from "../parameters.js";
import { oneMinus } from "../special/dual.js";

function double(
  name: string,
  rotation: 0 | 180,
  formulas: Formulas,
  thetaOfSize: (size: Dual) => Dual,
): CopulaFamily {
  const other = rotation === 0 ? 90 : 270;
  return defineFamily({
    id: `${name}-${rotation}-${other}`,
    parameter: signedUnit("tau", "()"),
    tauRange: interval(-1, 1, "()"),
    kernel: kernelByTau(
      (tau) => thetaOfSize(tau.abs()),
      rotatedKernel(formulas, rotation),
      rotatedKernel(formulas, other),
    ),
  });
}

const doubleClayton = (rotation: 0 | 180): CopulaFamily =>
  double("clayton", rotation, claytonFormulas(), (size) => size.mul(2).div(oneMinus(size)));

const doubleGumbel = (rotation: 0 | 180): CopulaFamily =>
  double("gumbel", rotation, gumbelFormulas(), (size) => oneMinus(size).reciprocal());

/** `clayton` for τ ≥ 0 and `clayton90` below. */
export const clayton0And90 = (): CopulaFamily => doubleClayton(0);
/** `clayton180` for τ ≥ 0 and `clayton270` below. */
export const clayton180And270 = (): CopulaFamily => doubleClayton(180);
/** `gumbel` for τ ≥ 0 and `gumbel90` below. */
export const gumbel0And90 = (): CopulaFamily => doubleGumbel(0);
/** `gumbel180` for τ ≥ 0 and `gumbel270` below. */
export const gumbel180And270 = (): CopulaFamily => doubleGumbel(180);
