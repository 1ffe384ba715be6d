// All that an MLA input asks for, as numbers.
import { rowsOfGroups } from "@partialpool/inference/internal";
import { InputError } from "@partialpool/tables";
import { pick } from "@partialpool/tables/internal";
import { leastVariance } from "../two-level/matrices.js";
import type { MlaData } from "./data.js";
import { type Descriptives, describe } from "./descriptives.js";
import { sampleOf } from "./design.js";
import { type Diagnostics, diagnose, intraclassCorrelation } from "./diagnostics.js";
import { maximise, parametrisationOf } from "./estimate.js";
import type { MlaInput } from "./language/parse.js";
import {
  effectsOfGroup,
  leastSquares,
  type MlaEstimate,
  tested,
  withinGroups,
} from "./least-squares.js";
import { Likelihood } from "./likelihood.js";
import { type FittedSample, posteriorMeans, residualsOf, totalOf } from "./residuals.js";
import { type Simulated, type SimulationResult, simulate } from "./simulation.js";

export interface MlaGroup {
  /** Its value of id2. */
  readonly id: number;
  readonly size: number;
  /** Least squares on its own cases: the B's, and SIGMA. */
  readonly within: readonly MlaEstimate[];
  /** By B. */
  readonly posteriorMeans: Readonly<Record<string, number>>;
  /** By U. */
  readonly raw: Readonly<Record<string, number>>;
  readonly shrunken: Readonly<Record<string, number>>;
}

export interface MlaCase {
  readonly id: number;
  readonly group: number;
  readonly total: number;
  readonly raw: number;
  readonly shrunken: number;
}

/** Plain data. NaN marks what is undefined. */
export interface MlaSummary {
  readonly title: string;
  readonly engine: "fiml" | "reml";
  readonly rowsUsed: number;
  readonly warnings: readonly string[];
  /** With all its constants, as `ml` and `reml` give it. */
  readonly logLik: number;
  /** −2 log L as MLA prints it, which under REML is larger by log 2π for each free G. */
  readonly deviance: number;
  readonly iterations: number;
  readonly converged: boolean;
  readonly parameters: readonly MlaEstimate[];
  readonly intraclassCorrelation: number;
  readonly leastSquares: readonly MlaEstimate[];
  readonly groups: readonly MlaGroup[];
  /** The rest are there if the input asks for them. Descriptives of all cases have no `group`. */
  readonly descriptives?: readonly (Descriptives & {
    readonly variable: number;
    readonly group?: number;
  })[];
  readonly cases?: readonly MlaCase[];
  readonly diagnostics?: Diagnostics;
  readonly simulation?: SimulationResult;
}

export interface Analysis {
  readonly input: MlaInput;
  readonly data: MlaData;
  readonly fitted: FittedSample;
  readonly summary: MlaSummary;
  /** −2 log L after each iteration. */
  readonly history: readonly number[];
  readonly simulated?: Simulated;
}

function descriptivesOf(
  { print: { descriptives } }: MlaInput,
  { columns, groups, groupIds }: MlaData,
): MlaSummary["descriptives"] {
  if (!descriptives) return undefined;
  const { variables } = descriptives;
  const rows = rowsOfGroups(groups);
  const ofGroups = (descriptives.groups === "all" ? groupIds : descriptives.groups).flatMap(
    (group) => {
      const own = rows[groupIds.indexOf(group)];
      if (!own)
        throw new InputError(
          `"descriptives" names the level-2 unit ${group}, which the data lack. For a variable, write V${group}.`,
        );
      return variables.map((variable) => ({
        variable,
        group,
        ...describe(pick(columns[variable - 1], own)),
      }));
    },
  );
  return [
    ...variables.map((variable) => ({ variable, ...describe(columns[variable - 1]) })),
    ...ofGroups,
  ];
}

function unitsOf(fitted: FittedSample, data: MlaData): { groups: MlaGroup[]; cases: MlaCase[] } {
  const { betas, effects } = fitted.design.equations;
  const [total, raw, shrunken] = [
    totalOf(fitted),
    residualsOf(fitted, "raw"),
    residualsOf(fitted, "shrunken"),
  ];
  const [within, means] = [withinGroups(fitted), posteriorMeans(fitted)];
  const named = (
    all: readonly { name: string }[],
    values: ArrayLike<number>,
  ): Record<string, number> => Object.fromEntries(all.map(({ name }, k) => [name, values[k]]));
  return {
    groups: rowsOfGroups(data.groups).map((rows, j) => ({
      id: data.groupIds[j],
      size: rows.length,
      within: within[j],
      posteriorMeans: named(betas, means[j]),
      raw: named(effects, effectsOfGroup(raw.effects, j)),
      shrunken: named(effects, effectsOfGroup(shrunken.effects, j)),
    })),
    cases: Array.from(total, (value, i) => ({
      id: data.caseIds[i],
      group: data.groupIds[data.groups.codes[i]],
      total: value,
      raw: raw.errors[i],
      shrunken: shrunken.errors[i],
    })),
  };
}

