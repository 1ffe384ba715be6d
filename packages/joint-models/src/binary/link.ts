// The link of one outcome to its covariates, of any kind, as plain data.
import type { CopulaFamily } from "@partialpool/copulas";
import { resolveCopula } from "@partialpool/copulas/catalogue";
import { edgeVariables, pairsOf } from "@partialpool/copulas/internal";
import { type Descriptor, logitLink } from "@partialpool/distributions";
import { multiplyVector } from "@partialpool/linalg";
import { logistic } from "@partialpool/numerics";
import { independenceFit, separatingColumns } from "../ordinal/independence.js";
import { standardised } from "../ordinal/margin.js";
import { archimedeanRisks } from "./archimedean-link.js";
import { type Bernoulli, type Candidate, fitFamily } from "./choice.js";
import {
  type EllipticalLink,
  ellipticalRisks,
  fitElliptical,
  outcomeCorrelations,
} from "./elliptical-link.js";
import type { Ranked } from "./ranks.js";
import { fitVineLink, type VineLink, vineRisks } from "./vine-link.js";

export type Link =
  | EllipticalLink
  | VineLink
  | { readonly kind: "archimedean"; readonly copula: Descriptor }
  | { readonly kind: "logistic"; readonly coefficients: readonly number[] };

export const isElliptical = ({ id }: CopulaFamily): boolean => id === "gaussian" || id === "t";

/** P(Y = 1 | x) on some rows. `share` is its mean in the population. */
export function risksOf(link: Link, share: number, covariates: readonly Ranked[]): Float64Array {
  if (link.kind === "elliptical") return ellipticalRisks(link, share, covariates)(link.slopes);
  if (link.kind === "vine") return vineRisks(link, share, covariates);
  if (link.kind === "archimedean")
    return archimedeanRisks(resolveCopula(link.copula), share, covariates);
  const [intercept, ...slopes] = link.coefficients;
  return covariates[0].raw.map((_, i) =>
    logistic(slopes.reduce((eta, slope, k) => eta + slope * covariates[k].raw[i], intercept)),
  );
}

export function fitLogistic({ covariates, y }: Bernoulli): Candidate<Link> {
  const { scaled, back } = standardised({
    columns: covariates.map(({ raw }) => raw),
    link: logitLink,
    cuts: 1,
  });
  const patterns = Array.from(y, (_, row) => ({ rows: [row], visits: [0], count: 1 }));
  const found = independenceFit({ margin: scaled, codes: Int32Array.from(y), patterns });
  const [threshold, ...slopes] = multiplyVector(back(found.x.length), found.x);
  return {
    model: { kind: "logistic", coefficients: [-threshold, ...slopes] },
    label: "logistic",
    logLik: -found.value,
    parameters: slopes.length,
    converged:
      found.stop === "converged" && separatingColumns(found, slopes.map(String)).length === 0,
    warnings: [],
  };
}

export function fitCopulaLink(family: CopulaFamily, outcome: Bernoulli): Candidate<Link> {
  if (isElliptical(family)) return fitElliptical(family.options.df as number | undefined, outcome);
  const { share, cells, y, logLik } = outcome;
  const found = fitFamily(
    family,
    (theta) => logLik(archimedeanRisks(family.at(theta), share, cells)),
    y.length,
  );
  return { ...found, model: { kind: "archimedean", copula: found.model.toJSON() } };
}

/** The same families and shape, on other rows. */
export function refitLink(link: Link, outcome: Bernoulli): Candidate<Link> {
  if (link.kind === "logistic") return fitLogistic(outcome);
  if (link.kind === "elliptical") return fitElliptical(link.df, outcome);
  if (link.kind === "archimedean") return fitCopulaLink(resolveCopula(link.copula).family, outcome);
  const { structure, order, pairs, edges } = link;
  return fitVineLink(
    {
      shapes: [{ structure, order }],
      pair: (tree, edge) => [resolveCopula(pairs[tree][edge]).family],
      edge: (place) => [resolveCopula(edges[place]).family],
    },
    outcome,
  );
}

export type Named = readonly [name: string, value: number];

/** A pair copula's parameter and Kendall's τ, with the variables that it joins and is conditional on. */
export function copulaParameters(
  descriptor: Descriptor,
  joined: readonly string[],
  given: readonly string[] = [],
): Named[] {
  if (descriptor.id === "independence") return [];
  const { parameter, tau, family } = resolveCopula(descriptor);
  const where = `(${joined.join(",")}${given.length > 0 ? `|${given.join(",")}` : ""})`;
  const own: Named[] = family.parameter.name === "theta" ? [[`theta${where}`, parameter]] : [];
  return [...own, [`tau${where}`, tau]];
}

export function linkParameters(link: Link, response: string, names: readonly string[]): Named[] {
  const ofCovariates = (named: Named[]): Named[] =>
    named.map(([name, value]) => [`${response}.${name}`, value]);
  if (link.kind === "logistic")
    return ["(Intercept)", ...names].map((name, j) => [
      `${response}_${name}`,
      link.coefficients[j],
    ]);
  if (link.kind === "archimedean") return copulaParameters(link.copula, [response]);
  if (link.kind === "elliptical") {
    return [
      ...outcomeCorrelations(link).rho.map(
        (rho, k): Named => [`rho(${response},${names[k]})`, rho],
      ),
      ...ofCovariates(
        pairsOf(names).map((pair, k) => [`rho(${pair.join(",")})`, link.correlation[k]]),
      ),
    ];
  }
  const named = (indices: readonly number[]): string[] => indices.map((k) => names[k]);
  const order = named(link.order);
  const among = link.pairs.flatMap((copulas, tree) =>
    copulas.flatMap((copula, edge) => {
      const { variables, given } = edgeVariables(link.structure, link.order, tree, edge);
      return copulaParameters(copula, named(variables), named(given));
    }),
  );
  return [
    ...link.edges.flatMap((copula, k) =>
      copulaParameters(copula, [response, order[k]], order.slice(0, k)),
    ),
    ...ofCovariates(among),
  ];
}
