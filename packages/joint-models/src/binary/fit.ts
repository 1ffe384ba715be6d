// Regression for one or several binary outcomes, whose links come from copulas (Handi 2026).
import { Random } from "@partialpool/distributions";
import { mean, sum } from "@partialpool/numerics";
import { checkWhole } from "@partialpool/regression/internal";
import { refuseFitOptions } from "../repeated/refusals.js";
import type { Recorded } from "../repeated/summary.js";
import { aicOf, type Candidate } from "./choice.js";
import { fitLogistic } from "./link.js";
import { parametersOf, patternProbabilities, patternsOf } from "./model.js";
import { type BinaryCopulaOptions, choosersOf, prepare } from "./options.js";
import { type BinaryFit, type BinarySummary, binaryFit, summarised } from "./result.js";
import { replicate, type Sample, threeSteps } from "./steps.js";

function patternTable(
  sample: Sample,
  probabilities: readonly Float64Array[],
): BinarySummary["patterns"] {
  const shares = patternsOf(sample.length).map((pattern, code) => ({
    pattern: pattern.join(""),
    observed: mean(
      sample[0].y.map((_, i) => Number(sample.every(({ y }, j) => y[i] === pattern[j]))),
    ),
    expected: mean(probabilities[code]),
  }));
  return {
    shares,
    discrepancy: sum(shares.map(({ observed, expected }) => (observed - expected) ** 2 / expected)),
  };
}

function warningsOf(where: string, { converged, label, warnings }: Candidate<unknown>): string[] {
  const failed = `The ${label} fit did not converge, so do not rely on it. One variable may determine another.`;
  return [...warnings, ...(converged ? [] : [failed])].map((warning) => `${where}: ${warning}`);
}

export function binaryCopula(options: BinaryCopulaOptions): BinaryFit {
  refuseFitOptions(options, "binaryCopula");
  const { seed = 1 } = options;
  const wanted = options.bootstrap ? checkWhole("bootstrap", options.bootstrap, 2) : 0;
  const { model, sample, used, warnings } = prepare(options);
  const { estimate, outcomes, links, outers } = threeSteps(
    model,
    sample,
    choosersOf(options, model),
  );
  const probabilities = patternProbabilities(
    model,
    estimate,
    sample.map(({ columns }) => columns),
  );
  const replicates = Array.from({ length: wanted }, (_, b) =>
    replicate(model, estimate, sample, probabilities, new Random(seed, "bootstrap", b)),
  ).filter((found) => found !== undefined);

  warnings.push(
    ...model.equations.flatMap(({ response }, j) => warningsOf(`For ${response}`, links[j][0])),
    ...warningsOf("Across outcomes", outers[0]),
  );
  if (replicates.length < wanted)
    warnings.push(
      `${wanted - replicates.length} of ${wanted} bootstrap samples could not be fitted, and are left out of the intervals.`,
    );
  // Each link also estimates its outcome's share, or an intercept.
  const linkAic = (link: Candidate<unknown>): number => aicOf(link) + 2;
  const ofLinks = sum(links.map(([{ parameters }]) => parameters + 1));
  const outerAic = (outer: Candidate<unknown>): number => aicOf(outer) + 2 * ofLinks;
  const draws = replicates.map((each) => parametersOf(model, each));
  const summary: Recorded<BinarySummary> = {
    engine: "three-step",
    formulas: [options.formula].flat(),
    rowsUsed: used.rows,
    warnings,
    logLik: outers[0].logLik,
    aic: outerAic(outers[0]),
    parameters: parametersOf(model, estimate).map(([name, value], p) => ({
      name,
      ...summarised(
        value,
        draws.map((draw) => draw[p][1]),
      ),
    })),
    links: model.equations.map(({ response, levels }, j) => ({
      response,
      event: levels[1],
      family: links[j][0].label,
      logLik: links[j][0].logLik,
      aic: linkAic(links[j][0]),
      logisticAic: linkAic(fitLogistic(outcomes[j])),
      candidates: links[j].map((link) => ({ family: link.label, aic: linkAic(link) })),
    })),
    copulas:
      sample.length > 1
        ? outers.map((outer) => ({ family: outer.label, aic: outerAic(outer) }))
        : [],
    patterns: patternTable(sample, probabilities),
    bootstrap: replicates.length,
  };
  return binaryFit({ model, estimate, replicates, summary });
}
