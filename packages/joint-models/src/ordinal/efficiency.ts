// Asymptotic variances of three estimators under the copula model (Kurada 2011, section 3.4).
import { parseFormula } from "@partialpool/formula";
import { designColumns } from "@partialpool/formula/internal";
import { type Matrix, matrix } from "@partialpool/linalg";
import { usableTable } from "@partialpool/regression/internal";
import { InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { covariatesOf, learnPlainDesign } from "../repeated/design.js";
import { addOuter, deviationsOf, inverseOf, sandwich } from "../repeated/estimation.js";
import { checkRepeats, type PanelColumns, panelColumns, panelOf } from "../repeated/panel.js";
import type { StructureName } from "../repeated/structures.js";
import { checkChoice } from "../repeated/summary.js";
import { gaussianDependence } from "./dependence.js";
import { SubjectEquations } from "./equations.js";
import { type Pattern, patternsOf, subjectLogLik } from "./likelihood.js";
import { isOrdered, linkNamed, type OrdinalLink } from "./margin.js";
import { WORKING, type WorkingName, workingCovariance, workingOf } from "./working.js";

export interface EfficiencyOptions extends PanelColumns {
  /** The design: a row for each planned visit, with no outcome. */
  readonly data: TableLike;
  /** As in `~ visit + active`. */
  readonly formula: string;
  readonly link?: OrdinalLink;
  readonly thresholds: readonly number[];
  /** By the names of the coefficients. */
  readonly slopes: Readonly<Record<string, number>>;
  /** Default "exchangeable". */
  readonly correlation?: StructureName;
  /** The latent correlation, taken as known. If unstructured: those of times (1,2), (1,3), (2,3), (1,4), … */
  readonly rho: number | readonly number[];
  /** The GEE's structure, and the one Λ that all its blocks take. Default: independence. */
  readonly working?: {
    readonly correlation: WorkingName;
    readonly block: readonly (readonly number[])[];
  };
}

export interface Efficiency {
  readonly clusters: number;
  readonly warnings: readonly string[];
  readonly parameters: readonly {
    readonly name: string;
    /** The number of subjects times the variance: by likelihood, by GEE with the true covariance, and with the working one. */
    readonly variance: { readonly ml: number; readonly optimal: number; readonly working: number };
    /** The variance of the likelihood's estimate over that of the GEE's. */
    readonly efficiency: { readonly optimal: number; readonly working: number };
  }[];
}

const MOST_OUTCOMES = 10_000;

function checkedTruth(
  { thresholds, slopes }: EfficiencyOptions,
  names: readonly string[],
): number[] {
  if (thresholds.length === 0 || !isOrdered(thresholds, thresholds.length))
    throw new InputError("thresholds must hold one number or more, in increasing order.");
  const values = [...thresholds, ...names.map((name) => slopes[name])];
  if (Object.keys(slopes).length !== names.length || !values.every(Number.isFinite))
    throw new InputError(
      `slopes must give a number for each of ${listLabels(names, 30)}, and no other.`,
    );
  return values;
}

export function ordinalEfficiency(options: EfficiencyOptions): Efficiency {
  const { correlation = "exchangeable", link = "logit", working: given } = options;
  checkChoice("correlation", correlation, ["exchangeable", "ar1", "unstructured"]);
  const table = Table.from(options.data);
  const { right } = parseFormula(options.formula);
  const needed = [...designColumns(right), ...panelColumns(options)];
  const { used, warnings } = usableTable(table, needed);
  const design = learnPlainDesign(right, used, warnings);
  const panel = panelOf(used, options);
  checkRepeats(panel, options, correlation);
  const dependence = gaussianDependence(correlation, panel);
  const rho = [options.rho].flat();
  if (
    rho.length !== dependence.names.length ||
    !rho.every(Number.isFinite) ||
    !dependence.allows(rho)
  ) {
    throw new InputError(
      `rho must give ${listLabels(dependence.names, 30)}, and make a positive definite correlation matrix.`,
    );
  }
  const x = Float64Array.of(...checkedTruth(options, design.names), ...rho);
  const cuts = options.thresholds.length;
  if ((cuts + 1) ** panel.largest > MOST_OUTCOMES) {
    throw new InputError(
      `A subject has ${cuts + 1}^${panel.largest} possible outcomes, and at most ${MOST_OUTCOMES} can be summed. Plan fewer visits or categories.`,
    );
  }
  if (given && [given.block, ...given.block].some(({ length }) => length !== cuts))
    throw new InputError(
      `The working block must have ${cuts} rows and columns, one for each threshold.`,
    );
  const structure = checkChoice(
    "The working correlation",
    given?.correlation ?? "independence",
    WORKING,
  );
  if (given) checkRepeats(panel, options, structure);
  const { block, ...rest } = workingOf(structure, panel);
  const working = { ...rest, block: (j: number, k: number) => Math.min(block(j, k), 0) };
  const blocks = [given?.block.flat()];

  const margin = { ...covariatesOf(design, used), link: linkNamed(link), cuts };
  const size = cuts + design.names.length;
  const [fisher, optimal, bread, filling] = Array.from({ length: 4 }, () => matrix(size, size));
  const subject = new SubjectEquations(margin, size, panel.largest);
  const score = new Float64Array(x.length);

  /** Visits every possible outcome of a subject, with `score` set for it. */
  function forEachOutcome(
    pattern: Pattern,
    visit: (categories: number[], p: number) => void,
  ): void {
    for (let code = 0; code < (cuts + 1) ** pattern.rows.length; code++) {
      const categories = pattern.rows.map(
        (_, j) => Math.floor(code / (cuts + 1) ** j) % (cuts + 1),
      );
      visit(categories, Math.exp(subjectLogLik(margin, dependence, x, pattern, categories, score)));
    }
  }

  for (const pattern of patternsOf(panel, margin)) {
    const { rows, visits, count } = pattern;
    subject.load(x, rows);
    subject.weigh(workingCovariance(working, blocks, subject, visits, cuts));
    if (!subject.whiten()) {
      throw new InputError(
        `The working correlation is not positive definite for the subject of ${used.locate(rows[0])}. Make its entries smaller.`,
      );
    }
    subject.addInformation(bread.data, count);
    const weights = Array.from({ length: size }, (_, p) => subject.solved(p));
    const { means, size: width } = subject;
    const covariance = matrix(width, width);
    forEachOutcome(pattern, (categories, probability) => {
      const residuals = weights[0].map(
        (_, i) => Number(categories[Math.floor(i / cuts)] === i % cuts) - means[i],
      );
      const equations = weights.map((column) =>
        column.reduce((sum, w, i) => sum + w * residuals[i], 0),
      );
      addOuter(fisher, score, count * probability);
      addOuter(filling, equations, count * probability);
      addOuter(covariance, residuals, probability);
    });
    subject.load(x, rows);
    subject.weigh((j, a, k, b) => covariance.data[j * cuts + a + (k * cuts + b) * width]);
    if (!subject.whiten()) {
      throw new InputError(
        `The outcomes of the subject of ${used.locate(rows[0])} are all but certain. Choose milder thresholds, slopes or rho.`,
      );
    }
    subject.addInformation(optimal.data, count);
  }

  const clusters = panel.subjects.length;
  const scaled = (covariance: Matrix): number[] =>
    deviationsOf(covariance).map((sd) => clusters * sd * sd);
  const [ml, best, gee] = [
    inverseOf(fisher),
    inverseOf(optimal),
    sandwich(inverseOf(bread), filling),
  ].map(scaled);
  const names = [
    ...options.thresholds.map((_, k) => `threshold(${k + 1}|${k + 2})`),
    ...design.names,
  ];
  const parameters = names.map((name, j) => ({
    name,
    variance: { ml: ml[j], optimal: best[j], working: gee[j] },
    efficiency: { optimal: ml[j] / best[j], working: ml[j] / gee[j] },
  }));
  return { clusters, warnings, parameters };
}
