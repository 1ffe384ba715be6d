import { addScaled, type Matrix, type SparseCholesky } from "@partialpool/linalg";
import { findMode, type Mode, penalisedGradient } from "../../algebra/mode.js";
import { Penalisation } from "../../algebra/penalisation.js";
import type { Problem } from "../../algebra/problem.js";
import { pilot } from "../em/iteration.js";
import { wideAnchors } from "../start.js";
import { Coordinates } from "./coordinates.js";
import { criterion, criterionGradient } from "./criterion.js";
import { scoreNear } from "./local-model.js";

/** Within this distance in x, the last factor of H is good enough for a first Newton step. */
const NEAR = 0.3;

interface Visit {
  readonly x: Float64Array;
  readonly mode: Mode;
}

/** The Laplace criterion as a function of the optimiser's variables. */
export class Surface {
  readonly coordinates: Coordinates;
  /** The factor of H at the last mode found. */
  readonly factor: SparseCholesky;
  /** The lowest point so far. Each search for a mode starts from it, or at first from the pilot's. */
  private best: (Visit & { value: number }) | undefined;
  private last: Visit | undefined;
  private readonly pilotU: Float64Array;

  constructor(
    readonly problem: Problem,
    readonly held: Uint8Array,
    start?: Float64Array,
  ) {
    const rough = pilot(problem, wideAnchors(problem), start);
    this.coordinates = new Coordinates(problem, rough, held);
    this.factor = rough.factor;
    this.pilotU = rough.mode.u.map((value, j) => (held[j] ? 0 : value));
  }

  /** One Newton step from `u` towards the mode at x, with the factor as it stands. A step very `near` a mode takes the score from its expansion. */
  follow(x: Float64Array, u: Float64Array, near?: Mode): Pick<Mode, "u" | "beta" | "penalisation"> {
    const { problem, coordinates, held } = this;
    const outside = coordinates.outside(x);
    const penalisation = new Penalisation(problem, coordinates.theta(x), { held });
    const beta = penalisation.coefficients(u, outside);
    const score = near ? scoreNear(problem, near, beta) : new Float64Array(u.length);
    if (!near) problem.logLikelihood.at(beta, score);
    const moved = addScaled(
      u.slice(),
      1,
      this.factor.solve(penalisedGradient(penalisation, u, score)),
    );
    return { u: moved, beta: penalisation.coefficients(moved, outside), penalisation };
  }

  modeAt(x: Float64Array): Mode | undefined {
    const { problem, coordinates, factor, held, last, best } = this;
    const isHere = (visit?: Visit): visit is Visit =>
      Boolean(visit?.x.every((value, k) => value === x[k]));
    if (isHere(last)) return last.mode;
    // Where H is all but singular, a second search need not find the same mode again.
    if (isHere(best) && best.mode.penalisation.factor(best.mode.information, factor)) {
      this.last = best;
      return best.mode;
    }
    const from = (this.best ?? this.last)?.mode.u ?? this.pilotU;
    const near =
      problem.noise === undefined &&
      this.last?.x.every((value, k) => Math.abs(value - x[k]) < NEAR);
    const penalisation = new Penalisation(problem, coordinates.theta(x), { held });
    const search = (start: Float64Array): Mode | undefined =>
      findMode(problem, penalisation, {
        from: start,
        outside: coordinates.outside(x),
        factor,
        curvature: "observed",
        tolerance: 1e-15,
      });
    const mode =
      (near ? search(this.follow(x, this.follow(x, from).u).u) : undefined) ?? search(from);
    this.last = mode && { x, mode };
    return mode;
  }

  get lowest(): { x: Float64Array; value: number } | undefined {
    return this.best && { x: this.best.x, value: this.best.value };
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
    if (value < (this.best?.value ?? Number.POSITIVE_INFINITY)) this.best = { x, mode, value };
    if (gradient)
      this.coordinates.pullBack(x, criterionGradient(this.problem, mode, this.factor), gradient);
    return value;
  }
}
