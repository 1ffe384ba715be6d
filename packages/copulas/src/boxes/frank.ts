import { type Box, type BoxSlopes, emptySlopes, ofLog } from "./box.js";

/**
 * A box of uniform variables under the exchangeable Frank copula, as the signed sum of
 * C = −log(1 + w) / θ over its corners, where w = Π (exp(−θuⱼ) − 1) / (exp(−θ) − 1)^(d − 1).
 * θ is not 0, and is positive for more than two variables. The cost doubles with each variable.
 */
export function frankBox(box: Box, theta: number): BoxSlopes {
  const size = box.lower.length;
  const slopes = emptySlopes(size, 1);
  const whole = Math.expm1(-theta);
  const [lower, upper] = [box.lower, box.upper].map((limits) =>
    limits.map((u) => ({
      u,
      factor: Math.expm1(-theta * u) / whole,
      rate: 1 / Math.expm1(theta * u),
    })),
  );
  const wholeRate = 1 / Math.expm1(theta);
  let total = 0;
  for (let corner = 0; corner < 2 ** size; corner++) {
    let w = whole;
    let sign = 1;
    for (let j = 0; j < size; j++) {
      const low = (corner >> j) & 1;
      w *= (low ? lower : upper)[j].factor;
      if (low) sign = -sign;
    }
    if (w === 0) continue;
    const value = (-sign * Math.log1p(w)) / theta;
    const pull = (-sign * w) / (1 + w);
    let growth = -(size - 1) * wholeRate;
    for (let j = 0; j < size; j++) {
      const low = (corner >> j) & 1;
      const { u, rate } = (low ? lower : upper)[j];
      (low ? slopes.lower : slopes.upper)[j] += pull * rate;
      growth += u * rate;
    }
    slopes.dependence[0] += (pull * growth - value) / theta;
    total += value;
  }
  return ofLog(total, slopes);
}
