// A transformation model as plain data: P(Y ≤ y | x) = F(h(y | x)) for each response, with
// h(y | x) = a(y)ᵀ [Σ b_k(x) ϑ_k − Σ x_c β_c] − η(x) − 1(y = 0) η₀(x).
import {
  cloglogLink,
  logitLink,
  type ProbabilityLink,
  probitLink,
} from "@partialpool/distributions";
import { basisNames, type Scale } from "@partialpool/distributions/internal";
import type { Design, Term } from "@partialpool/formula";
import type { Outcome } from "@partialpool/regression/internal";
import type { BSplineBasis } from "@partialpool/splines-and-penalties";

export type LinkName = "logit" | "probit" | "cloglog";

export const LINKS: Readonly<Record<LinkName, ProbabilityLink>> = {
  logit: logitLink,
  probit: probitLink,
  cloglog: cloglogLink,
};

/** The terms of one predictor, whose coefficients run from `first`. */
export interface Part {
  readonly design: Design;
  readonly first: number;
  /** The number of columns. */
  readonly size: number;
  /** Goes before its names. */
  readonly prefix: string;
}

/** The non-negative basis b(x) of a monotone tensor, with the means of its functions. */
export interface Monotone {
  readonly label: string;
  readonly column: string;
  readonly basis: BSplineBasis;
  readonly means: readonly number[];
  readonly penalised: boolean;
}

/** Its coefficients are the slices ϑ_k, then β_c for each varying column, then the shift's, then the zero part's. */
export interface Margin {
  readonly name: string;
  readonly outcome: Outcome;
  readonly scale: Scale;
  readonly link: LinkName;
  readonly first: number;
  readonly size: number;
  readonly monotone?: Monotone;
  readonly varying: Part & { readonly means: readonly number[] };
  readonly shift: Part;
  readonly zero: Part;
}

export interface Specification {
  readonly formulas: readonly string[];
  readonly margins: readonly Margin[];
  /** The columns of every λ_jk. Their coefficients follow one another in the order of `pairsOf`. */
  readonly dependence: Part;
  readonly parameterisation: "marginal" | "conditional";
  /** The number of coefficients. */
  readonly size: number;
  /** The covariates that new rows must have. */
  readonly columns: readonly string[];
}

/** The free entries (j, k) of Λ, row by row. */
export function pairsOf(responses: number): [number, number][] {
  return Array.from({ length: responses }, (_, j) =>
    Array.from({ length: j }, (_, k): [number, number] => [j, k]),
  ).flat();
}

export function sliceCount({ monotone }: Margin): number {
  return monotone?.basis.size ?? 1;
}

/** Each term with its first column within the part. */
export function termsOf({ design }: Pick<Part, "design">): { term: Term; column: number }[] {
  let next = 0;
  return design.terms.map((term) => {
    const column = next;
    next += term.coefficients.length;
    return { term, column };
  });
}

export interface Coefficient {
  readonly name: string;
  /** The summary lists neither the effects of groups nor the coefficients of smooths among the parameters. */
  readonly role: "parameter" | "group" | "smooth";
}

function partCoefficients({ design, prefix }: Pick<Part, "design" | "prefix">): Coefficient[] {
  return design.terms.flatMap(({ kind, penalties, coefficients }) => {
    const role = kind === "group" ? "group" : penalties.length > 0 ? "smooth" : "parameter";
    return coefficients.map((name): Coefficient => ({ name: prefix + name, role }));
  });
}

function marginCoefficients(margin: Margin): Coefficient[] {
  const { scale, monotone, varying, shift, zero } = margin;
  const basis = basisNames(scale);
  const slices = Array.from({ length: sliceCount(margin) }, (_, k) =>
    basis.map(
      (name): Coefficient => ({
        name: shift.prefix + (monotone ? `${monotone.label}.${k + 1}:${name}` : name),
        role: monotone?.penalised ? "smooth" : "parameter",
      }),
    ),
  );
  return [
    ...slices.flat(),
    ...partCoefficients(varying).flatMap(({ name, role }) =>
      basis.map((own) => ({ name: `${name}:${own}`, role })),
    ),
    ...partCoefficients(shift),
    ...partCoefficients(zero),
  ];
}

export function coefficientsOf({ margins, dependence: { design } }: Specification): Coefficient[] {
  return [
    ...margins.flatMap(marginCoefficients),
    ...pairsOf(margins.length).flatMap(([j, k]) =>
      partCoefficients({ design, prefix: `lambda(${margins[j].name},${margins[k].name})_` }),
    ),
  ];
}
