// A kernel with a classic mistake, which calibration must catch.
import { Random } from "@partialpool/distributions";
import { type Calibration, calibrate } from "@partialpool/inference";

const [ROWS, THINNING, DRAWS] = [2, 20, 19];

/** A random walk in log σ for normal data with σ ~ exponential(1). It is right only with the `jacobian`. */
export function calibrateWalk(
  replicates: number,
  { jacobian }: { jacobian: boolean },
): Promise<Calibration> {
  return calibrate({
    replicates,
    simulate(random) {
      const sigma = random.exponential();
      return {
        data: Array.from({ length: ROWS }, () => sigma * random.normal()),
        truth: { sigma },
      };
    },
    fit(data, seed) {
      const random = new Random(seed);
      const squares = data.reduce((total, y) => total + y * y, 0);
      const logDensity = (s: number): number =>
        (Number(jacobian) - ROWS) * s - Math.exp(s) - squares / (2 * Math.exp(2 * s));
      let s = 0.5 * Math.log(squares / ROWS);
      const values = Float64Array.from({ length: THINNING * DRAWS }, () => {
        const next = s + 1.5 * random.normal();
        if (Math.log(random.uniform()) < logDensity(next) - logDensity(s)) s = next;
        return Math.exp(s);
      });
      return { names: ["sigma"], chains: 1, iterations: values.length, values };
    },
  });
}
