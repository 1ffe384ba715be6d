// A Gibbs sampler for the R2D2M2 prior. That of Aguilar and Bürkner (2023, appendix B.2) halves χ,
// holds only if a₁ is the sum of the concentrations, and draws τ² before φ; this one mends all three.
// It also moves τ², σ and the intercept with the coefficients integrated out, since thousands of
// coefficients would otherwise pin τ² down.
import { GeneralisedInverseGaussian, type Random } from "@partialpool/distributions";
import type { LinearTerm } from "@partialpool/formula";
import { matrix } from "@partialpool/linalg";
import { softplus, sum } from "@partialpool/numerics";
import { StepSizeAdapter, sliceStep } from "@partialpool/samplers";
import { pick } from "@partialpool/tables/internal";
import type { Model } from "../../../model/model.js";
import { type Scale, scalesOf } from "../../../model/scales.js";
import { drawShares, shapesOf } from "../../../priors/shrinkage/r2d2m2.js";
import type { VarianceSharing } from "../../../priors/shrinkage/settings.js";
import { undetermined } from "../../undetermined.js";
import type { Setup } from "../setup.js";
import type { Sweeper } from "../walker.js";
import { type Integrator, integratorOf, type LinearModel, type Marginal } from "./marginal.js";

const TINY = 1e-290;

/** Rows are scaled by their weights, slopes centred, and every column divided by its sd. Column 0 stays empty. */
function linearModelOf({ model, priorOnly }: Setup, sds: Float64Array): LinearModel {
  const { rows, observations, blocks, starts } = model;
  const [offset, logSd] = rows.offsets;
  const one = new Float64Array(rows.count).map((_, i) =>
    priorOnly ? 0 : Math.sqrt(observations.multipliers?.[i] ?? 1) * Math.exp(-(logSd?.[i] ?? 0)),
  );
  const { moments } = blocks[0].term as LinearTerm;
  const columns = rows.loadings
    .filter(({ predictor }) => predictor === 0)
    .map(({ width, values, index, start: distinctStart }, k) => {
      const start = pick(distinctStart, index);
      const dense = matrix(width, rows.count);
      for (let j = k === 0 ? 1 : 0; j < width; j++) {
        const centre = k === 0 ? moments[j].mean : 0;
        for (let i = 0; i < rows.count; i++)
          dense.data[j + i * width] =
            (one[i] * (values[index[i] * width + j] - centre)) / sds[start[i] + j];
      }
      return { values: dense, start };
    });
  const y = observations.response.columns[0].map(
    (value, i) => one[i] * (value - (offset?.[i] ?? 0) - starts[0].centre),
  );
  return { columns, size: sds.length, y, one };
}

export class R2D2M2Sampler implements Sweeper {
  private readonly model: Model;
  private readonly prior: VarianceSharing;
  private readonly scales: readonly Scale[];
  /** The term of each coefficient, or −1 for the intercept. */
  private readonly termOf: Int32Array;
  /** The sd of each coefficient's covariate. */
  private readonly sds: Float64Array;
  private readonly integrate: Integrator;
  private readonly count: number;
  /** The terms with several coefficients. */
  private readonly varying: readonly number[];
  /** α less half the coefficients of each term. */
  private readonly shapes: Float64Array;
  private readonly steps = [new StepSizeAdapter(0.5, 0.4), new StepSizeAdapter(0.5, 0.4)];
  private shares: Float64Array;
  private tauSquared: number;
  /** The predictor at the covariates' means, less the model's starting value. */
  private intercept = 0;
  private logSigma: number;
  /** θ / σ */
  private relative: Float64Array;

