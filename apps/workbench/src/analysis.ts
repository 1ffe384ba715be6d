// What the user has asked for, as plain data. The page edits it, and workers and the code shown read it.
import type { ScenarioInput } from "@partialpool/interpretation";

import type { ReadOptions } from "@partialpool/tables";

export type Role = "data" | "population" | "areas" | "map" | "fit" | "unused";

/** What settles one file that is ambiguous. */
export type Layout = Omit<ReadOptions, "name" | "types" | "missing" | "notMissing">;

export interface Source {
  readonly id: string;
  readonly file: File;
  readonly role: Role;
  readonly layout: Layout;
}

/** The command's flags of the same names. Like them, they hold for all the files. */
export interface Reading {
  readonly text: readonly string[];
  readonly number: readonly string[];
  readonly missing: readonly string[];
  readonly notMissing: readonly string[];
  readonly mergeLabels: boolean;
}

export interface Analysis {
  readonly sources: readonly Source[];
  readonly reading: Reading;
  readonly formulas: readonly string[];
  /** One for each response. An empty name leaves the choice to the default. */
  readonly families: readonly string[];
  readonly copula: string;
  readonly engine: string;
  readonly priors: readonly string[];
  readonly seed: number;
  readonly draws?: number;
  readonly count: string;
  readonly by: readonly string[];
  /** Whether the columns of `by` make one grouping, and not one each. */
  readonly crossed: boolean;
  readonly allowUnmatched: boolean;
}

export const BLANK: Analysis = {
  sources: [],
  reading: { text: [], number: [], missing: [], notMissing: [], mergeLabels: false },
  formulas: [""],
  families: [""],
  copula: "gaussian",
  engine: "",
  priors: [],
  seed: 1,
  count: "n",
  by: [],
  crossed: false,
  allowUnmatched: false,
};

export const sourceOf = ({ sources }: Pick<Analysis, "sources">, role: Role): Source | undefined =>
  sources.find((source) => source.role === role);

export const isMrp = (analysis: Analysis): boolean =>
  sourceOf(analysis, "population") !== undefined && !sourceOf(analysis, "fit");

/** Of the files that are tables. */
export const rolesUsed = (analysis: Analysis): Role[] =>
  isMrp(analysis) ? ["data", "population", "areas"] : ["data"];

/** Only those that are set. */
export function readOptions(
  { layout }: Source,
  { text, number, missing, notMissing }: Reading,
): ReadOptions {
  const types = [...text.map((name) => [name, "text"]), ...number.map((name) => [name, "number"])];
  return {
    ...Object.fromEntries(Object.entries(layout).filter(([, value]) => value !== undefined)),
    ...(types.length > 0 && { types: Object.fromEntries(types) }),
    ...(missing.length > 0 && { missing }),
    ...(notMissing.length > 0 && { notMissing }),
  };
}

const filled = (texts: readonly string[]): string[] =>
  texts.map((text) => text.trim()).filter(Boolean);

/** The model as the command's flags would give it, with blanks left out and defaults filled in. */
export interface ModelChoices {
  readonly formula: string[];
  readonly family: string[];
  readonly copula?: string;
  readonly engine: string;
  readonly priors: string[];
  readonly by: string[][];
}

export function choicesOf(analysis: Analysis): ModelChoices {
  const { families, by, crossed } = analysis;
  const joint = families.length > 1;
  return {
    formula: filled(analysis.formulas),
    family: joint ? families.map((name) => name || "gaussian") : filled(families),
    copula: joint ? analysis.copula : undefined,
    engine: analysis.engine || (isMrp(analysis) ? "mcmc" : "reml"),
    priors: filled(analysis.priors),
    by: crossed && by.length > 1 ? [[...by]] : by.map((name) => [name]),
  };
}

/** A built-in map's name, or a GeoJSON file. */
export type MapChoice = string | File;

/** The ends of an axis. */
export type Limits = readonly [number, number];

/** What is looked at of a fit's predicted distributions. */
export interface Exploration {
  readonly scenarios: readonly ScenarioInput[];
  readonly response?: string;
  readonly cdf: boolean;
  readonly rug: boolean;
  /** None for the default ones. */
  readonly quantities: readonly string[];
  readonly influence?: string;
}
