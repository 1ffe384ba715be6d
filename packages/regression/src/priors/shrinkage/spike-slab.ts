// The normal beta prime spike and slab (Klein et al. 2021). An effect has β ~ N(0, τ² I) in its
// whitened basis, with τ ~ N(0, r_δ ψ²), ψ² ~ IG(a, b) and δ ~ Bernoulli(ω); r_δ is 1 or r.
// Given δ, τ is Student's t, so the latent variables integrate out and a state holds only τ.
import { GeneralisedInverseGaussian, type Random, StudentT } from "@partialpool/distributions";
import { integrate, logAddExp, logBeta, logistic, logit } from "@partialpool/numerics";
import type { SelectedEffect, Selection } from "./settings.js";

type Hyperparameters = Pick<SelectedEffect, "a" | "b" | "r">;

/** log p(τ | δ) up to a constant that depends on a and b, for r_δ = `ratio`. */
function logComponent(tau: number, { a, b }: Hyperparameters, ratio: number): number {
  return -0.5 * Math.log(ratio) - (a + 0.5) * Math.log1p((tau * tau) / (2 * ratio * b));
}

const logBayesFactor = (tau: number, effect: Hyperparameters): number =>
  logComponent(tau, effect, 1) - logComponent(tau, effect, effect.r);

/** The joint law of the τ that share an ω. */
export class SelectionLaw {
  /** The log prior probability of one pattern of δ, by how many it includes. */
  private readonly patterns: readonly number[];

  constructor(readonly selection: Selection) {
    const { effects, omega, a0, b0 } = selection;
    const all = effects.length;
    this.patterns = Array.from({ length: all + 1 }, (_, k) =>
      omega === undefined
        ? logBeta(a0 + k, b0 + all - k)
        : k * Math.log(omega) + (all - k) * Math.log1p(-omega),
    );
  }

  /** Up to a constant. */
  logDensity(taus: readonly number[]): number {
    return this.countWeights(taus).reduce((total, weight) => logAddExp(total, weight));
  }

  /** P(δ = 1 | τ, ω) of each effect at a draw of ω. Its average is the inclusion probability. */
  inclusion(taus: readonly number[], random: Random): number[] {
    const odds = this.drawLogOdds(taus, random);
    return this.selection.effects.map((effect, j) =>
      logistic(odds + logBayesFactor(taus[j], effect)),
    );
  }

  /** The paper's Gibbs steps: ω, δ and ψ² given τ, and then τ given those and Σβ² of `counts` coefficients. */
  update(
    taus: readonly number[],
    squares: readonly number[],
    counts: readonly number[],
    random: Random,
  ): number[] {
    return this.inclusion(taus, random).map((probability, j) => {
      const { a, b, r } = this.selection.effects[j];
      const ratio = random.uniform() < probability ? 1 : r;
      const psiSquared = (b + taus[j] ** 2 / (2 * ratio)) / random.gamma(a + 0.5);
      const law = new GeneralisedInverseGaussian({
        lambda: (1 - counts[j]) / 2,
        chi: Math.max(squares[j], Number.MIN_VALUE),
        psi: 1 / (ratio * psiSquared),
      });
      return Math.sqrt(law.draw(random));
    });
  }

  /** log p(τ, Σδ = k) for each k, by multiplying out the product of the mixtures. */
  private countWeights(taus: readonly number[]): number[] {
    const sums = [0];
    this.selection.effects.forEach((effect, j) => {
      const [spike, slab] = [effect.r, 1].map((ratio) => logComponent(taus[j], effect, ratio));
      sums.push(sums[j] + slab);
      for (let k = j; k > 0; k--) sums[k] = logAddExp(sums[k] + spike, sums[k - 1] + slab);
      sums[0] += spike;
    });
    return sums.map((value, k) => value + this.patterns[k]);
  }

  private drawLogOdds(taus: readonly number[], random: Random): number {
    const { omega, a0, b0 } = this.selection;
    if (omega !== undefined) return logit(omega);
    // The largest of log weights plus Gumbel noise is a draw from them.
    const noisy = this.countWeights(taus).map((weight) => weight - Math.log(random.exponential()));
    const k = noisy.indexOf(Math.max(...noisy));
    return Math.log(random.gamma(a0 + k) / random.gamma(b0 + taus.length - k));
  }
}

export interface SpikeSlabMarginal {
  /** Of an effect's whitened coefficients, for which βᵀKβ is their sum of squares. It is infinite at zero. */
  density(coefficients: ArrayLike<number>): number;
  draw(random: Random, coefficients: number): Float64Array;
}

/** The prior of one effect, with τ integrated out. `omega` is the weight of the slab: by default ½. */
export function spikeSlabMarginal({
  a,
  b,
  r,
  omega = 0.5,
}: Hyperparameters & { readonly omega?: number }): SpikeSlabMarginal {
  const [spike, slab] = [r, 1].map(
    (ratio) => new StudentT({ mu: 0, sigma: Math.sqrt((ratio * b) / a), nu: 2 * a }),
  );
  return {
    density(coefficients) {
      const { length } = coefficients;
      const norm = Math.hypot(...Array.from(coefficients));
      if (norm === 0) return Infinity;
      // Over s = log(τ / |β|), where the normal factor has its peak near 0.
      const integrand = (s: number): number => {
        const tau = norm * Math.exp(s);
        const normal = -0.5 * Math.exp(-2 * s) - (length / 2) * Math.log(2 * Math.PI);
        const mixture = omega * slab.density(tau) + (1 - omega) * spike.density(tau);
        return 2 * mixture * Math.exp(normal + (1 - length) * (s + Math.log(norm)));
      };
      const peak = -0.5 * Math.log(length);
      return (
        integrate(integrand, peak - 6, peak).value + integrate(integrand, peak, peak + 60).value
      );
    },
    draw(random, coefficients) {
      const tau = (random.uniform() < omega ? slab : spike).draw(random);
      return random.normals(new Float64Array(coefficients)).map((z) => tau * z);
    },
  };
}