  constructor(
    private readonly setup: Setup,
    private readonly random: Random,
  ) {
    const { model, priorOnly } = setup;
    this.model = model;
    this.prior = model.shrinkage?.r2d2m2 as VarianceSharing;
    this.scales = scalesOf(model);
    this.relative = new Float64Array(model.size - 1);
    this.termOf = new Int32Array(model.size - 1).fill(-1);
    for (const [k, { coefficients }] of this.scales.entries())
      for (const j of coefficients) this.termOf[j] = k;
    this.sds = this.rootsOf(this.prior.variances);
    this.integrate = integratorOf(linearModelOf(setup, this.sds));
    this.shapes = Float64Array.from(
      this.scales,
      ({ coefficients }) => this.prior.concentration - coefficients.length / 2,
    );
    this.varying = [...this.scales.keys()].filter((k) => this.scales[k].coefficients.length > 1);
    const { multipliers } = model.observations;
    this.count = priorOnly ? 0 : multipliers ? sum(multipliers) : model.rows.count;
    this.shares = new Float64Array(this.scales.length).fill(1 / this.scales.length);
    this.tauSquared = Math.exp(random.normal());
    this.logSigma = model.starts[1].centre - random.uniform();
  }

  sweep(tuning: boolean): void {
    if (this.setup.priorOnly) {
      const { shares, tauSquared } = drawShares(this.prior, this.scales.length, this.random);
      [this.shares, this.tauSquared] = [shares, Math.min(Math.max(tauSquared, TINY), 1 / TINY)];
    } else if (this.relative.some((value) => value !== 0)) this.reshare();
    const marginal = this.moveShare(
      this.moveIntegrated(this.integrate(this.rootsOf(this.shares)), tuning),
    );
    const roots = this.rootsOf(this.shares);
    const standard = marginal.draw(this.intercept, Math.exp(this.logSigma), this.random);
    const tau = Math.sqrt(this.tauSquared);
    this.relative = standard.map((value, j) => tau * roots[j] * value);
  }

  writeState(out: Float64Array): void {
    const { model, relative, sds, shares, prior } = this;
    const sigma = Math.exp(this.logSigma);
    for (let j = 1; j < relative.length; j++) out[j] = (sigma * relative[j]) / sds[j];
    out[0] = (model.blocks[0].term as LinearTerm).moments.reduce(
      (level, { mean }, j) => (j > 0 ? level - mean * out[j] : level),
      model.starts[0].centre + this.intercept,
    );
    out[model.size - 1] = this.logSigma;
    for (let k = 0; k < shares.length; k++)
      out[model.size + k] = sigma * Math.sqrt((shares[k] * this.tauSquared) / prior.variances[k]);
  }

  /** For each coefficient, the square root of its term's value. */
  private rootsOf(perTerm: Float64Array): Float64Array {
    const values = new Float64Array(this.relative.length);
    for (let j = 1; j < values.length; j++) values[j] = Math.sqrt(perTerm[this.termOf[j]]);
    return values;
  }

  /** Given φ, with the coefficients integrated out, in the logs of σ and τ². */
  private logDensity(
    { logDeterminant, squares }: Marginal,
    intercept: number,
    logSigma: number,
    logTauSquared: number,
  ): number {
    const [a1, a2] = shapesOf(this.prior);
    const [ofIntercept, ofSigma] = this.setup.coefficientPriors;
    return (
      ofIntercept.prior.logDensity(this.model.starts[0].centre + intercept) +
      ofSigma.prior.logDensity(Math.exp(logSigma)) -
      (this.count - 1) * logSigma -
      0.5 * (logDeterminant + squares(intercept) * Math.exp(-2 * logSigma)) -
      (a1 * softplus(-logTauSquared) + a2 * softplus(logTauSquared))
    );
  }

