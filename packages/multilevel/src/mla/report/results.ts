// The parts of the report that hold estimates. One with no paragraphs was not asked for.
import { mean, variance } from "@partialpool/numerics";
import type { Analysis } from "../analysis.js";
import type { Outlier } from "../diagnostics.js";
import type { MlaEstimate } from "../least-squares.js";
import { facts, figure, type Part, parameterTables, table } from "./format.js";

const TESTED = ["Estimate", "SE", "T", "Prob(T)"];
/** Outliers below this p-value are flagged. */
const FLAGGED = 0.1;

const testCells = ({ estimate, sd, t, p }: MlaEstimate): string[] => [
  figure(estimate),
  figure(sd),
  figure(t, 2),
  figure(p, 4),
];

export function descriptivesPart({
  summary: { descriptives = [], rowsUsed, groups },
  data,
}: Analysis): Part {
  const paragraphs = [...new Set(descriptives.map(({ group }) => group))].flatMap((id) => {
    const own = descriptives.filter(({ group }) => group === id);
    const rows = (figures: (row: (typeof own)[number]) => readonly number[]): string[][] =>
      own.map((row) => [`V${row.variable}`, ...figures(row).map((value) => figure(value, 2))]);
    const heading =
      id === undefined
        ? `All units: ${rowsUsed} cases in ${groups.length} groups, and ${data.dropped} cases with missing values`
        : `Level-2 unit ${id}: ${groups.find((group) => group.id === id)?.size} cases`;
    const moments = rows((row) => [
      row.mean,
      row.sd,
      row.variance,
      row.skewness,
      row.kurtosis,
      row.ksZ,
      row.ksP,
    ]);
    return [
      `${heading}\n${table(["Var", "Mean", "Stddev", "Variance", "Skewness", "Kurtosis", "K-S Z", "Prob(Z)"], moments)}`,
      table(
        ["Var", "Minimum", "P5", "Q1", "Median", "Q3", "P95", "Maximum"],
        rows((row) => row.quantiles),
      ),
    ];
  });
  return { heading: "Data descriptives", paragraphs };
}

export function coefficientsPart({ input, summary: { groups } }: Analysis): Part {
  const paragraphs = input.print.coefficients.map((name) => {
    const found = groups.flatMap(({ within }) =>
      within.filter((estimate) => estimate.name === name),
    );
    const values = found.map(({ estimate }) => estimate).filter(Number.isFinite);
    const rows = groups.map(({ id, size }, j) => [
      String(id),
      String(size),
      ...testCells(found[j]),
    ]);
    const foot = (label: string, value: number): string[] => [label, "", figure(value), "", "", ""];
    return `Parameter ${name}\n${table(["Unit", "Size", ...TESTED], [...rows, foot("Mean", mean(values)), foot("Variance", variance(values))])}`;
  });
  return { heading: "Random level-1 coefficients: least squares in each level-2 unit", paragraphs };
}

export function leastSquaresPart({ input, summary }: Analysis): Part {
  const paragraphs = [
    ...parameterTables(summary.leastSquares, ["Estimate", "SE"], ({ estimate, sd }) => [
      figure(estimate),
      figure(sd),
    ]),
    "E(1) is the one-step estimate of the error variance, which ignores the groups. E(2) is the two-step one.",
  ];
  return {
    heading: "Ordinary least squares estimates",
    paragraphs: input.print.olsquares ? paragraphs : [],
  };
}

export function likelihoodPart({ input: { technical }, summary }: Analysis): Part {
  const { parameters, intraclassCorrelation, iterations, converged, deviance } = summary;
  const name = technical.estimation === "reml" ? "Restricted" : "Full information";
  const figures = facts([
    ["Conditional intra-class correlation", figure(intraclassCorrelation, 4)],
    ["Iterations", converged ? iterations : `${iterations}, not converged`],
    ["-2*Log(L)", figure(deviance)],
  ]);
  return {
    heading: `${name} maximum likelihood estimates (${technical.minimization.toUpperCase()})`,
    paragraphs: [...parameterTables(parameters, TESTED, testCells), figures],
  };
}

