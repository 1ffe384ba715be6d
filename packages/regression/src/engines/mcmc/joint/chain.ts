import type { Random } from "@partialpool/distributions";
import { dot, type SparseCholesky } from "@partialpool/linalg";
import { type NutsInfo, nutsState, nutsStep } from "@partialpool/samplers";
import { undetermined } from "../../undetermined.js";
import { reselect } from "../rescale.js";
import type { Law } from "./proposal.js";
import type { Probe } from "./sieve.js";
import type { StandIn } from "./stand-in.js";
import type { Frame, Point, Target } from "./target.js";

const MAX_RELUCTANCE = 50;

/** The log density of a point over that of its z under the stand-in. */
const logWeightOf = ({ logDensity, z }: Point): number => logDensity + 0.5 * dot(z, z);

/** A Markov chain on the posterior. Every move leaves it invariant, and returns how likely it was to be accepted. */
export class Chain {
  point: Point;
  /** If set, gains what each redraw learns of the density. */
  probes: Probe[] | undefined;
  /** The factor that the current point does not use, for proposals. */
  private spare: SparseCholesky;
  /** A third, for a path of proposals. */
  private scratch: SparseCholesky | undefined;
  /** The proposal's density at the last x that it was needed for. */
  private known: { x: Float64Array; proposal: Law; logDensity: number } | undefined;

  /** Starts at x with random coefficients. */
  constructor(
    readonly target: Target,
    private standIn: StandIn,
    x: Float64Array,
    readonly random: Random,
  ) {
    const { problem } = target;
    this.spare = problem.newFactor();
    const frame = target.frame(standIn, x, problem.newFactor());
    if (!frame) throw undetermined(problem.model);
    const centre = target.point(frame, new Float64Array(problem.model.size));
    if (!Number.isFinite(centre.logDensity)) throw undetermined(problem.model);
    // A draw from the stand-in can land where the true density is absurdly low: pull it in until it does not.
    let z = this.standardNormals();
    this.point = target.point(frame, z);
    while (!(this.point.logDensity >= centre.logDensity - 2 * z.length - 10)) {
      z = z.map((value) => value / 2);
      this.point = target.point(frame, z);
    }
  }

  /** The coefficients, then θ. */
  writeState(out: Float64Array): void {
    const { beta, frame } = this.point;
    out.set(beta);
    out.set(frame.penalisation.theta, beta.length);
  }

  /** Changes coordinates and stays at the same parameters. Returns the stand-in now in use. */
  adopt(standIn: StandIn): StandIn {
    const frame = this.target.frame(standIn, this.point.frame.x, this.spare);
    if (frame) {
      this.standIn = standIn;
      this.moveTo(this.target.point(frame, this.target.locate(frame, this.point.u)));
    }
    return this.standIn;
  }

  /** Proposes everything anew: x from `proposal`, and the coefficients from their stand-in law. */
  redraw(proposal: Law): number {
    const { z } = this.point;
    const fresh = this.standardNormals();
    return this.jump(proposal, fresh, 0.5 * (dot(fresh, fresh) - dot(z, z)));
  }

  /** How much likelier the chain is to stay at its coefficients than to accept fresh ones: 0 if the stand-in is exact. */
  reluctance(): number {
    const fresh = this.target.point(this.point.frame, this.standardNormals());
    const odds = Math.expm1(logWeightOf(this.point) - logWeightOf(fresh));
    return odds < MAX_RELUCTANCE ? Math.max(odds, 0) : MAX_RELUCTANCE;
  }

  /** Proposes x anew and carries the coefficients along. Unlike `redraw`, this works however many there are. */
  carry(proposal: Law): number {
    return this.jump(proposal, this.point.z, 0);
  }

  /** A random-walk step in one hyperparameter, with the coefficients carried along. */
  walk(index: number, step: number): number {
    const { frame, z } = this.point;
    const x = frame.x.with(index, frame.x[index] + step * this.random.normal());
    const candidate = this.candidate(x, z);
    return candidate ? this.decide(candidate, 0) : 0;
  }

