import { bernoulli, gaussian, tweedie } from "@partialpool/distributions";

export const PANEL = { cluster: "id", time: "t" };

export const planned = (subjects, periods) =>
  Array.from({ length: subjects * periods }, (_, row) => {
    const id = Math.floor(row / periods);
    return { id, t: row % periods, x: id % 2, mu: Math.exp(0.5 * (id % 2)) };
  });

/** Known margins. About 45% of the claims are zero. */
export const KNOWN = {
  lapse: { response: "lapse", family: bernoulli(), parameters: { mu: 0.25 } },
  claim: { response: "claim", family: tweedie(), parameters: { mu: "mu", sigma: 3, nu: 1.5 } },
  score: { response: "score", family: gaussian(), parameters: { mu: "x", sigma: 1 } },
  yes: { response: "yes", family: bernoulli(), parameters: { mu: 0.4 } },
};

export const ESTIMATED = {
  lapse: { formula: "lapse ~ 1", family: bernoulli() },
  claim: { formula: "claim ~ x", family: tweedie(), fixed: { nu: 1.5 } },
  score: { formula: "score ~ x", family: gaussian() },
  yes: { formula: "yes ~ 1", family: bernoulli() },
};