export function residualsPart({ input, summary: { groups, cases = [] } }: Analysis): Part {
  const paragraphs = input.print.residuals.map((name) => {
    if (name === "E") {
      const rows = cases.map(({ id, group, total, raw, shrunken }) => [
        String(group),
        String(id),
        ...[total, raw, shrunken].map((value) => figure(value, 4)),
      ]);
      return `Level-1 residuals\n${table(["Unit", "Case", "Total", "Raw", "Shrunken"], rows, 2)}`;
    }
    const rows = groups.map(({ id, size, raw, shrunken }) => [
      String(id),
      String(size),
      figure(raw[name], 4),
      figure(shrunken[name], 4),
    ]);
    return `Level-2 residuals ${name}\n${table(["Unit", "Size", "Raw", "Shrunken"], rows)}`;
  });
  return { heading: "Residuals", paragraphs };
}

export function posteriorPart({ input, summary: { groups } }: Analysis): Part {
  const names = input.print.posteriorMeans;
  const rows = groups.map(({ id, posteriorMeans }) => [
    String(id),
    ...names.map((name) => figure(posteriorMeans[name], 4)),
  ]);
  return {
    heading: "Posterior means",
    paragraphs: names.length > 0 ? [table(["Unit", ...names], rows)] : [],
  };
}

export function diagnosticsPart({ summary: { diagnostics, rowsUsed, groups } }: Analysis): Part {
  const heading = "Diagnostics";
  if (!diagnostics) return { heading, paragraphs: [] };
  const { effectiveSize, effectiveSizes, cases, groups: distances } = diagnostics;
  const cells = ({ statistic, p }: Outlier): string[] => [
    figure(statistic, 4),
    figure(p, 4),
    p < FLAGGED ? "*" : "",
  ];
  const flagged = cases.filter(({ p }) => p < FLAGGED);
  const paragraphs = [
    facts([
      ["Level-2 sample size", groups.length],
      ["Total sample size", rowsUsed],
      ["Mean level-1 sample size", figure(rowsUsed / groups.length, 1)],
      ["Effective sample size", figure(effectiveSize, 1)],
      ...effectiveSizes.map(
        ({ name, size }) => [`Effective sample size for ${name}`, figure(size, 1)] as const,
      ),
    ]),
    `Level-1 outliers: the ${flagged.length} cases with Prob below ${FLAGGED}\n${table(
      ["Unit", "Case", "T", "Prob", ""],
      flagged.map((row) => [String(row.group), String(row.id), ...cells(row)]),
      2,
    )}`,
    `Level-2 Mahalanobis distances, with * below ${FLAGGED}\n${table(
      ["Unit", "M", "Prob(M)", ""],
      distances.map((row) => [String(row.group), ...cells(row)]),
    )}`,
  ];
  return { heading, paragraphs };
}

function simulationHeading({ input: { simulation } }: Analysis): string {
  if (!simulation) return "";
  const { kind, method, type, balanced, linked, resample } = simulation;
  const level = ["both levels", "level 1", "level 2"][resample];
  if (kind !== "bootstrap")
    return `${kind === "jackknife" ? "Jackknife estimates" : "Permutation tests"} (${level})`;
  const balance = balanced ? "balanced" : "unbalanced";
  const how = {
    parametric: "parametric",
    cases: `${balance} cases, ${level}`,
    residuals: `${balance} ${linked ? "linked" : "unlinked"} ${type} residuals`,
  };
  return `Bootstrap estimates (${how[method]})`;
}

export function simulationPart(analysis: Analysis): Part {
  const {
    input,
    summary: { simulation },
  } = analysis;
  const heading = simulationHeading(analysis);
  if (!simulation) return { heading, paragraphs: [] };
  const { kind, done, used, singular, failed, parameters, hypothesis } = simulation;
  const { kind: interval = "normal", alpha = 0.05 } =
    (kind === "bootstrap" && input.interval) || {};
  const header = hypothesis
    ? ["Estimate", "Null mean", "Null SD", "Prob"]
    : ["Estimate", "SE", "Lower", "Upper", "Original", "Bias"];
  const tables = parameterTables(parameters, header, (row) =>
    ("p" in row
      ? [row.estimate, row.nullMean, row.nullSd, row.p]
      : [row.corrected, row.sd, row.lower, row.upper, row.estimate, row.bias]
    ).map((value) => figure(value)),
  );
  const counts = facts([
    ["Replications done", done],
    ["Replications used", used],
    ["On the boundary", singular],
    ["Failed", failed],
  ]);
  const note = hypothesis
    ? `The null hypothesis is that ${hypothesis}.`
    : `Estimate is the original one less its bias. Lower and Upper are the ends of the ${Number((100 * (1 - alpha)).toPrecision(10))}% ${interval} interval.`;
  return { heading, paragraphs: [counts, ...tables, note] };
}
