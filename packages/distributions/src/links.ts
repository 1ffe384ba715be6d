import type { Dual } from "@partialpool/numerics";

/** Maps a parameter to its linear predictor η, and back. */
export interface Link {
  readonly name: string;
  apply(parameter: number): number;
  inverse(eta: number): number;
}

/** A link that a family written on dual numbers can differentiate. */
export interface SmoothLink extends Link {
  dualInverse(eta: Dual): Dual;
}

export const identityLink: SmoothLink = {
  name: "identity",
  apply: (x) => x,
  inverse: (eta) => eta,
  dualInverse: (eta) => eta,
};

export const logLink: SmoothLink = {
  name: "log",
  apply: Math.log,
  inverse: Math.exp,
  dualInverse: (eta) => eta.exp(),
};

export const inverseLink: SmoothLink = {
  name: "inverse",
  apply: (x) => 1 / x,
  inverse: (eta) => 1 / eta,
  dualInverse: (eta) => eta.reciprocal(),
};

export const sqrtLink: SmoothLink = {
  name: "sqrt",
  apply: Math.sqrt,
  inverse: (eta) => eta * eta,
  dualInverse: (eta) => eta.mul(eta),
};

export function chooseLink<Choice extends Link>(name: string, choices: readonly Choice[]): Choice {
  const link = choices.find((candidate) => candidate.name === name);
  if (link) return link;
  const names = choices.map((choice) => choice.name);
  throw new RangeError(
    `link must be ${names.slice(0, -1).join(", ")} or ${names.at(-1)}, got ${name}.`,
  );
}

export interface MeanLinkOptions {
  /** The link of the mean `mu`. Default log. */
  readonly link?: "log" | "identity" | "inverse";
}

export const meanLink = (name: string): SmoothLink =>
  chooseLink(name, [logLink, identityLink, inverseLink]);
