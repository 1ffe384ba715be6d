// What the page is told of a fit when it ends.
import { type Covariate, covariates, smoothEffects } from "@partialpool/interpretation";
import { type EstimateTable, estimateTables } from "@partialpool/mrp";
import { smoothPlot } from "@partialpool/plots";
import { type Fit, parameterTable, termTable } from "@partialpool/regression";
import type { DisplayTable } from "@partialpool/tables";
import type { Fitted } from "./fitting.js";

export interface Overview {
  readonly outcome: string;
  readonly formulas: readonly string[];
  readonly facts: readonly (readonly [name: string, value: string])[];
  readonly parameters: DisplayTable;
  readonly terms: DisplayTable;
  readonly covariates: readonly Covariate[];
  /** Empty unless there are several. */
  readonly responses: readonly string[];
  readonly hasRows: boolean;
  /** Of all the tables that were read. */
  readonly columns: readonly string[];
  readonly warnings: readonly string[];
  readonly mrp?: {
    readonly quantity: string;
    readonly notes: readonly string[];
    /** The whole population first. */
    readonly tables: readonly EstimateTable[];
  };
}

function factsOf({ family, engine, rowsUsed, sampler, logLik, aic }: Fit): Overview["facts"] {
  const links = family.parameters.map(({ name, link }) => `${name}: ${link.name}`);
  const facts = {
    Family: family.id,
    Links: links.join(", "),
    Engine: sampler ? `${engine}, ${sampler.chains} × ${sampler.draws} draws` : engine,
    Rows: rowsUsed.toLocaleString("en"),
    [engine === "reml" ? "Restricted log-likelihood" : "Log-likelihood"]: logLik?.toFixed(3),
    AIC: aic?.toFixed(2),
  };
  return Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value] as const] : []));
}

export function overviewOf({ fit, mrp, tables }: Fitted): Overview {
  const responses = fit.model.outcome.responses?.map(({ name }) => name) ?? [];
  return {
    outcome: responses.join(" and ") || fit.model.outcome.label,
    formulas: fit.formulas,
    facts: factsOf(fit),
    parameters: parameterTable(fit.parameters),
    terms: termTable(fit.terms),
    covariates: covariates(fit),
    responses,
    hasRows: fit.hasRows,
    columns: Object.values(tables).flatMap(({ names }) => names),
    warnings: (mrp ?? fit).warnings,
    mrp: mrp && { quantity: mrp.quantity, notes: mrp.notes, tables: estimateTables(mrp) },
  };
}

export function smoothFigures({ fit }: Fitted, width: number): string[] {
  return smoothEffects(fit).map((effect) => smoothPlot(effect, { width }));
}
