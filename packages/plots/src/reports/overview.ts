// All that the report of a fit shows, as plain data. A Web Worker can make it, and the page can draw it.
import type { Family } from "@partialpool/distributions";
import {
  type CopulaDensity,
  copulaDensity,
  type PredictedDistributions,
  predictedDistributions,
  type SmoothEffect,
  smoothEffects,
} from "@partialpool/interpretation";
import type { Fit, FitSummary, GroupEffect, Posterior } from "@partialpool/regression";
import { type Draws, drawsOf } from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import type { CountFrequency } from "../figures/residual-plots.js";
import { countFrequencies } from "./frequencies.js";

/** What is known of a fit without any computing. */
export interface FitFacts extends FitSummary {
  readonly outcome: string;
  /** The family in words, with its margins and copula. */
  readonly law: string;
  readonly links: readonly { readonly parameter: string; readonly link: string }[];
  readonly posterior: Pick<Posterior, "kind" | "chains" | "iterations">;
}

export interface ResponseOverview {
  readonly label: string;
  readonly typical?: PredictedDistributions;
  readonly residuals?: Float64Array;
  readonly frequencies?: readonly CountFrequency[];
}

export interface FitOverview extends FitFacts {
  /** The unpooled coefficients of covariates, by name. */
  readonly slopes: readonly string[];
  readonly effects: readonly GroupEffect[];
  readonly smooths: readonly (SmoothEffect & { readonly observed?: readonly Float64Array[] })[];
  readonly responses: readonly ResponseOverview[];
  readonly copulas: readonly CopulaDensity[];
  /** Those of the parameters that mixed worst. */
  readonly chains?: Draws;
  /** Why a figure is absent. */
  readonly omissions: readonly string[];
}

const MOST_TRACES = 4;
const MOST_SITES = 2000;
const MOST_COPULAS = 6;

function lawOf({ id, options, joint }: Family): string {
  const { link, anchor, copula } = options;
  const margins = joint?.margins.map(({ name, family }) => `${lawOf(family)} for ${name}`) ?? [];
  const details = [
    ...margins,
    copula && `${(copula as { id: string }).id} copula`,
    link && `${link} link`,
    anchor !== undefined && `anchor ${Number(Number(anchor).toPrecision(7))}`,
  ].filter(Boolean);
  return details.length > 0 ? `${id} (${details.join(", ")})` : id;
}

/** A column goes by its name, without the backticks that a formula may need. */
const responseLabels = ({ model: { outcome } }: Fit): string[] =>
  (outcome.responses ?? [outcome]).map(({ value, label }) =>
    value.type === "column" ? value.name : label,
  );

export function fitFacts(fit: Fit): FitFacts {
  const { kind, chains, iterations } = fit.posterior;
  return {
    ...fit.summary(),
    outcome: responseLabels(fit).join(" and "),
    law: lawOf(fit.family),
    links: fit.family.parameters.map(({ name, link }) => ({ parameter: name, link: link.name })),
    posterior: { kind, chains, iterations },
  };
}

function worstChains(fit: Fit): Draws {
  const all = fit.draws();
  const names = fit.parameters
    .filter(({ essBulk }) => Number.isFinite(essBulk))
    .sort((a, b) => Number(a.essBulk) - Number(b.essBulk))
    .slice(0, MOST_TRACES)
    .map(({ name }) => name);
  const series = names.map((name) => drawsOf(all, name));
  const values = new Float64Array(names.length * all.chains * all.iterations).map(
    (_, k) => series[k % names.length][Math.floor(k / names.length)],
  );
  return { ...all, names, values };
}

/** The covariates of some rows, evenly spread through the table. */
function sitesOf({ data }: Fit, { covariates }: SmoothEffect): Float64Array[] {
  const stride = Math.ceil(data.rows / MOST_SITES);
  return covariates.map((name) => data.numbers(name).filter((_, row) => row % stride === 0));
}

export function fitOverview(fit: Fit): FitOverview {
  const omissions: string[] = [];
  const attempt = <Value>(what: string, compute: () => Value): Value | undefined => {
    try {
      return compute();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      omissions.push(`${what}: ${error.message}`);
      return undefined;
    }
  };
  const { outcome, blocks } = fit.model;
  const names = outcome.responses?.map(({ name }) => name) ?? [];
  const pairs = names.flatMap((a, k) => names.slice(k + 1).map((b) => [a, b] as const));
  if (pairs.length > MOST_COPULAS)
    omissions.push(`The dependence of all but the first ${MOST_COPULAS} pairs of responses.`);
  const smooths = attempt("The smooths", () => smoothEffects(fit)) ?? [];
  for (const { term, kind } of fit.terms)
    if (kind === "smooth" && !fit.hasRows && !smooths.some((smooth) => smooth.term === term))
      omissions.push(`${term}: the fit was saved without the values of its covariates.`);
  const coefficients = new Set(
    blocks.flatMap(({ term, prefix }) =>
      term.coefficients.filter((name) => name !== "(Intercept)").map((name) => prefix + name),
    ),
  );
  return {
    ...fitFacts(fit),
    slopes: fit.parameters.map(({ name }) => name).filter((name) => coefficients.has(name)),
    effects: fit.effectsByGroup(),
    smooths: smooths.map((smooth) => ({
      ...smooth,
      ...(fit.hasRows && smooth.kind !== "levels" && { observed: sitesOf(fit, smooth) }),
    })),
    responses: responseLabels(fit).map((label, j) => {
      const response = names[j];
      const residuals = attempt(`The residuals of ${label}`, () => fit.residuals({ response }));
      return {
        label,
        typical: attempt(`The distribution of ${label}`, () =>
          predictedDistributions(fit, [{ values: {} }], { response }),
        ),
        residuals,
        frequencies:
          residuals && attempt(`The rootogram of ${label}`, () => countFrequencies(fit, j)),
      };
    }),
    copulas: pairs
      .slice(0, MOST_COPULAS)
      .flatMap((responses) => attempt("The copula", () => copulaDensity(fit, { responses })) ?? []),
    ...(fit.posterior.kind === "mcmc" && { chains: worstChains(fit) }),
    omissions,
  };
}
