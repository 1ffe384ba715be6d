import type { Descriptor } from "@partialpool/distributions";
import { findRoot } from "@partialpool/numerics";
import { Copula } from "./copula.js";
import type { CopulaKernel } from "./kernel.js";
import { type CopulaParameter, contains, describe, type Interval } from "./parameters.js";

/** A family of bivariate copulas with one parameter. `JSON.stringify` writes `{ id, options }`. */
export interface CopulaFamily extends Descriptor {
  readonly parameter: CopulaParameter;
  /** The values of Kendall's τ that the family can express. */
  readonly tauRange: Interval;
  readonly kernel: CopulaKernel;
  at(parameter: number): Copula;
  atTau(tau: number): Copula;
  /** Only the t family has it: the same family with other degrees of freedom. */
  withDf?(df: number): CopulaFamily;
  toJSON(): Descriptor;
}

export interface Definition
  extends Pick<CopulaFamily, "id" | "parameter" | "tauRange" | "kernel" | "withDf"> {
  readonly options?: Descriptor["options"];
  /** The inverse of `kernel.tau`. Without it the parameter is searched for on its link's scale. */
  readonly ofTau?: (tau: number) => number;
}

function searchParameter({ parameter, kernel }: Definition, tau: number): number {
  const { link, range } = parameter;
  if (range.includesLower && kernel.tau(range.lower) === tau) return range.lower;
  if (range.includesUpper && kernel.tau(range.upper) === tau) return range.upper;
  const gap = (eta: number): number => kernel.tau(link.inverse(eta)) - tau;
  return link.inverse(findRoot(gap, -1, 1, { extend: true, tolerance: 1e-15 }));
}

export function defineFamily(definition: Definition): CopulaFamily {
  const { ofTau, options = {}, ...shared } = definition;
  const { id, parameter, tauRange } = shared;
  const family: CopulaFamily = {
    ...shared,
    options,
    at: (value) => new Copula(family, value),
    atTau(tau) {
      if (!contains(tauRange, tau)) {
        throw new RangeError(
          `tau of the ${id} copula must be ${describe(tauRange)}, got ${tau}.` +
            (Math.abs(tau) < 1 ? " Try another rotation or family." : ""),
        );
      }
      if (parameter.name === "tau") return family.at(tau);
      return family.at(ofTau ? ofTau(tau) : searchParameter(definition, tau));
    },
    toJSON: () => ({ id, options }),
  };
  return family;
}
