// One row of a multivariate model (Klein, Hothorn, Barbanti and Kneib 2022), without its log h′:
//   ℓ = −½ ‖Λ v‖² + Σ [log s_m + log w′_m] − ½ J log 2π,   v_m = s_m w_m,   w_m = Φ⁻¹(F(h_m)).
// s_m is σ_m in the marginal parameterisation, and 1 in the conditional one. The arguments are
// numbered h_1 … h_J, then the free entries of Λ.
import { type ProbabilityLink, probitLink, rowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { LOG_SQRT_2PI, normalLogDensity, normalQuantileOfLog } from "@partialpool/numerics";
import { Triangle } from "./triangle.js";

/** Φ⁻¹(F(h)), from the smaller tail. */
export function normalScore(
  link: Pick<ProbabilityLink, "logCdf" | "logSurvival">,
  h: number,
): number {
  if (link === probitLink || !Number.isFinite(h)) return h;
  return h < 0 ? normalQuantileOfLog(link.logCdf(h)) : -normalQuantileOfLog(link.logSurvival(h));
}

export class JointRow {
  private readonly triangle: Triangle;
  /** For each response: v, z = Λ v, r = Λᵀ z, dv/dh, and κ = d log w′ / dh with its derivative. */
  private readonly vectors: Float64Array[];
  /** For each free λ and response m: ∂ log s_m / ∂λ, and two mixed derivatives of −½ ‖Λ v‖². */
  private readonly logScaleSlopes: Float64Array[];
  private readonly partial: Float64Array[];
  private readonly total: Float64Array[];

  constructor(
    private readonly links: readonly ProbabilityLink[],
    private readonly marginal: boolean,
  ) {
    this.triangle = new Triangle(links.length);
    this.vectors = rowArrays(6, links.length);
    [this.logScaleSlopes, this.partial, this.total] = [0, 1, 2].map(() =>
      rowArrays(this.triangle.pairs.length, links.length),
    );
    this.updateScaleSlopes();
  }

  /** Returns ℓ, and writes entry `i` of each of its first derivatives. */
  value(
    h: readonly Float64Array[],
    lambdas: readonly Float64Array[],
    i: number,
    first: readonly Float64Array[],
  ): number {
    const { triangle, links, logScaleSlopes } = this;
    const { size: n, lambda, pairs } = triangle;
    const [v, z, r, slope, kappa, kappaSlope] = this.vectors;
    if (triangle.set(lambdas, i)) this.updateScaleSlopes();
    let sum = -n * LOG_SQRT_2PI;
    for (let m = 0; m < n; m++) {
      const s = this.marginal ? triangle.sd(m) : 1;
      const w = normalScore(links[m], h[m][i]);
      const logSlope = links[m].logDensity(h[m][i]) - normalLogDensity(w);
      const wSlope = Math.exp(logSlope);
      v[m] = s * w;
      slope[m] = s * wSlope;
      kappa[m] = links[m].logDensitySlope(h[m][i]) + w * wSlope;
      kappaSlope[m] = links[m].logDensityCurvature(h[m][i]) + wSlope * (wSlope + w * kappa[m]);
      z[m] = 0;
      for (let k = 0; k <= m; k++) z[m] += lambda[m * n + k] * v[k];
      sum += Math.log(s) + logSlope - 0.5 * z[m] * z[m];
    }
    for (let m = 0; m < n; m++) {
      r[m] = 0;
      for (let j = m; j < n; j++) r[m] += lambda[j * n + m] * z[j];
      first[m][i] = kappa[m] - r[m] * slope[m];
    }
    for (let a = 0; a < pairs.length; a++) {
      const j = pairs[a][0];
      let own = -z[j] * v[pairs[a][1]];
      for (let m = j; m < n; m++) own += (1 - r[m] * v[m]) * logScaleSlopes[a][m];
      first[n + a][i] = own;
    }
    return sum;
  }

  /** Writes the second derivatives of the row last given to `value`, at `out[pairIndex]`. */
  curvature(out: Float64Array): void {
    const { size: n, lambda, precision, pairs } = this.triangle;
    const [v, z, r, slope, kappa, kappaSlope] = this.vectors;
    for (let l = 0; l < n; l++) {
      for (let m = 0; m <= l; m++)
        out[pairIndex(l, m)] = -precision[l * n + m] * slope[l] * slope[m];
      out[pairIndex(l, l)] += kappaSlope[l] - r[l] * slope[l] * kappa[l];
    }
    for (let a = 0; a < pairs.length; a++) {
      const [j, k] = pairs[a];
      const t = this.logScaleSlopes[a];
      for (let l = 0; l < n; l++) {
        let own = -lambda[j * n + l] * v[k] - (l === k ? z[j] : 0);
        this.partial[a][l] = own;
        for (let m = j; m < n; m++) own -= precision[l * n + m] * v[m] * t[m];
        this.total[a][l] = own;
        out[pairIndex(n + a, l)] = slope[l] * (own - r[l] * t[l]);
      }
      for (let b = 0; b <= a; b++) {
        const direct = pairs[b][0] === j ? -v[k] * v[pairs[b][1]] : 0;
        out[pairIndex(n + a, n + b)] = this.marginal ? direct + this.throughScales(a, b) : direct;
      }
    }
  }

  /** What the dependence of σ on Λ adds to ∂²ℓ / ∂λ_a ∂λ_b, for b ≤ a. */
  private throughScales(a: number, b: number): number {
    const { size: n, inverse, covariance, pairs } = this.triangle;
    const v = this.vectors[0];
    const r = this.vectors[2];
    const j = pairs[a][0];
    const k = pairs[a][1];
    const p = pairs[b][0];
    const q = pairs[b][1];
    const ta = this.logScaleSlopes[a];
    const tb = this.logScaleSlopes[b];
    let sum = 0;
    for (let m = p; m < n; m++) {
      const mp = inverse[m * n + p];
      const second =
        (mp * inverse[q * n + j] * covariance[k * n + m] +
          inverse[m * n + j] *
            (inverse[k * n + p] * covariance[q * n + m] + mp * covariance[q * n + k])) /
          covariance[m * n + m] -
        2 * ta[m] * tb[m];
      sum +=
        v[m] * (this.partial[a][m] * tb[m] + ta[m] * this.total[b][m]) +
        (1 - r[m] * v[m]) * second -
        r[m] * v[m] * ta[m] * tb[m];
    }
    return sum;
  }

  private updateScaleSlopes(): void {
    if (!this.marginal) return;
    const { size: n, inverse, covariance, pairs } = this.triangle;
    for (const [a, [j, k]] of pairs.entries())
      for (let m = j; m < n; m++)
        this.logScaleSlopes[a][m] =
          (-inverse[m * n + j] * covariance[k * n + m]) / covariance[m * n + m];
  }
}
