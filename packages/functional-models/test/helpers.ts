import { binomial, Poisson, poisson, Random } from "@partialpool/distributions";
import { logistic } from "@partialpool/numerics";

export const estimates = (rows) => rows.map(({ estimate }) => estimate);

export const OUTCOMES = {
  yes: { family: binomial(), formula: "y ~ t" },
  count: { family: poisson(), formula: "y ~ t + x" },
  level: { formula: ["y ~ t", "sigma ~ x"] },
};

export function drawOutcome(k, eta, sigma, random) {
  if (k === 0) return Number(random.uniform() < logistic(eta));
  return k === 1 ? new Poisson({ mu: Math.exp(eta) }).draw(random) : eta + sigma * random.normal();
}

/** Three outcomes, each at its own few times, that share two scores. `eta` is the true location. */
export function sparseCurves(curves, seed = 1) {
  const random = new Random(seed, "curves");
  return Array.from({ length: curves }, (_, id) => {
    const [x, first, second] = [random.uniform(), random.normal(), 0.6 * random.normal()];
    return Object.keys(OUTCOMES).flatMap((outcome, k) =>
      Array.from({ length: 3 + random.integer(8) }, () => {
        const t = random.uniform();
        const [p1, p2] = [k === 1 ? -0.7 : 1, Math.SQRT2 * Math.cos(Math.PI * t)];
        const eta = t + (k === 1 ? 1 + x : 0) + first * p1 + second * p2;
        const y = drawOutcome(k, eta, Math.exp(x - 1.5), random);
        return { id, site: id % 10, outcome, t, x, p1, p2, y, eta };
      }),
    );
  }).flat();
}
