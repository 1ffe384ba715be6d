// Population-average regression for an ordered outcome that is seen several times (Kurada 2011).
import type { CopulaFamily } from "@partialpool/copulas";
import { type Expression, formatExpression } from "@partialpool/formula";
import { designColumns, evaluateResponse } from "@partialpool/formula/internal";
import { type Matrix, multiplyVector, toRows } from "@partialpool/linalg";
import type { Minimum } from "@partialpool/numerics";
import { usableTable } from "@partialpool/regression/internal";
import { InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { categoriesOf, covariatesOf, learnPlainDesign, sidesOf } from "../repeated/design.js";
import {
  deviationsOf,
  inverseOf,
  maximiseCriterion,
  outerAt,
  sandwich,
} from "../repeated/estimation.js";
import {
  checkRepeats,
  type Panel,
  type PanelColumns,
  panelColumns,
  panelOf,
} from "../repeated/panel.js";
import { refuseFitOptions } from "../repeated/refusals.js";
import type { StructureName } from "../repeated/structures.js";
import { checkChoice, correlationSummary, linkedInterval } from "../repeated/summary.js";
import { frankDependence, gaussianDependence } from "./dependence.js";
import { solveGee } from "./gee.js";
import { independenceCriterion, independenceFit, separatingColumns } from "./independence.js";
import { type OrdinalProblem, ordinalCriterion, patternsOf } from "./likelihood.js";
import { linkNamed, type OrdinalLink, standardised } from "./margin.js";
import { type OrdinalFit, type OrdinalSummary, ordinalFit } from "./result.js";
import { WORKING, type WorkingName, workingOf } from "./working.js";

interface OrdinalOptions extends PanelColumns {
  readonly data: TableLike;
  readonly formula: string;
  /** Default "logit". */
  readonly link?: OrdinalLink;
  /** The categories from lowest to highest. A text outcome with more than two needs them, here or in `factor()`. */
  readonly levels?: readonly (string | number)[];
}

export interface OrdinalCopulaOptions extends OrdinalOptions {
  /** Of the latent scores. Default "exchangeable". */
  readonly correlation?: "independence" | StructureName;
  /** Default "gaussian". `gaussianCopula()` and `frank()` mean the same as their names. The Frank copula is exchangeable. */
  readonly copula?: "gaussian" | "frank" | CopulaFamily;
}

export interface OrdinalGeeOptions extends OrdinalOptions {
  /** The working correlation. Default "exchangeable". */
  readonly correlation?: WorkingName;
}

/** On centred and scaled columns. */
interface Solution
  extends Pick<OrdinalSummary, "engine" | "logLik" | "copula" | "working" | "optimiser"> {
  readonly x: Float64Array;
  readonly covariance: Matrix;
  /** Of the parameters after the coefficients. */
  readonly names: readonly string[];
  readonly warning?: string;
}

const MOST_CATEGORIES = 100;
/** With fewer subjects a sandwich is known to be too small. */
const FEW_SUBJECTS = 30;

const listsLevels = (outcome: Expression): boolean =>
  outcome.type === "call" && outcome.name === "factor" && outcome.args.length > 1;

function checkCategories(
  name: string,
  { codes, levels, text }: ReturnType<typeof categoriesOf>,
  ordered: boolean,
): void {
  if (levels.length < 2 || levels.length > MOST_CATEGORIES) {
    throw new InputError(
      `The outcome ${name} needs 2 to ${MOST_CATEGORIES} categories, and has ${levels.length}.`,
    );
  }
  if (text && !ordered && levels.length > 2) {
    throw new InputError(
      `The outcome ${name} is text, so its order is unknown. Give levels: ${listLabels(levels)}, from lowest to highest.`,
    );
  }
  const empty = levels.filter((_, k) => !codes.includes(k));
  if (empty.length > 0)
    throw new InputError(`No row has ${name} ${listLabels(empty)}. Leave that out of levels.`);
}

function fitOrdinal(
  options: OrdinalOptions,
  correlation: string,
  solve: (problem: OrdinalProblem, panel: Panel, independent: Minimum) => Solution,
): OrdinalFit {
  refuseFitOptions(options, "A model of repeated ordinal outcomes");
  const { formula, link = "logit" } = options;
  const table = Table.from(options.data);
  const { left, right, reads } = sidesOf(formula);
  const needed = new Set([...reads, ...designColumns(right), ...panelColumns(options)]);
  const { used, warnings } = usableTable(table, [...needed]);
  const given =
    options.levels ?? (listsLevels(left) ? evaluateResponse(left, used).levels : undefined);
  const categories = categoriesOf(left, used, given);
  checkCategories(formatExpression(left), categories, given !== undefined);
  const { codes, levels } = categories;
  const design = learnPlainDesign(right, used, warnings);
  const panel = panelOf(used, options);
  if (correlation !== "independence") checkRepeats(panel, options, correlation);

  const cuts = levels.length - 1;
  const margin = { ...covariatesOf(design, used), link: linkNamed(link), cuts };
  const { scaled, back: backOf } = standardised(margin);
  const problem = { margin: scaled, codes, patterns: patternsOf(panel, margin, codes) };
  const independent = independenceFit(problem);
  const separating = separatingColumns(independent, design.names);
  if (separating.length > 0) {
    throw new InputError(
      `The slope of ${listLabels(separating)} has no finite estimate: it separates the categories of the outcome, or nearly repeats other columns. Leave it out, or merge rare levels.`,
    );
  }
  const solution = solve(problem, panel, independent);
  const { x, covariance: ofScaled, names: further, warning, ...run } = solution;

  if (warning) warnings.push(warning);
  if (run.optimiser.stop !== "converged") {
    warnings.push(
      "The search did not converge, so do not rely on the estimates. The dependence may be at the edge of its range: try a simpler structure.",
    );
  }
  const clusters = panel.subjects.length;
  if (clusters < FEW_SUBJECTS && further.length === 0)
    warnings.push(`With only ${clusters} subjects, sandwich standard errors are too small.`);
  const back = backOf(x.length);
  const covariance = sandwich(back, ofScaled);
  const [estimates, errors] = [multiplyVector(back, x), deviationsOf(covariance)];
  const thresholds = levels.slice(1).map((level, k) => `threshold(${levels[k]}|${level})`);
  const parameters = [...thresholds, ...design.names, ...further].map((name, j) =>
    j >= x.length - further.length && run.copula === "gaussian"
      ? correlationSummary(name, estimates[j], errors[j])
      : { name, ...linkedInterval(estimates[j], errors[j]) },
  );
  const aic = run.logLik === null ? null : 2 * (x.length - run.logLik);
  const counts = { rowsUsed: used.rows, clusters };
  const described = { formulas: [formula], link, correlation, levels };
  return ordinalFit({
    design,
    covariance: toRows(covariance),
    summary: { ...run, ...described, ...counts, aic, parameters, warnings },
  });
}

/** With more distinct subjects than this, a search by lattices starts on small ones. */
const MANY_PATTERNS = 300;

function copulaName(copula: string | CopulaFamily): "gaussian" | "frank" {
  if (typeof copula !== "string" && copula.parameter.name === "tau")
    throw new InputError(
      "ordinalCopula takes no copula that is indexed by tau. Leave out its options.",
    );
  const name = typeof copula === "string" ? copula : copula.id;
  return checkChoice("copula", name, ["gaussian", "frank"]) === "frank" ? "frank" : "gaussian";
}

/** Cumulative-link margins joined by a copula, by maximum likelihood. */
export function ordinalCopula(options: OrdinalCopulaOptions): OrdinalFit {
  const { correlation = "exchangeable", copula: given = "gaussian" } = options;
  const copula = copulaName(given);
  checkChoice("correlation", correlation, ["independence", "exchangeable", "ar1", "unstructured"]);
  if (copula === "frank")
    checkChoice("With the Frank copula, correlation", correlation, ["exchangeable"]);
  return fitOrdinal(options, correlation, (problem, panel, independent) => {
    const solution = ({ x, value, stop, evaluations }: Minimum) => ({
      engine: "ml",
      x,
      logLik: -value,
      optimiser: { stop, evaluations },
    });
    if (correlation === "independence") {
      const outer = outerAt(independenceCriterion(problem, "subjects"), independent.x);
      const covariance = sandwich(inverseOf(independent.hessian), outer);
      return { ...solution(independent), covariance, names: [] };
    }
    const dependence =
      copula === "frank" ? frankDependence(panel) : gaussianDependence(correlation, panel);
    const found = maximiseCriterion(
      ordinalCriterion(problem, dependence),
      Float64Array.of(...independent.x, ...dependence.start),
      copula === "gaussian" &&
        correlation !== "ar1" &&
        panel.largest > 3 &&
        problem.patterns.length > MANY_PATTERNS,
    );
    return {
      ...solution(found),
      copula,
      covariance: inverseOf(found.hessian),
      names: dependence.names,
    };
  });
}

/** The same margins by generalised estimating equations, with robust standard errors. */
export function ordinalGee(options: OrdinalGeeOptions): OrdinalFit {
  const correlation = checkChoice("correlation", options.correlation ?? "exchangeable", WORKING);
  return fitOrdinal(options, correlation, (problem, panel, independent) => {
    const { converged, iterations, shrinkage, ...found } = solveGee(
      problem,
      workingOf(correlation, panel),
      independent.x,
    );
    return {
      ...found,
      engine: "gee",
      logLik: null,
      names: [],
      optimiser: { stop: converged ? "converged" : "iteration-limit", evaluations: iterations },
      warning:
        shrinkage < 1
          ? `The working correlation was not positive definite for every subject, so it was multiplied by ${shrinkage.toFixed(2)}. The estimates stay valid, and another structure may be more efficient.`
          : undefined,
    };
  });
}
