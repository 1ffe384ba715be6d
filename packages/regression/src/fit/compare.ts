import { logChoose } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { ml } from "../engines/laplace/engine.js";
import { quantitiesOf } from "../model/quantities.js";
import { scalesOf, thetaSize } from "../model/scales.js";
import { maximisedMask, unpooledCoefficients } from "../model/unpooled.js";
import { checksum } from "../saving/checksum.js";
import type { Fit } from "./contract.js";
import type { Criteria } from "./criteria.js";
import { kindOf } from "./parts.js";
import { supportOf } from "./row-laws.js";
import { checkSameRows, type Named } from "./same-rows.js";
import { chiSquareTail } from "./term-tests.js";

export interface CompareOptions {
  /** Default "fit 1", "fit 2", … */
  readonly names?: readonly string[];
  /** Refit by maximum likelihood even where the REML criteria could be compared. */
  readonly ml?: boolean;
}

export interface ComparedFit extends Pick<Criteria, "conditional"> {
  readonly name: string;
  readonly family: string;
  readonly formulas: readonly string[];
  readonly parameterCount: number;
  readonly logLik: number;
  readonly aic: number;
  readonly bic: number;
  /** The likelihood-ratio test against the fit before it. NaN if there is none. */
  readonly statistic: number;
  readonly df: number;
  readonly p: number;
}

