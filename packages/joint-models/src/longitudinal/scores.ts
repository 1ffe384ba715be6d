import type { Distribution } from "@partialpool/distributions";
import { normalQuantile, normalQuantileOfLog } from "@partialpool/numerics";
import { InputError, type Table } from "@partialpool/tables";
import type { Series } from "./margins.js";

/** Φ⁻¹ of F(y−) and of F(y) for every row of the table: equal where F is continuous, and NaN at gaps. */
export interface Scores {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The sum of the log densities of the continuous outcomes. */
  readonly logDensity: number;
  readonly clamped: number;
}

function normalScore(law: Distribution, y: number): number {
  const log = law.logCdf(y);
  return log < -Math.LN2 ? normalQuantileOfLog(log) : -normalQuantileOfLog(law.logSurvival(y));
}

/** F is kept between `clamp` and 1 − `clamp`, except at the ends of a mass that reach 0 or 1. */
export function scoresOf(
  { name, rows, values, law: lawOf }: Series,
  table: Table,
  clamp: number,
): Scores {
  const lower = new Float64Array(table.rows).fill(Number.NaN);
  const upper = lower.slice();
  const limit = -normalQuantile(clamp);
  const kept = (z: number): number =>
    Number.isFinite(z) ? Math.min(Math.max(z, -limit), limit) : z;
  let [logDensity, clamped] = [0, 0];
  rows.forEach((row, i) => {
    const [law, y] = [lawOf(i), values[i]];
    const isMass = law.logMass(y) > -Infinity;
    const log = law.logDensity(y);
    const to = normalScore(law, y);
    const from = !isMass ? to : y <= law.support.lower ? -Infinity : normalScore(law, y - 1);
    if (log === -Infinity || !(isMass ? from < to : Number.isFinite(to)))
      throw new InputError(
        `${name} is ${y} in ${table.locate(row)}, which its margin rules out. Check the value and the family.`,
      );
    if (!isMass) logDensity += log;
    const closes = isMass && kept(from) === kept(to);
    [lower[row], upper[row]] = closes ? [from, to] : [kept(from), kept(to)];
    if (lower[row] !== from || upper[row] !== to) clamped++;
  });
  return { lower, upper, logDensity, clamped };
}