  private moveIntegrated(at: ReturnType<Integrator>, tuning: boolean): Marginal {
    const { random } = this;
    let s = Math.log(this.tauSquared);
    let marginal = at(Math.exp(s / 2));
    if (!marginal) throw undetermined(this.model);
    // One step holds σ. The other holds σ τ, the ridge along which wide data say little.
    for (const [along, adapter] of this.steps.entries()) {
      const move = (tuning ? adapter.current : adapter.final) * random.normal();
      const [logSigma, other] = [this.logSigma - (along * move) / 2, at(Math.exp((s + move) / 2))];
      const gain = other
        ? this.logDensity(other, this.intercept, logSigma, s + move) -
          this.logDensity(marginal, this.intercept, this.logSigma, s)
        : -Infinity;
      if (tuning) adapter.update(Math.min(1, Math.exp(gain)) || 0);
      if (other && Math.log(random.uniform()) < gain)
        [marginal, s, this.logSigma] = [other, s + move, logSigma];
    }
    const kept = marginal;
    const { spread } = this.model.starts[0];
    this.intercept = sliceStep(
      random,
      (value) => this.logDensity(kept, value, this.logSigma, s),
      this.intercept,
      { width: spread },
    );
    this.logSigma = sliceStep(
      random,
      (value) => this.logDensity(kept, this.intercept, value, s),
      this.logSigma,
    );
    this.tauSquared = Math.exp(s);
    return kept;
  }

  /**
   * A step in log λ of one varying term, again with the coefficients integrated out. Given them, a
   * variance near zero hardly moves. Steps are short or long, since its posterior may be either.
   */
  private moveShare(marginal: Marginal): Marginal {
    const { random, varying, shares, tauSquared, intercept, logSigma } = this;
    if (varying.length === 0) return marginal;
    const k = varying[random.integer(varying.length)];
    const move = (random.uniform() < 0.5 ? 0.5 : 4) * random.normal();
    const lambdas = shares.with(k, shares[k] * Math.exp(move));
    const growth = sum(lambdas);
    const moved = lambdas.map((lambda) => lambda / growth);
    const other =
      moved[k] > TINY && this.integrate(this.rootsOf(moved))(Math.sqrt(tauSquared * growth));
    if (!other) return marginal;
    // In the logs of the λ, the Dirichlet law and its Jacobian are Π φ^α.
    const gain =
      this.prior.concentration * (move - shares.length * Math.log(growth)) +
      this.logDensity(other, intercept, logSigma, Math.log(tauSquared * growth)) -
      this.logDensity(marginal, intercept, logSigma, Math.log(tauSquared));
    if (!(Math.log(random.uniform()) < gain)) return marginal;
    [this.shares, this.tauSquared] = [moved, tauSquared * growth];
    return other;
  }

  /**
   * Given ξ, where τ² ~ Gamma(a₁, ξ) and ξ ~ Gamma(a₂, 1), the λ have a density proportional to
   * Π λ^(α − 1) (Σλ)^(a₁ − α₀) exp(−ξ Σλ). A gamma variable w turns a negative power of the sum into
   * an exponential, which leaves them independent; a positive power goes into a Metropolis ratio.
   */
  private reshare(): void {
    const { random, scales, relative, tauSquared } = this;
    const [a1, a2] = shapesOf(this.prior);
    const excess = scales.length * this.prior.concentration - a1;
    const xi = random.gamma(a1 + a2) / (1 + tauSquared);
    const w = excess > 0 ? random.gamma(excess) / tauSquared : 0;
    const draw = (lambda: number, chi: number, rate: number): number =>
      Math.max(
        TINY,
        new GeneralisedInverseGaussian({ lambda, chi, psi: Math.max(TINY, 2 * rate) }).draw(random),
      );
    const chis = new Float64Array(scales.length).fill(TINY);
    for (let j = 1; j < relative.length; j++) chis[this.termOf[j]] += relative[j] * relative[j];
    const lambdas = chis.map((chi, k) => draw(this.shapes[k], chi, xi + w));
    const total = sum(lambdas);
    if (excess >= 0 || random.uniform() < (total / tauSquared) ** -excess)
      this.shares = lambdas.map((lambda) => lambda / total);
    const weighted = chis.reduce((all, chi, k) => all + chi / this.shares[k], 0);
    this.tauSquared = draw(a1 - (relative.length - 1) / 2, weighted, xi);
  }
}
