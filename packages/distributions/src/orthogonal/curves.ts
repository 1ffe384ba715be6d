// The curves along which two parameters are orthogonal: dη₂/dη₁ = −I₁₂ / I₂₂ (Stadlmann 2021, eq. 4.10).
// The equation is the same on the scale of any links, and theirs is the one without bounds.
import { Dual } from "@partialpool/numerics";
import type { Family } from "../family.js";
import { predictorInformation } from "./information.js";
import { type Jet, tiledSurface, UNDEFINED } from "./surface.js";

/** A curve is named by w, the η₂ at which it crosses the anchor. NaN where a curve has left the family. */
export interface Curves {
  /** η₂ as a function of η₁ and w. */
  second(first: number, w: number): Jet;
  /** The w of the curve through a point. */
  through(first: number, second: number): number;
}

type Slope = (first: number, second: number) => number;

/** Their I₁₂ is zero everywhere. */
const ORTHOGONAL =
  /^(gaussian|log-normal|logistic|fisk|gamma|inverse-gaussian|negative-binomial|hurdle-.*)$/;
const LOCATION_SCALE = /^gumbel-(min|max)$/;

const STEP_TOLERANCE = 1e-11;
const MOST_STEPS = 1000;

function rungeKutta(slope: Slope, x: number, y: number, h: number): number {
  const k1 = slope(x, y);
  const k2 = slope(x + h / 2, y + (h * k1) / 2);
  const k3 = slope(x + h / 2, y + (h * k2) / 2);
  return y + (h * (k1 + 2 * k2 + 2 * k3 + slope(x + h, y + h * k3))) / 6;
}

/** Follows a curve from (from, y) to `to`, by classical Runge-Kutta steps whose error is judged by halving them. */
function follow(slope: Slope, from: number, start: number, to: number): number {
  let [x, y] = [from, start];
  // A first step that is too long would stray far from the curve, where tiles would be made in vain.
  let length = Math.min(Math.abs(to - from), 0.1 / Math.abs(slope(x, y)));
  for (let steps = 0; x !== to; steps++) {
    if (steps === MOST_STEPS || !(length > 1e-9 * Math.abs(to - from))) return Number.NaN;
    const last = length >= Math.abs(to - x);
    const h = last ? to - x : Math.sign(to - x) * length;
    const fine = rungeKutta(slope, x + h / 2, rungeKutta(slope, x, y, h / 2), h / 2);
    const error = (fine - rungeKutta(slope, x, y, h)) / 15;
    const excess = Math.abs(error) / (STEP_TOLERANCE * Math.max(1, Math.abs(y)));
    if (excess <= 1) [x, y] = [last ? to : x + h, fine + error];
    length = Math.abs(h) * Math.min(3, Math.max(0.1, 0.9 * excess ** -0.2 || 0));
  }
  return y;
}

/** Any location-scale family has σ = ω₂ + c (μ − a), for a constant c. */
function straightLines(slope: Slope, anchor: number): Curves {
  const c = slope(anchor, 0);
  return {
    second(first, w) {
      const [mu, logOmega] = Dual.variables([first, w]);
      const eta = logOmega.exp().add(mu.sub(anchor).mul(c)).log();
      if (!Number.isFinite(eta.value)) return UNDEFINED;
      return {
        value: eta.value,
        gradient: [eta.gradient(0), eta.gradient(1)],
        hessian: [eta.hessian(0, 0), eta.hessian(0, 1), eta.hessian(1, 1)],
      };
    },
    through: (first, second) => Math.log(Math.exp(second) - c * (first - anchor)),
  };
}

/** `anchor` is on the scale of the first predictor. */
export function orthogonalCurves(family: Family, anchor: number, trials?: number): Curves {
  if (ORTHOGONAL.test(family.id))
    return {
      second: (_, w) => ({ value: w, gradient: [0, 1], hessian: [0, 0, 0] }),
      through: (_, second) => second,
    };
  const information = predictorInformation(family, trials);
  const exact: Slope = (first, second) => {
    const [, cross, own] = information.at([first, second]);
    return -cross / own;
  };
  if (LOCATION_SCALE.test(family.id)) return straightLines(exact, anchor);

  // A predictor with the outcome's units is measured in standard errors of one observation.
  const hasUnits = ["identity", "inverse", "sqrt"].includes(family.parameters[0].link.name);
  const tiling = {
    origin: anchor,
    width: (y: number): number => (hasUnits ? information.at([anchor, y])[0] ** -0.5 : 1),
  };
  const field = tiledSurface({
    ...tiling,
    sample: (xs, y) => xs.map((x) => exact(x, y)),
    tolerance: (width) => 1e-9 / Math.min(width, 1e9),
  });
  const slope: Slope = information.closed ? exact : (first, second) => field(first, second).value;
  return {
    second: tiledSurface({
      ...tiling,
      sample(xs, w) {
        const values: number[] = [];
        const outward = [...xs.keys()].sort(
          (a, b) => Math.abs(xs[a] - anchor) - Math.abs(xs[b] - anchor),
        );
        const reached = [-1, 1].map(() => ({ x: anchor, y: w }));
        for (const k of outward) {
          const side = Number(xs[k] > anchor);
          values[k] = follow(slope, reached[side].x, reached[side].y, xs[k]);
          reached[side] = { x: xs[k], y: values[k] };
        }
        return values;
      },
      tolerance: () => 1e-8,
    }),
    through: (first, second) => follow(slope, first, second, anchor),
  };
}
