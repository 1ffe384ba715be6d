// The R2D2M2 prior (Aguilar and Bürkner 2023) on simulated data: 100 predictors for 80 rows in 8
// groups, of which three matter. Independent priors would all but assume an R² of 1.
import { Random } from "@partialpool/distributions";
import { predictiveScores, varianceShares } from "@partialpool/inference";
import { fit, mcmc } from "@partialpool/regression";

const random = new Random(1);
const levels = random.normals(new Float64Array(8));

function simulate(rows: number): Record<string, Float64Array> {
  const x = Array.from({ length: 100 }, () => random.normals(new Float64Array(rows)));
  const g = new Float64Array(rows).map((_, i) => i % levels.length);
  const y = g.map(
    (group, i) => 2 * x[0][i] - 1.5 * x[1][i] + x[2][i] + levels[group] + random.normal(),
  );
  return { y, g, ...Object.fromEntries(x.map((column, j) => [`x${j + 1}`, column])) };
}

const model = await fit({
  data: simulate(80),
  formula: "y ~ . + (1 | g)",
  priors: ["R2 ~ r2d2m2(0.1, 1, 0.25)"],
  engine: mcmc({ chains: 2, draws: 200 }),
});
for (const name of ["x1", "x2", "x3", "x4", "R2", "m_eff"]) {
  const { estimate, lower, upper } = model.parameter(name);
  console.log(
    `${name.padEnd(8)}${estimate.toFixed(2)} (${lower.toFixed(2)} to ${upper.toFixed(2)})`,
  );
}
const largest = varianceShares(model).shares.toSorted((a, b) => b.mean - a.mean);
console.log(
  `The largest shares: ${largest
    .slice(0, 4)
    .map(({ term }) => term)
    .join(", ")}`,
);
console.log(
  `Log predictive density of 80 new rows: ${predictiveScores(model, simulate(80)).log.toFixed(1)}`,
);
for (const warning of model.warnings) console.log(`warning: ${warning}`);
