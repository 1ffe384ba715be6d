import { type Distribution, LogNormal } from "@partialpool/distributions";
import { integrate, normalCdf } from "@partialpool/numerics";

const NEGLIGIBLE = 1e-7;

/**
 * The Gini coefficient of a law on [0, ∞): 1 − ∫ S(x)² dx / mean (Dorfman 1979), whose integrand dies
 * away twice as fast as the law's tail. NaN without a finite mean.
 */
export function gini(law: Distribution): number {
  if (law instanceof LogNormal) return 2 * normalCdf(law.sigma / Math.SQRT2) - 1;
  const { mean, support } = law;
  if (support.lower < 0 || !(mean > 0 && mean < Infinity)) return Number.NaN;
  if (support.discrete) {
    const start = law.quantile(NEGLIGIBLE ** 2);
    let area = start;
    for (let y = start, above = 1; above > NEGLIGIBLE; y++) {
      above = law.survival(y);
      area += above ** 2;
    }
    return 1 - area / mean;
  }
  // In units of the mean. The breaks show the rule where a narrow law falls from 1 to 0.
  const breaks = [0.001, 0.5, 0.999].map((p) => law.quantile(p) / mean);
  const { value, converged } = integrate(
    (t) => law.survival(t * mean) ** 2,
    0,
    support.upper / mean,
    { relativeTolerance: NEGLIGIBLE, breaks },
  );
  return converged ? 1 - value : Number.NaN;
}