  /**
   * A step in every hyperparameter, in random order, judged by the stand-in alone; then one decision
   * on the whole path by the true likelihood (Liu 2001). `onStep` hears each step's acceptance.
   */
  ramble(steps: ArrayLike<number>, onStep?: (index: number, acceptance: number) => void): number {
    const { target, random, standIn } = this;
    const { frame: start, z } = this.point;
    const surrogate = ({ logWeight, shift }: Frame): number => logWeight + 0.5 * dot(shift, shift);
    const keys = Float64Array.from(steps, () => random.uniform());
    this.scratch ??= target.problem.newFactor();
    let frame = start;
    for (const index of [...keys.keys()].sort((a, b) => keys[a] - keys[b])) {
      const next = target.frame(
        standIn,
        frame.x.with(index, frame.x[index] + steps[index] * random.normal()),
        this.scratch,
      );
      const acceptance = next ? Math.min(1, Math.exp(surrogate(next) - surrogate(frame))) || 0 : 0;
      onStep?.(index, acceptance);
      if (!next || random.uniform() >= acceptance) continue;
      frame = next;
      [this.spare, this.scratch] = [next.factor, this.spare];
    }
    return frame === start
      ? 1
      : this.decide(target.point(frame, z), surrogate(start) - surrogate(frame));
  }

  /** Proposes the coefficients anew from their stand-in law, at the same x. */
  refresh(): number {
    const { frame, z } = this.point;
    const fresh = this.standardNormals();
    return this.decide(this.target.point(frame, fresh), 0.5 * (dot(fresh, fresh) - dot(z, z)));
  }

  /** The Gibbs steps of the effects under selection, which leave the coefficients as they are. */
  reselect(): void {
    const { problem, hyperparameters } = this.target;
    if (hyperparameters.selections.length === 0) return;
    const { frame: old, beta, u } = this.point;
    const x = old.x.slice();
    reselect(problem, hyperparameters, x, beta, this.random);
    const frame = this.target.frame(this.standIn, x, this.spare);
    if (!frame) return;
    const moved = u.slice();
    for (const { first, coefficients } of problem.scales) {
      const [before, after] = [old, frame].map(({ penalisation }) => penalisation.theta[first]);
      if (before !== after) for (const j of coefficients) moved[j] *= before / after;
    }
    this.moveTo(this.target.point(frame, this.target.locate(frame, moved)));
  }

  /** A NUTS transition of the coefficients, which the frame preconditions. */
  glide(stepSize: number): NutsInfo {
    const { frame, z } = this.point;
    const density = (position: Float64Array, gradient: Float64Array): number =>
      this.target.point(frame, position, gradient).logDensity;
    const { state, info } = nutsStep(this.random, density, nutsState(density, z), {
      stepSize,
      maxDepth: 8,
    });
    this.point = this.target.point(frame, state.position);
    return info;
  }

  private jump(proposal: Law, z: Float64Array, logCorrection: number): number {
    const x = proposal.draw(this.random);
    const { x: here } = this.point.frame;
    if (this.known?.x !== here || this.known.proposal !== proposal)
      this.known = { x: here, proposal, logDensity: proposal.logDensity(here) };
    const logDensity = proposal.logDensity(x);
    const candidate = this.candidate(x, z);
    if (!candidate) return 0;
    if (this.probes && z !== this.point.z && Number.isFinite(candidate.logDensity))
      this.probes.push({ x, logDensity: logWeightOf(candidate) });
    const probability = this.decide(candidate, logCorrection + this.known.logDensity - logDensity);
    if (this.point.frame.x === x) this.known = { x, proposal, logDensity };
    return probability;
  }

  private candidate(x: Float64Array, z: Float64Array): Point | undefined {
    const frame = this.target.frame(this.standIn, x, this.spare);
    return frame && this.target.point(frame, z);
  }

  /** The Metropolis-Hastings decision. `logCorrection` is the log ratio of the proposal densities. */
  private decide(candidate: Point, logCorrection: number): number {
    if (!Number.isFinite(candidate.logDensity)) return 0;
    const probability = Math.min(
      1,
      Math.exp(candidate.logDensity - this.point.logDensity + logCorrection),
    );
    if (this.random.uniform() < probability) this.moveTo(candidate);
    return probability;
  }

  private moveTo(point: Point): void {
    if (point.frame !== this.point.frame) this.spare = this.point.frame.factor;
    this.point = point;
  }

  private standardNormals(): Float64Array {
    return this.random.normals(new Float64Array(this.spare.size));
  }
}