function fitWarnings(
  { technical }: MlaInput,
  { likelihood, maximum }: FittedSample,
  sds: Float64Array,
): string[] {
  const { reparameterization, maxiter } = technical;
  const indefinite =
    leastVariance(maximum.covariance, likelihood.model.effectSizes(maximum.error)) < -1e-8;
  return [
    parametrisationOf(likelihood, reparameterization) !== reparameterization &&
      "A variance or covariance of the U's is constrained, so reparameterization = none was used.",
    !maximum.converged &&
      `The estimates did not converge in ${maximum.iterations} iterations, so they are not the maximum. Raise maxiter from ${maxiter}, or simplify the model.`,
    maximum.singular &&
      (indefinite
        ? "The estimates of the U's are no covariance matrix: a variance is negative, or a correlation beyond ±1. Use reparameterization = root, or remove a U."
        : "Singular fit: a variance of the U's is zero, or a correlation is ±1. Its standard error and test do not hold there."),
    sds.includes(Number.NaN) &&
      "The data cannot tell the variances apart, so they have no standard errors. Remove a U.",
  ].filter((warning) => warning !== false);
}

function idleWarnings({ simulation, interval, print }: MlaInput): string[] {
  const { kind, method, balanced, linked, resample } = simulation ?? {};
  const residuals = kind === "bootstrap" && method === "residuals";
  const idle = [
    interval && kind !== "bootstrap" && "/INTERVAL without a bootstrap",
    print.histograms.length > 0 && !simulation && "histograms without /SIMULATION",
    balanced &&
      (kind !== "bootstrap" || method === "parametric") &&
      "balancing without a bootstrap of cases or residuals",
    linked && !residuals && "linking without a bootstrap of residuals",
    resample &&
      kind === "bootstrap" &&
      method !== "cases" &&
      "resample in a bootstrap that is not of cases",
  ];
  return idle
    .filter((what) => typeof what === "string")
    .map((what) => `There is no effect of ${what}.`);
}

export function analyse(input: MlaInput, data: MlaData): Analysis {
  const { equations, constraints, technical, print, simulation } = input;
  const sample = sampleOf(data, equations);
  const ols = leastSquares(sample);
  const likelihood = new Likelihood(sample.design, constraints, technical.estimation === "reml");
  likelihood.observe(sample.y);
  const history: number[] = [];
  // Groups that are fitted exactly leave the two-step error at zero.
  const start = { covariance: ols.covariance, error: Math.max(ols.twoStep, 1e-3 * ols.oneStep) };
  const maximum = maximise(likelihood, start, {
    ...technical,
    onIteration: (deviance) => history.push(deviance),
  });
  const fitted = { ...sample, likelihood, maximum, estimates: likelihood.estimates(maximum) };
  const sds = likelihood.standardErrors(maximum);
  const { groups, cases } = unitsOf(fitted, data);
  const descriptives = descriptivesOf(input, data);
  const simulated = simulation && simulate(fitted, input, simulation);

  const warnings = [
    ...data.warnings,
    ...idleWarnings(input),
    ...(ols.skipped > 0
      ? [
          `${ols.skipped} of ${groups.length} groups have too few distinct cases for raw residuals. The two-step estimates skip them; the likelihood does not.`,
        ]
      : []),
    ...fitWarnings(input, fitted, sds),
    ...(simulated?.warnings ?? []),
  ];
  if (warnings.length >= technical.warnings)
    throw new InputError(
      `Stopped at the limit of ${technical.warnings} warnings that /TECHNICAL sets:\n${warnings.join("\n")}`,
    );
  const restriction = likelihood.restricted
    ? (maximum.gls.beta.length * Math.log(2 * Math.PI)) / 2
    : 0;
  const summary: MlaSummary = {
    title: input.title,
    engine: technical.estimation,
    rowsUsed: sample.y.length,
    warnings,
    logLik: restriction - maximum.value,
    deviance: 2 * maximum.value,
    iterations: maximum.iterations,
    converged: maximum.converged,
    parameters: likelihood.names.map((name, k) => tested(name, fitted.estimates[k], sds[k])),
    intraclassCorrelation: intraclassCorrelation(fitted),
    leastSquares: ols.estimates,
    groups,
    ...(descriptives && { descriptives }),
    ...(print.residuals.includes("E") && { cases }),
    ...(print.diagnostics && { diagnostics: diagnose(fitted, data) }),
    ...(simulated && { simulation: simulated.result }),
  };
  return { input, data, fitted, summary, history, simulated };
}
