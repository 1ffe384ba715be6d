import {
  hierarchicalPartitioning,
  importanceTable,
  influence,
  type LawOptions,
  predictedDistributions,
  quantityTable,
  relativeWeights,
  type ScenarioInput,
  scenarioQuantities,
} from "@partialpool/interpretation";
import type * as Plots from "@partialpool/plots";
import type { Fit } from "@partialpool/regression";
import { InputError, writeCsv } from "@partialpool/tables";
import { termsOf } from "../choices.js";
import { checkOutputs } from "../files.js";
import { pairOf } from "../joint/report.js";
import { refuseFlags } from "../multilevel/engines.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { Paragraph } from "../paragraphs.js";
import type { InterpretFlags } from "../program/interpret.js";
import { supervise } from "../progress.js";
import { recordsTable } from "../records.js";
import { type Figure, writeReport } from "../report.js";
import { openWithRows } from "../saved.js";
import { scenariosOf } from "./scenarios.js";

/** One of the things that the command can be asked for. */
interface Finding {
  readonly json: object;
  readonly warnings: readonly string[];
  readonly paragraphs: readonly Paragraph[];
  /** For --out. */
  readonly records: readonly object[];
  figure(plots: typeof Plots): Figure;
}

const ABOUT_SCENARIOS = [
  "scenario",
  "at",
  "vary",
  "values",
  "quantity",
  "differences",
  "influence",
  "response",
  "trials",
  "censoredBelow",
  "censoredAbove",
  "level",
  "draws",
  "limits",
  "cdf",
  "rug",
] as const;

/** The terminal shows this many of a curve's points. */
const SHOWN_POINTS = 5;

function optionsOf(flags: InterpretFlags): LawOptions & Parameters<typeof scenarioQuantities>[2] {
  const {
    response,
    trials,
    censoredBelow: lower,
    censoredAbove: upper,
    level,
    draws,
    differences,
  } = flags;
  const censoredAt = (lower ?? upper) === undefined ? undefined : { lower, upper };
  return { response, trials, censoredAt, level, draws, differences, quantities: flags.quantity };
}

/** The fitted outcomes of one response. */
function outcomesOf({ model: { outcome, observations } }: Fit, wanted?: string): Float64Array {
  const index =
    outcome.responses?.findIndex(({ name, label }) => [name, label, undefined].includes(wanted)) ??
    0;
  return (observations.response.parts?.[index] ?? observations.response).columns[0];
}

function inScenarios(fit: Fit, inputs: readonly ScenarioInput[], flags: InterpretFlags): Finding {
  const { warnings, ...quantities } = scenarioQuantities(fit, inputs, optionsOf(flags));
  const distributions = predictedDistributions(fit, inputs, {
    ...optionsOf(flags),
    limits: pairOf("limits", flags.limits),
  });
  const all = inputs.map(({ values }, k) => ({
    label: distributions.distributions[k].scenario,
    values,
  }));
  const names = [...new Set(all.flatMap(({ values }) => Object.keys(values)))];
  const cell = (value: string | number | undefined): string =>
    typeof value === "number" ? String(Number(value.toPrecision(6))) : (value ?? "–");
  const rows = all.map(({ label, values }) => [
    label,
    ...names.map((name) => cell(Object.hasOwn(values, name) ? values[name] : undefined)),
  ]);
  const rug = flags.rug ? outcomesOf(fit, flags.response) : undefined;
  return {
    json: { scenarios: all, ...quantities, distributions },
    warnings,
    paragraphs: [
      { title: "Scenarios", header: ["scenario", ...names], rows },
      { title: `Predicted ${quantities.response}`, ...quantityTable(quantities), labelColumns: 2 },
    ],
    records: quantities.estimates,
    figure: ({ distributionPlot }) => ({
      svg: distributionPlot(distributions, { show: flags.cdf ? "cdf" : "density", rug }),
      caption: `The distribution of ${quantities.response} in each scenario, at the estimate.`,
    }),
  };
}

