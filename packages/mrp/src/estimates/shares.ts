// The probability of each category in every cell, without the cost of a law for each.
import {
  type BinomialOptions,
  binomial,
  type Family,
  type RowArrays,
} from "@partialpool/distributions";
import { expEach, logisticEach } from "@partialpool/linalg";

function unordered(eta: RowArrays, out: RowArrays): void {
  const [baseline, ...others] = out;
  // Odds are taken against each cell's likeliest category, so that none overflows.
  baseline.fill(0);
  for (const values of eta)
    for (let i = 0; i < values.length; i++) if (-values[i] < baseline[i]) baseline[i] = -values[i];
  others.forEach((odds, k) => {
    const values = eta[k];
    for (let i = 0; i < odds.length; i++) odds[i] = values[i] + baseline[i];
  });
  for (const odds of out) expEach(odds, odds);
  for (let i = 0; i < baseline.length; i++) {
    let total = 0;
    for (let k = 0; k < out.length; k++) total += out[k][i];
    for (let k = 0; k < out.length; k++) out[k][i] /= total;
  }
}

/** P(Y ≤ k) = F(θₖ − μ), where θ₀ is 0 and the further predictors are the logs of the gaps. */
function ordered(name: BinomialOptions["link"], [mu, ...logGaps]: RowArrays, out: RowArrays): void {
  const [{ link }] = binomial({ link: name }).parameters;
  for (let i = 0; i < mu.length; i++) out[0][i] = -mu[i];
  logGaps.forEach((logGap, k) => {
    const [before, cut] = [out[k], expEach(logGap, out[k + 1])];
    for (let i = 0; i < cut.length; i++) cut[i] += before[i];
  });
  for (const cut of out.slice(0, -1)) {
    if (name === "logit") logisticEach(cut, cut);
    else for (let i = 0; i < cut.length; i++) cut[i] = link.inverse(cut[i]);
  }
  out[out.length - 1].fill(1);
  for (let k = out.length - 1; k > 0; k--) {
    const [upper, lower] = [out[k], out[k - 1]];
    for (let i = 0; i < upper.length; i++) upper[i] -= lower[i];
  }
}

/** Writes one array for each category of a categorical or cumulative family. */
export function categoryShares({ id, options }: Family, eta: RowArrays, out: RowArrays): void {
  if (id === "categorical") unordered(eta, out);
  else ordered(options.link as BinomialOptions["link"], eta, out);
}
