import { addScaled, type Matrix, type SparseCholesky } from "@partialpool/linalg";
import { findMode, type Mode, penalisedGradient } from "../../algebra/mode.js";
import { Penalisation } from "../../algebra/penalisation.js";
import type { Problem } from "../../algebra/problem.js";
import { pilot } from "../em/iteration.js";
import { wideAnchors } from "../start.js";
import { Coordinates } from "./coordinates.js";
import { criterion, criterionGradient } from "./criterion.js";

/** Within this distance in x, the last factor of H is good enough for a first Newton step. */
const NEAR = 0.3;

/** The Laplace criterion as a function of the optimiser's variables. */
export class Surface {
  readonly coordinates: Coordinates;
  /** The factor of H at the last mode found. */
  readonly factor: SparseCholesky;
  /** Each search for a mode starts from the best one so far. */
  private best: { u: Float64Array; value: number };
  private last: { x: Float64Array; mode: Mode } | undefined;

  constructor(
    readonly problem: Problem,
    readonly held: Uint8Array,
  ) {
    const rough = pilot(problem, wideAnchors(problem));
    this.coordinates = new Coordinates(problem, rough, held);
    this.factor = rough.factor;
    this.best = {
      u: rough.mode.u.map((value, j) => (held[j] ? 0 : value)),
      value: Number.POSITIVE_INFINITY,
    };
  }

  /** One Newton step from `u` towards the mode at x, with the factor as it stands. */
  follow(x: Float64Array, u: Float64Array): Pick<Mode, "u" | "beta" | "penalisation"> {
    const { problem, coordinates, held } = this;
    const outside = coordinates.outside(x);
    const penalisation = new Penalisation(problem, coordinates.theta(x), { held });
    const score = new Float64Array(u.length);
    problem.logLikelihood.at(penalisation.coefficients(u, outside), score);
    const moved = addScaled(
      u.slice(),
      1,
      this.factor.solve(penalisedGradient(penalisation, u, score)),
    );
    return { u: moved, beta: penalisation.coefficients(moved, outside), penalisation };
  }

  modeAt(x: Float64Array): Mode | undefined {
    const { problem, coordinates, factor, held, last, best } = this;
    if (last?.x.every((value, k) => value === x[k])) return last.mode;
    const near =
      problem.noise === undefined && last?.x.every((value, k) => Math.abs(value - x[k]) < NEAR);
    const penalisation = new Penalisation(problem, coordinates.theta(x), { held });
    const search = (from: Float64Array): Mode | undefined =>
      findMode(problem, penalisation, {
        from,
        outside: coordinates.outside(x),
        factor,
        curvature: "observed",
        tolerance: 1e-15,
      });
    const mode =
      (near ? search(this.follow(x, this.follow(x, best.u).u).u) : undefined) ?? search(best.u);
    this.last = mode && { x, mode };
    return mode;
  }

  /** With nothing to integrate, the criterion is minus the log-likelihood, and its Hessian is at hand. */
  get exactHessian(): ((x: Float64Array) => Matrix) | undefined {
    const { problem, coordinates, held } = this;
    if (held.includes(0)) return undefined;
    return (x) =>
      coordinates.curvature(
        problem.pattern,
        problem.logLikelihood.expand(coordinates.outside(x), "observed").information,
      );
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
