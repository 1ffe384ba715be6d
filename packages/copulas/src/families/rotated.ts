// The families with one sign of dependence, in four rotations. θ is always the parameter of the
// unrotated family, so it is positive where τ is negative too.
import { type CopulaFamily, defineFamily } from "../family.js";
import { claytonFormulas } from "../formulas/clayton.js";
import type { Formulas } from "../formulas/formulas.js";
import { gumbelFormulas } from "../formulas/gumbel.js";
import { joeFormulas } from "../formulas/joe.js";
import { type Rotation, rotatedKernel } from "../kernel.js";
import { aboveZero, atLeastOne, type CopulaParameter, interval } from "../parameters.js";

function rotated(
  name: string,
  rotation: Rotation,
  formulas: Formulas,
  parameter: CopulaParameter,
): CopulaFamily {
  const { thetaOfTau } = formulas;
  return defineFamily({
    id: rotation === 0 ? name : `${name}${rotation}`,
    parameter,
    tauRange: rotation % 180 === 0 ? interval(0, 1, "[)") : interval(-1, 0, "(]"),
    kernel: rotatedKernel(formulas, rotation),
    ofTau: thetaOfTau && ((tau) => thetaOfTau(Math.abs(tau))),
  });
}

const claytonAt = (rotation: Rotation): CopulaFamily =>
  rotated("clayton", rotation, claytonFormulas(), aboveZero("[)"));

/** θ ≥ 0. Ties small u to small v. */
export const clayton = (): CopulaFamily => claytonAt(0);
/** θ ≥ 0. Ties large u to small v. */
export const clayton90 = (): CopulaFamily => claytonAt(90);
/** θ ≥ 0. Ties large u to large v. */
export const clayton180 = (): CopulaFamily => claytonAt(180);
/** θ ≥ 0. Ties small u to large v. */
export const clayton270 = (): CopulaFamily => claytonAt(270);

const gumbelAt = (rotation: Rotation): CopulaFamily =>
  rotated("gumbel", rotation, gumbelFormulas(), atLeastOne());

/** θ ≥ 1. Ties large u to large v. */
export const gumbel = (): CopulaFamily => gumbelAt(0);
/** θ ≥ 1. Ties small u to large v. */
export const gumbel90 = (): CopulaFamily => gumbelAt(90);
/** θ ≥ 1. Ties small u to small v. */
export const gumbel180 = (): CopulaFamily => gumbelAt(180);
/** θ ≥ 1. Ties large u to small v. */
export const gumbel270 = (): CopulaFamily => gumbelAt(270);

const joeAt = (rotation: Rotation): CopulaFamily =>
  rotated("joe", rotation, joeFormulas(), atLeastOne());

/** θ ≥ 1. Ties large u to large v. */
export const joe = (): CopulaFamily => joeAt(0);
/** θ ≥ 1. Ties small u to large v. */
export const joe90 = (): CopulaFamily => joeAt(90);
/** θ ≥ 1. Ties small u to small v. */
export const joe180 = (): CopulaFamily => joeAt(180);
/** θ ≥ 1. Ties large u to small v. */
export const joe270 = (): CopulaFamily => joeAt(270);
