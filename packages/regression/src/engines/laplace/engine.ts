import { Problem } from "../../algebra/problem.js";
import type { Engine, EngineInput, Estimates } from "../../engine.js";
import { checkDrawOptions, type DrawOptions, refusePriors } from "../normal-approximation.js";
import { withRefinement } from "../refinement.js";
import { refuseSeparation } from "../separation.js";
import { reportMaximum } from "./report.js";
import { search } from "./search.js";
import { smallGroupWarnings } from "./warnings.js";

function estimate(
  input: EngineInput,
  id: "ml" | "reml",
  options: Required<DrawOptions>,
): Estimates {
  const problem = Problem.conditioned(input.model, input.family);
  refuseSeparation(problem);
  const report = reportMaximum(search(problem, id, input), options);
  return { ...report, warnings: [...report.warnings, ...smallGroupWarnings(problem)] };
}

function laplaceEngine(id: "ml" | "reml", options: DrawOptions): Engine {
  const drawOptions = checkDrawOptions(options);
  return {
    id,
    options: drawOptions,
    run(input) {
      refusePriors(id, input);
      return withRefinement(input, (current) => estimate(current, id, drawOptions));
    },
  };
}

/** Maximum likelihood, with penalised effects integrated out by Laplace's method, which is exact for normal outcomes. */
export function ml(options: DrawOptions = {}): Engine {
  return laplaceEngine("ml", options);
}

/** Restricted maximum likelihood: as `ml`, with the unpooled coefficients of the mean integrated out as well. */
export function reml(options: DrawOptions = {}): Engine {
  return laplaceEngine("reml", options);
}
