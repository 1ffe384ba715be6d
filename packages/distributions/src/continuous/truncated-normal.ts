import { type Bounds, Truncated } from "../derived/truncated.js";
import type { Random } from "../random.js";
import { Normal } from "./normal.js";
import type { MuSigma } from "./transformed-law.js";

/** A standard normal draw between a and b, for b ≥ |a|, by the rejection methods of Robert (1995). */
function standardDraw(random: Random, a: number, b: number): number {
  const nearest = Math.max(a, 0);
  if ((b - nearest) * (b + nearest) < 2) {
    for (;;) {
      const z = a + (b - a) * random.uniform();
      if (2 * random.exponential() > (z - nearest) * (z + nearest)) return z;
    }
  }
  if (a < 0) {
    for (;;) {
      const z = random.normal();
      if (z > a && z < b) return z;
    }
  }
  const rate = (a + Math.hypot(a, 2)) / 2;
  for (;;) {
    const z = a + random.exponential() / rate;
    if (z <= b && 2 * random.exponential() > (z - rate) ** 2) return z;
  }
}

/** A normal law kept between `lower` and `upper`, with quick draws however far out they lie. */
export class TruncatedNormal extends Truncated {
  readonly mu: number;
  readonly sigma: number;

  constructor({ mu, sigma, lower, upper }: MuSigma & Bounds) {
    super(new Normal({ mu, sigma }), { lower, upper });
    this.mu = mu;
    this.sigma = sigma;
  }

  override draw(random: Random): number {
    const { mu, sigma, support } = this;
    const a = (support.lower - mu) / sigma;
    const b = (support.upper - mu) / sigma;
    const z = b >= -a ? standardDraw(random, a, b) : -standardDraw(random, -b, -a);
    return this.withinBounds(mu + sigma * z);
  }
}