function along(
  fit: Fit,
  name: string,
  scenarios: readonly ScenarioInput[],
  flags: InterpretFlags,
): Finding {
  const found = influence(fit, name, { ...optionsOf(flags), scenarios, at: flags.points });
  const grid = [...new Set(found.estimates.map(({ at }) => at))];
  const steps = Array.from({ length: SHOWN_POINTS }, (_, k) =>
    Math.round((k * (grid.length - 1)) / (SHOWN_POINTS - 1)),
  );
  const shown = found.kind === "number" ? steps.map((step) => grid[step]) : grid;
  const estimates = found.estimates
    .filter(({ at }) => shown.includes(at))
    .map((one) => ({
      ...one,
      scenario: `${one.scenario}; ${name} = ${typeof one.at === "number" ? Number(one.at.toPrecision(5)) : one.at}`,
    }));
  return {
    json: { influence: found },
    warnings: found.warnings,
    paragraphs: [
      { title: `Along ${name}`, ...quantityTable({ ...found, estimates }), labelColumns: 2 },
    ],
    records: found.estimates,
    figure: ({ influencePlot }) => ({
      svg: influencePlot(found),
      caption: `The other covariates stay at each scenario's values. Intervals are pointwise.`,
    }),
  };
}

async function ranking(fit: Fit, flags: InterpretFlags): Promise<Finding> {
  const { parameter: parameters, others, measure } = flags;
  const method =
    flags.importance === "relative-weights" ? relativeWeights : hierarchicalPartitioning;
  const found = await supervise(
    (controls) => method(fit, { parameters, others, measure, ...controls }),
    flags.quiet,
  );
  const fits = found.parameters.map(({ parameter, r2, logLik, logLikNull }) => ({
    parameter,
    [`R² (${found.measure})`]: r2,
    "log-likelihood": logLik,
    "without its terms": logLikNull,
  }));
  return {
    json: { importance: found },
    warnings: found.warnings,
    paragraphs: [
      { title: `Importance by ${found.method.replace("-", " ")}`, ...recordsTable(fits) },
      { ...importanceTable(found), labelColumns: 2 },
    ],
    records: found.parameters.flatMap(({ parameter, terms }) =>
      terms.map((term) => ({ parameter, ...term })),
    ),
    figure: ({ importancePlot }) => ({
      svg: importancePlot(found),
      caption: "Each term's share of its parameter's R².",
    }),
  };
}

export async function runInterpret(path: string, flags: InterpretFlags): Promise<void> {
  const { out, plot, report, importance } = flags;
  if (!importance) refuseFlags(flags, ["parameter", "others", "measure"], "--importance");
  if (flags.influence === undefined) refuseFlags(flags, ["points"], "--influence");
  if ((flags.cdf || flags.rug) && !plot && !report)
    throw new InputError("--cdf and --rug are for a figure. Add --plot SVG or --report HTML.");
  checkOutputs([out, plot, report], [path, flags.data, flags.neighbours]);
  const fit = await openWithRows(path, await termsOf(flags), flags);

  const findings: Finding[] = [];
  if (!importance || ABOUT_SCENARIOS.some((key) => flags[key] !== undefined)) {
    const scenarios = scenariosOf(fit, flags);
    findings.push(inScenarios(fit, scenarios, flags));
    if (flags.influence !== undefined) findings.push(along(fit, flags.influence, scenarios, flags));
  }
  if (importance) findings.push(await ranking(fit, flags));

  const last = findings[findings.length - 1];
  if (out) writeOutput(out, [writeCsv(last.records)]);
  if (plot) writeOutput(plot, [last.figure(await import("@partialpool/plots")).svg]);
  const warnings = [...new Set([fit, ...findings].flatMap((source) => source.warnings))];
  const paragraphs = findings.flatMap((finding) => finding.paragraphs);
  await writeReport(flags, () => ({
    title: `Interpretation of ${(fit.model.outcome.responses ?? [fit.model.outcome]).map(({ label }) => label).join(" and ")}`,
    warnings,
    paragraphs: [fit.formulas.join("\n"), ...paragraphs],
    figures: (plots) => findings.map(({ figure }) => figure(plots)),
  }));
  const json = Object.assign({}, ...findings.map((finding) => finding.json), { warnings });
  print(flags, json, () => paragraphs, []);
}
