// The ranges and links of copula parameters.
import {
  type FamilyParameter,
  identityLink,
  logLink,
  type SmoothLink,
} from "@partialpool/distributions";

/** A range of numbers. An end may be infinite, and is then never included. */
export interface Interval {
  readonly lower: number;
  readonly upper: number;
  readonly includesLower: boolean;
  readonly includesUpper: boolean;
}

export interface CopulaParameter extends FamilyParameter {
  readonly name: "theta" | "tau";
  readonly range: Interval;
  readonly link: SmoothLink;
}

export function interval(lower: number, upper: number, ends: "()" | "[)" | "(]" | "[]"): Interval {
  return { lower, upper, includesLower: ends[0] === "[", includesUpper: ends[1] === "]" };
}

/** The ends that belong to the range. */
export function includedEnds({ lower, upper, includesLower, includesUpper }: Interval): number[] {
  return [...(includesLower ? [lower] : []), ...(includesUpper ? [upper] : [])];
}

export function contains(range: Interval, value: number): boolean {
  if (typeof value !== "number") return false;
  return (value > range.lower && value < range.upper) || includedEnds(range).includes(value);
}

/** Completes "… must be". */
export function describe({ lower, upper, includesLower, includesUpper }: Interval): string {
  if (lower === upper) return `${lower}`;
  const above = lower === -Infinity ? [] : [`${includesLower ? "at least" : "above"} ${lower}`];
  const below = upper === Infinity ? "finite" : `${includesUpper ? "at most" : "below"} ${upper}`;
  return [...above, below].join(" and ");
}

/** Rounds a number that is truly inside (−1, 1) to a double that is inside it too. */
export function insideUnit(value: number): number {
  return Math.abs(value) === 1 ? value * (1 - Number.EPSILON / 2) : value;
}

/** A parameter between −1 and 1. */
export function signedUnit(name: "theta" | "tau", ends: "()" | "[]"): CopulaParameter {
  const inverse = (eta: number): number => insideUnit(Math.tanh(eta));
  const link: SmoothLink = {
    name: "atanh",
    apply: Math.atanh,
    inverse,
    dualInverse(eta) {
      const value = inverse(eta.value);
      const slope = 1 / Math.cosh(eta.value) ** 2;
      return eta.chain(value, slope, -2 * value * slope);
    },
  };
  return { name, link, range: interval(-1, 1, ends) };
}

export function aboveZero(ends: "()" | "[)"): CopulaParameter {
  return { name: "theta", link: logLink, range: interval(0, Infinity, ends) };
}

export function atLeastOne(): CopulaParameter {
  const link: SmoothLink = {
    name: "log-minus-one",
    apply: (theta) => Math.log(theta - 1),
    inverse: (eta) => 1 + Math.exp(eta),
    dualInverse: (eta) => eta.exp().add(1),
  };
  return { name: "theta", link, range: interval(1, Infinity, "[)") };
}

export function unlinked(range: Interval): CopulaParameter {
  return { name: "theta", link: identityLink, range };
}
