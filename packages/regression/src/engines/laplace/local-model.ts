// The criterion with the log-likelihood replaced by its quadratic expansion at one mode. It never
// reads the rows, and with many of them to a coefficient it is all but the true one. It steers the
// search and gives the Hessian, and the true criterion still decides where the minimum is.
import { addScaled, dot, type Matrix, type SparseCholesky } from "@partialpool/linalg";
import { type Minimum, minimise, type Objective } from "@partialpool/numerics";
import { type Mode, penalisedGradient } from "../../algebra/mode.js";
import { Penalisation } from "../../algebra/penalisation.js";
import type { Problem } from "../../algebra/problem.js";
import { criterion, criterionGradient } from "./criterion.js";
import type { Surface } from "./surface.js";

const MANY_ROWS = 10_000;
const ROWS_PER_COEFFICIENT = 30;
const ROUNDS = 2;

/** With one predictor, or normal errors of constant size, a pass over the rows is cheap. */
export function suitsLocalModel({ problem, held }: Surface): boolean {
  const { model, rows, noise } = problem;
  const enough = Math.max(MANY_ROWS, ROWS_PER_COEFFICIENT * model.size);
  const costly = model.starts.length > 1 && noise === undefined;
  return costly && rows.likelihood.rows >= enough && held.includes(0);
}

/** The score of the quadratic expansion at `mode`. */
export function scoreNear({ pattern }: Problem, mode: Mode, beta: Float64Array): Float64Array {
  const move = addScaled(beta.slice(), -1, mode.beta);
  return addScaled(mode.score.slice(), -1, pattern.multiply(mode.information, move));
}

function localCriterion(
  { problem, coordinates, held }: Surface,
  centre: Mode,
  factor: SparseCholesky,
): Objective {
  const level = centre.value - centre.penalisation.logKernel(centre.u);
  return (x, gradient) => {
    const penalisation = new Penalisation(problem, coordinates.theta(x), { held });
    if (!penalisation.factor(centre.information, factor)) return Infinity;
    const outside = coordinates.outside(x);
    const pull = scoreNear(problem, centre, penalisation.coefficients(centre.u, outside));
    const u = addScaled(factor.solve(penalisedGradient(penalisation, centre.u, pull)), 1, centre.u);
    const beta = penalisation.coefficients(u, outside);
    const score = scoreNear(problem, centre, beta);
    const gain =
      dot(addScaled(score.slice(), 1, centre.score), addScaled(beta.slice(), -1, centre.beta)) / 2;
    const mode = {
      ...centre,
      u,
      beta,
      score,
      penalisation,
      value: level + gain + penalisation.logKernel(u),
    };
    coordinates.pullBack(
      x,
      criterionGradient(problem, mode, factor, new Float64Array(u.length)),
      gradient,
    );
    return criterion(problem, mode, factor);
  };
}

/** Where to begin the search of the true criterion, and its Hessian there and at any later point. */
export function localGuide(
  surface: Surface,
  from: Float64Array,
): { start: Float64Array; roughHessian?: Matrix; hessian(x: Float64Array): Matrix } | undefined {
  const factor = surface.problem.newFactor();
  const options = { differenceStep: 2e-4, differences: "forward", tolerance: 1e-4 } as const;
  let found: Minimum | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    const x = found?.x ?? from;
    const mode = surface.modeAt(x);
    if (!mode) return undefined;
    found = minimise(localCriterion(surface, mode, factor), x, {
      ...options,
      roughHessian: found?.hessian,
    });
    if (found.stop !== "converged") return undefined;
  }
  return (
    found && {
      start: found.x,
      roughHessian: found.hessian,
      hessian: (x) =>
        minimise(localCriterion(surface, surface.modeAt(x) as Mode, factor), x, {
          ...options,
          maxIterations: 0,
        }).hessian,
    }
  );
}
