import type { SparseCholesky } from "@partialpool/linalg";
import { findMode, type Mode } from "../../algebra/mode.js";
import { Penalisation } from "../../algebra/penalisation.js";
import type { Problem } from "../../algebra/problem.js";
import { pilot } from "../em/iteration.js";
import { Coordinates } from "./coordinates.js";
import { criterion, criterionGradient } from "./criterion.js";

/** The Laplace criterion as a function of the optimiser's variables. */
export class Surface {
  readonly coordinates: Coordinates;
  /** The factor of H at the last mode found. */
  readonly factor: SparseCholesky;
  /** Each search for a mode starts from the best one so far. */
  private best: { u: Float64Array; value: number };

  constructor(
    readonly problem: Problem,
    private readonly held: Uint8Array,
  ) {
    const rough = pilot(problem);
    this.coordinates = new Coordinates(problem, rough, held);
    this.factor = problem.newFactor();
    this.best = { u: rough.u, value: Number.POSITIVE_INFINITY };
  }

  /** The mode at x, over all the coefficients that are not `held`. */
  modeAt(x: Float64Array, held: Uint8Array = this.held): Mode | undefined {
    const { problem, coordinates, factor } = this;
    const outside = coordinates.outside(x);
    const from = this.best.u.map((value, j) => (held[j] ? 0 : this.held[j] ? outside[j] : value));
    const penalisation = new Penalisation(problem, coordinates.theta(x), { held });
    return findMode(problem, penalisation, {
      from,
      outside,
      factor,
      curvature: "observed",
      tolerance: 1e-16,
    });
  }

  valueAt(x: Float64Array, gradient?: Float64Array): number {
    const mode = this.modeAt(x);
    if (!mode) return Number.POSITIVE_INFINITY;
    const value = criterion(this.problem, mode, this.factor);
    if (value < this.best.value) this.best = { u: mode.u, value };
    if (gradient)
      this.coordinates.pullBack(x, criterionGradient(this.problem, mode, this.factor), gradient);
    return value;
  }
}