export interface Comparison {
  readonly criterion: "ml" | "reml";
  /** From the fewest parameters to the most. */
  readonly fits: readonly ComparedFit[];
  /** Choices that were made for the user. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A REML criterion depends on the very columns that were integrated out under a flat prior. */
function sameRestriction(a: Fit, b: Fit): boolean {
  const integrated = ({ model }: Fit): string => {
    const maximised = maximisedMask(model, "reml");
    const names = model.blocks.flatMap((block) => {
      const { term, prefix, first } = block;
      // The scale of a smooth's unpooled part goes with its basis, of which names say too little.
      const basis = kindOf(block) === "smooth" ? checksum(JSON.stringify(term)) : "";
      const own = unpooledCoefficients(block).filter((j) => !maximised[j]);
      return own.map((j) => prefix + term.coefficients[j - first] + basis);
    });
    return JSON.stringify(names.sort());
  };
  const checksums = new Map(a.sample.columns.map(({ name, checksum }) => [name, checksum]));
  return (
    JSON.stringify(a.model.family) === JSON.stringify(b.model.family) &&
    integrated(a) === integrated(b) &&
    b.sample.columns.every(({ name, checksum }) => (checksums.get(name) ?? checksum) === checksum)
  );
}

/** A probability and a density are in different units. */
function measureOf({ family }: Fit): string {
  return supportOf(family).discrete ? "probability" : "density";
}

/** Rounding and the optimiser's tolerance can leave a larger model this far behind one that it contains. */
const SLACK = 1e-3;

/** Under the null, each of `edges` variances is estimated as zero half the time (Self and Liang 1987). */
function mixtureTail(statistic: number, df: number, edges: number): number {
  if (edges > 0 && statistic < 1e-6) return 1;
  let p = 0;
  for (let zeros = 0; zeros <= Math.min(edges, df - 1); zeros++)
    p +=
      Math.exp(logChoose(edges, zeros) - edges * Math.LN2) * chiSquareTail(statistic, df - zeros);
  return p;
}

function testAgainst(
  smaller: Named,
  larger: Named,
): Pick<ComparedFit, "statistic" | "df" | "p"> & { warnings: string[] } {
  const [a, b] = [smaller.fit, larger.fit];
  const df = Number(b.parameterCount) - Number(a.parameterCount);
  const statistic = 2 * (Number(b.logLik) - Number(a.logLik));
  const untested = (reason: string): ReturnType<typeof testAgainst> => ({
    statistic: Number.NaN,
    df: Number.NaN,
    p: Number.NaN,
    warnings: [`No test of ${larger.name} against ${smaller.name}: ${reason}. Use AIC or BIC.`],
  });
  if (df === 0) return untested("they have the same number of parameters");
  if (statistic < -SLACK) return untested("it fits worse, so it cannot contain the other");
  const warnings: string[] = [];
  const names = new Set(quantitiesOf(b.model, b.family).map(({ name }) => name));
  const lacking = a.parameters.map(({ name }) => name).filter((name) => !names.has(name));
  if (lacking.length > 0 || JSON.stringify(a.model.family) !== JSON.stringify(b.model.family)) {
    warnings.push(
      `The test of ${larger.name} holds only if ${smaller.name} is a special case of it, but ${lacking.length > 0 ? `it lacks ${listLabels(lacking)}` : "their families differ"}.`,
    );
  }
  const known = new Set(scalesOf(a.model).flatMap((scale) => scale.names));
  const grown = scalesOf(b.model).filter((scale) => scale.names.some((name) => !known.has(name)));
  const added = thetaSize(scalesOf(b.model)) - thetaSize(scalesOf(a.model));
  const held = b.model.fixed.length - a.model.fixed.length;
  const edges = Math.max(0, Math.min(grown.length, added - held, df));
  if (edges > 0) {
    warnings.push(
      `The test of ${larger.name} sets a variance to zero, the edge of its range, so its p-value is from a mixture of chi-squares with ${df - edges} to ${df} degrees of freedom.`,
    );
  }
  return { statistic: Math.max(statistic, 0), df, p: mixtureTail(statistic, df, edges), warnings };
}

/** Laplace's method and quadrature agree for normal outcomes, and where nothing is integrated. */
function approximationWarnings(compared: readonly Named[]): string[] {
  const inexact = compared.filter(
    ({ fit }) => !fit.family.normalErrors && scalesOf(fit.model).length > 0,
  );
  const laplace = inexact.filter(({ fit }) => fit.engine === "ml");
  if (laplace.length === 0 || laplace.length === inexact.length) return [];
  return [
    `${laplace.map(({ name }) => name).join(", ")} has Laplace's likelihood and not the quadrature's, so part of the difference is the approximation's. Fit all by one engine.`,
  ];
}

/** AIC, BIC and likelihood-ratio tests of fits to the same rows. */
export async function compare(
  fits: readonly Fit[],
  options: CompareOptions = {},
): Promise<Comparison> {
  if (fits.length < 2) throw new InputError("A comparison needs at least two fits.");
  const given = fits.map((fit, k) => ({ fit, name: options.names?.[k] ?? `fit ${k + 1}` }));
  for (const named of given) {
    const { fit, name } = named;
    if (fit.model.outcome.weights?.kind === "sampling")
      throw new InputError(`${name} has sampling weights, so no likelihood. Use its term tests.`);
    if (fit.aic === null)
      throw new InputError(`${name} has no maximised likelihood. Fit it by ml, not ${fit.engine}.`);
    checkSameRows(given[0], named);
    if (measureOf(fit) !== measureOf(fits[0])) {
      throw new InputError(
        `The likelihood of ${given[0].name} is a ${measureOf(fits[0])}, and that of ${name} a ${measureOf(fit)}. Compare families that are both discrete or both continuous.`,
      );
    }
  }

  const restricted =
    !options.ml && fits.every((fit) => fit.engine === "reml" && sameRestriction(fits[0], fit));
  const stale = restricted ? [] : given.filter(({ fit }) => fit.engine === "reml");
  const notes =
    stale.length === 0
      ? []
      : [
          `Refitted ${stale.map(({ name }) => name).join(", ")} by ml${options.ml ? "" : ", because REML criteria can be compared only with each other, and only if the family and the unpooled terms are the same"}.`,
        ];
  const compared: Named[] = [];
  for (const named of given) {
    const { fit, name } = named;
    if (stale.includes(named) && !fit.hasRows) {
      throw new InputError(
        `${name} must be refitted by ml for this comparison, but was saved without its rows. Give the table when loading it (the option data, or --data), or fit it by ml.`,
      );
    }
    compared.push(stale.includes(named) ? { name, fit: await fit.refit({ engine: ml() }) } : named);
  }
  compared.sort((a, b) => Number(a.fit.parameterCount) - Number(b.fit.parameterCount));

  const warnings = compared.flatMap(({ name, fit }) =>
    fit.warnings.map((warning) => `${name}: ${warning}`),
  );
  warnings.push(...approximationWarnings(compared));
  if (new Set(fits.map(({ family }) => supportOf(family).massAtZero)).size > 1) {
    warnings.push(
      "Only some of these families give zero a probability. If any outcome is zero, their likelihoods cannot be compared.",
    );
  }
  const rows = compared.map(({ name, fit }, k): ComparedFit => {
    const {
      warnings: own = [],
      statistic = Number.NaN,
      df = Number.NaN,
      p = Number.NaN,
    } = k > 0 ? testAgainst(compared[k - 1], compared[k]) : {};
    warnings.push(...own);
    return {
      name,
      family: fit.family.id,
      formulas: fit.formulas,
      parameterCount: Number(fit.parameterCount),
      logLik: Number(fit.logLik),
      aic: Number(fit.aic),
      bic: Number(fit.bic),
      conditional: fit.conditional,
      statistic,
      df,
      p,
    };
  });
  return { criterion: restricted ? "reml" : "ml", fits: rows, notes, warnings };
}
