// The families that express both signs of dependence without a rotation.
import type { Dual } from "@partialpool/numerics";
import { type CopulaFamily, type Definition, defineFamily } from "../family.js";
import { amhFormulas } from "../formulas/amh.js";
import { dualCorrelationOfTau } from "../formulas/elliptical.js";
import { fgmFormulas } from "../formulas/fgm.js";
import type { Formulas } from "../formulas/formulas.js";
import { frankFormulas, frankThetaOfTau } from "../formulas/frank.js";
import { gaussianFormulas } from "../formulas/gaussian.js";
import { independenceFormulas } from "../formulas/independence.js";
import { plackettFormulas } from "../formulas/plackett.js";
import { studentFormulas } from "../formulas/student.js";
import { kernelByTau, rotatedKernel } from "../kernel.js";
import { aboveZero, type CopulaParameter, interval, signedUnit, unlinked } from "../parameters.js";

export interface IndexOptions {
  /** "tau" makes Kendall's τ the parameter, with the atanh link. */
  readonly parameter?: "theta" | "tau";
}

export interface StudentTOptions extends IndexOptions {
  /** The degrees of freedom, not necessarily whole. Default 4. */
  readonly df?: number;
}

function byTheta(id: string, formulas: Formulas, parameter: CopulaParameter): Definition {
  const { lower, upper, includesLower } = parameter.range;
  return {
    id,
    parameter,
    tauRange: includesLower
      ? interval(formulas.tau(lower), formulas.tau(upper), "[]")
      : interval(-1, 1, "()"),
    kernel: rotatedKernel(formulas, 0),
    ofTau: formulas.thetaOfTau,
  };
}

function indexed(
  definition: Definition,
  thetaOf: (tau: Dual) => Dual,
  { parameter = "theta" }: IndexOptions,
): CopulaFamily {
  if (parameter === "theta") return defineFamily(definition);
  if (parameter !== "tau")
    throw new RangeError(`parameter must be "theta" or "tau", got ${parameter}.`);
  return defineFamily({
    ...definition,
    options: { ...definition.options, parameter },
    parameter: signedUnit("tau", "()"),
    kernel: kernelByTau(thetaOf, definition.kernel),
  });
}

/** C = uv. Its parameter can only be 0, and a fit does not count it. */
export function independence(): CopulaFamily {
  const parameter = unlinked(interval(0, 0, "[]"));
  return defineFamily(byTheta("independence", independenceFormulas(), parameter));
}

/** θ is the correlation of the normal scores. */
export function gaussianCopula(options: IndexOptions = {}): CopulaFamily {
  const definition = byTheta("gaussian", gaussianFormulas(), signedUnit("theta", "()"));
  return indexed(definition, dualCorrelationOfTau, options);
}

/** The t copula, with id "t". θ is the correlation. */
export function studentTCopula({ df = 4, parameter }: StudentTOptions = {}): CopulaFamily {
  if (!(Number.isFinite(df) && df > 0))
    throw new RangeError(`df of the t copula must be above 0 and finite, got ${df}.`);
  const definition: Definition = {
    ...byTheta("t", studentFormulas(df), signedUnit("theta", "()")),
    options: { df },
    withDf: (other) => studentTCopula({ df: other, parameter }),
  };
  return indexed(definition, dualCorrelationOfTau, { parameter });
}

/** θ is any number, and 0 is independence. */
export function frank(options: IndexOptions = {}): CopulaFamily {
  const parameter = unlinked(interval(-Infinity, Infinity, "()"));
  return indexed(byTheta("frank", frankFormulas(), parameter), frankThetaOfTau(), options);
}

/** Farlie-Gumbel-Morgenstern: −1 ≤ θ ≤ 1, so |τ| is at most 2/9. */
export function fgm(): CopulaFamily {
  return defineFamily(byTheta("fgm", fgmFormulas(), signedUnit("theta", "[]")));
}

/** Ali-Mikhail-Haq: −1 ≤ θ ≤ 1, so τ runs from −0.18 to 1/3. */
export function amh(): CopulaFamily {
  return defineFamily(byTheta("amh", amhFormulas(), signedUnit("theta", "[]")));
}

/** θ > 0 is the odds ratio of the four quadrants about any point, and 1 is independence. */
export function plackett(): CopulaFamily {
  return defineFamily(byTheta("plackett", plackettFormulas(), aboveZero("()")));
}
