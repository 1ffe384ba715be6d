// Finding and checking the first point of a chain.
import type { Random } from "@partialpool/distributions";
import type { LogDensity } from "../kernels/nuts.js";

const ATTEMPTS = 100;

/** A point with finite log density and gradient, uniform between −2 and 2 in each coordinate. */
export function randomStart(random: Random, target: LogDensity, size: number): Float64Array {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const position = Float64Array.from({ length: size }, () => 4 * random.uniform() - 2);
    const gradient = new Float64Array(size);
    if (Number.isFinite(target(position, gradient)) && gradient.every(Number.isFinite))
      return position;
  }
  throw new RangeError(
    `The log density was not finite at any of ${ATTEMPTS} random points between −2 and 2. Give a start.`,
  );
}

/**
 * Throws if the gradient disagrees with central differences at every step size tried. A wrong
 * gradient does not bias NUTS, but makes it crawl, with no sign of why.
 */
export function checkGradient(
  target: LogDensity,
  position: Float64Array,
  names: readonly string[],
): void {
  const gradient = new Float64Array(position.length);
  const value = target(position, gradient);
  if (!Number.isFinite(value)) return;
  const spare = gradient.slice();
  const at = (j: number, x: number): number => target(position.with(j, x), spare.fill(0));
  // At most a hundred or so coordinates, spread over them all, keep the check cheap.
  const stride = Math.ceil(position.length / 100);
  for (let j = 0; j < position.length; j += stride) {
    const slopes: number[] = [];
    const agrees = [1e-5, 1e-7, 1e-3, 1e-9, 1e-11].some((share) => {
      const step = share * Math.max(1, Math.abs(position[j]));
      const slope = (at(j, position[j] + step) - at(j, position[j] - step)) / (2 * step);
      slopes.push(slope);
      const rounding = (1e-13 * Math.max(1, Math.abs(value))) / Math.max(step, 1e-5);
      return Math.abs(slope - gradient[j]) <= 1e-3 * Math.abs(gradient[j]) + rounding;
    });
    if (agrees || !slopes.some(Number.isFinite)) continue;
    throw new RangeError(
      `The gradient for ${names[j]} is ${gradient[j]} at the start, but differences give ${slopes.find(Number.isFinite)}. Correct it, use a sampler that needs none, or set checkGradient to false.`,
    );
  }
}
