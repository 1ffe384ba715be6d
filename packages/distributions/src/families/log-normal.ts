import { mean, sum } from "@partialpool/numerics";
import { buildFamily, standardDeviation } from "../build-family.js";
import { LogNormal } from "../continuous/log-normal.js";
import { POSITIVE } from "../distribution.js";
import type { Family, Likelihood } from "../family.js";
import { probitLink } from "../probability-links.js";
import { gaussian } from "./gaussian.js";
import { centred, LOCATION_SCALE, transformed } from "./transformed.js";

/** The normal likelihood of the logs, with their Jacobian. */
function withJacobian<Bound extends Likelihood>(normal: Bound, logs: Float64Array): Bound {
  const jacobian = sum(logs);
  return { ...normal, total: (eta) => normal.total(eta) - jacobian };
}

/** Positive outcomes whose log is normal, with mean `mu` and standard deviation `sigma`. */
export function logNormal(): Family {
  const family = buildFamily({
    id: "log-normal",
    parameters: LOCATION_SCALE,
    support: POSITIVE,
    ...transformed(
      probitLink,
      (y, parameters) => centred(Math.log(y), parameters),
      (y, _parameters, eta) => eta[1].neg().sub(Math.log(y)),
    ),
    distribution: ([mu, sigma]) => new LogNormal({ mu, sigma }),
    mean: ([mu, sigma]) => Math.exp(mu + sigma ** 2 / 2),
    start: (y) => [mean(y.map(Math.log)), standardDeviation(y.map(Math.log))],
    spread: (y) => standardDeviation(y.map(Math.log)),
  });
  const normal = gaussian() as Required<Family>;
  return {
    ...family,
    likelihood({ columns: [y] }) {
      const logs = y.map(Math.log);
      const bound = withJacobian(normal.likelihood({ columns: [logs] }), logs);
      return {
        ...bound,
        pointwise(eta, out) {
          bound.pointwise(eta, out);
          for (let i = 0; i < logs.length; i++) out[i] -= logs[i];
        },
      };
    },
    pool({ columns: [y] }, cellOfRow, cells) {
      const logs = y.map(Math.log);
      return withJacobian(normal.pool({ columns: [logs] }, cellOfRow, cells), logs);
    },
  };
}
