// Whatever a saved fit can say of its dependence, instruments, errors and signs.
import { bayesianPValues, regionCodes } from "@partialpool/inference";
import {
  type ErrorDensity,
  errorDensity,
  fittedDistribution,
  instrumentTest,
} from "@partialpool/joint-models";
import { InputError } from "@partialpool/tables";
import { openFit, readLike } from "../saved.js";
import { instrumentRows } from "./from-fit.js";
import { entriesOf, type Report, type Row } from "./report.js";
import type { JointFlags } from "./tasks.js";

/** Nothing, if the fit is not of the kind that has this result, unless the user `asked` for it. */
function ifApplies<Result>(task: () => Result, asked?: unknown): Result | undefined {
  try {
    return task();
  } catch (error) {
    if (asked || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

const GRID_POINTS = 21;

/** The joint density and the two marginal ones, on a grid of the errors' quantiles. */
function densityRows({ law }: ErrorDensity): Row[] {
  const [a, b] = law.margins;
  const [firsts, seconds] = [a, b].map((margin) =>
    Array.from({ length: GRID_POINTS }, (_, k) =>
      margin.quantile(0.005 + (0.99 * k) / (GRID_POINTS - 1)),
    ),
  );
  return firsts.flatMap((first) =>
    seconds.map((second) => ({
      first,
      second,
      density: Math.exp(law.logDensity([first, second])),
      firstDensity: a.density(first),
      secondDensity: b.density(second),
    })),
  );
}

export async function describe(flags: JointFlags): Promise<Report> {
  const fit = openFit(flags.fit);
  const at = flags.at === undefined ? undefined : await readLike(fit, flags.at, flags);
  const instruments = entriesOf(flags.instruments);
  const test = ifApplies(() => instrumentTest(fit, { instruments }), instruments);
  const law = ifApplies(() => fittedDistribution(fit, at), at);
  const errors = fit.engine === "dirichlet-process" ? errorDensity(fit) : undefined;
  const { clusters, concentration, dic } = errors ?? {};
  const tables = {
    errorDensity: errors && (flags.json || flags.out) ? densityRows(errors) : [],
    associations: law?.associations().map((pair) => ({ ...pair })) ?? [],
    cutPoints: Object.entries(law?.variables ?? {}).flatMap(([response, variable]) =>
      "cutPoints" in variable ? variable.cutPoints.map((cutPoint) => ({ response, cutPoint })) : [],
    ),
    instruments: test ? instrumentRows(test) : [],
    mixture: errors
      ? [
          { name: "clusters", ...clusters },
          { name: "concentration", ...concentration },
        ]
      : [],
    dic: dic ? [{ ...dic }] : [],
    pValues: fit.sampler ? bayesianPValues(fit) : [],
    regions: ifApplies(() => regionCodes(fit))?.map((region) => ({ ...region })) ?? [],
  };
  const filled = Object.entries(tables).filter(([, rows]) => rows.length > 0);
  if (filled.length === 0)
    throw new InputError(
      `${flags.fit} has no instruments, map or draws, and no Gaussian copula without covariates. For one with them, add --at.`,
    );
  return {
    tables: Object.fromEntries(filled),
    warnings: [...fit.warnings, ...(test?.warnings ?? [])],
  };
}
