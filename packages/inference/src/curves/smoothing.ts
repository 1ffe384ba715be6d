import type { Fit } from "@partialpool/regression";
import type { BandOptions } from "./band.js";
import { findCurve, pointsOf } from "./curve.js";

export interface CurveSmoothing {
  readonly term: string;
  readonly adaptive: boolean;
  readonly points: readonly {
    readonly x: number;
    /** τ(x), the standard deviation of the penalised coefficients near x. */
    readonly sd: number;
    /** σ²/τ(x)² for the mean of a Gaussian model with one σ, and otherwise 1/τ(x)². */
    readonly lambda: number;
  }[];
}

/** Between values at equal steps from 0 to 1, and level beyond them. */
function interpolate(values: readonly number[], position: number): number {
  const place = Math.max(0, Math.min(1, position)) * (values.length - 1);
  const left = Math.floor(place);
  return values[left] + (place - left) * (values[Math.ceil(place)] - values[left]);
}

/** The smoothing parameter λ(x) along a curve, if it has a penalty. It is constant unless adaptive. */
export function curveSmoothing(
  fit: Fit,
  term: string,
  { at = 100 }: Pick<BandOptions, "at"> = {},
): CurveSmoothing | undefined {
  const curve = findCurve(fit, term);
  const { local, penalties, label, basis } = curve.term;
  if (penalties.length === 0) return undefined;
  const tau = fit.parameter(`${curve.prefix}sd(${label})`).estimate;
  const isGaussianMean = fit.family.id === "gaussian" && curve.prefix === "";
  const sigma =
    fit.parameters.find(({ name }) => isGaussianMean && name === "sigma")?.estimate ?? 1;
  const [lower, upper] = "range" in basis ? basis.range : curve.range;
  return {
    term: curve.name,
    adaptive: local !== undefined,
    points: Array.from(pointsOf(curve, at), (x) => {
      const logRatio = interpolate(local?.logRatios ?? [0], (x - lower) / (upper - lower));
      const sd = tau * Math.exp(logRatio / 2);
      return { x, sd, lambda: (sigma / sd) ** 2 };
    }),
  };
}
