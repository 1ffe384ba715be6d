import type { Convergence } from "./convergence.js";

type Diagnosed = Partial<Convergence> & { readonly name: string };

/** The thresholds of Vehtari et al. (2021). */
const MAX_RHAT = 1.01;
const MIN_ESS_PER_CHAIN = 100;

function complain(
  summaries: readonly Diagnosed[],
  key: "rhat" | "essBulk" | "essTail",
  badness: (value: number) => number,
  digits: number,
): string | undefined {
  const score = (summary: Diagnosed): number => badness(summary[key] ?? Number.NaN);
  const failing = summaries
    .filter((summary) => score(summary) > 0)
    .sort((a, b) => score(b) - score(a));
  const shown = failing
    .slice(0, 3)
    .map((summary) => `${summary.name} (${summary[key]?.toFixed(digits)})`)
    .join(", ");
  return failing.length > 3 ? `${shown} and ${failing.length - 3} more` : shown || undefined;
}

/** What the diagnostics of MCMC draws say against them, by name and with a next step. */
export function convergenceWarnings(
  summaries: readonly Diagnosed[],
  chains: number,
  draws: number,
): string[] {
  const least = MIN_ESS_PER_CHAIN * chains;
  const more = `Raise the draws per chain from ${draws} to ${Math.max(1000, 4 * draws)}`;
  // Callers leave out what is fixed by design, so a missing diagnostic is a finding too.
  const unmoved = summaries.filter(({ essBulk }) => Number.isNaN(Number(essBulk)));
  const rhat = complain(summaries, "rhat", (value) => value - MAX_RHAT, 3);
  const bulk = complain(summaries, "essBulk", (value) => least - value, 0);
  const tail = complain(summaries, "essTail", (value) => least - value, 0);
  return [
    unmoved.length > 0 &&
      `Convergence cannot be judged for ${unmoved
        .slice(0, 3)
        .map(({ name }) => name)
        .join(", ")}: the draws are too few or never change. ${more}.`,
    rhat &&
      `The chains disagree: R-hat is above ${MAX_RHAT} for ${rhat}. ${more}; if it persists, tighten the priors or simplify the model.`,
    bulk &&
      `Estimates are noisy: the bulk effective sample size is below ${least} for ${bulk}. ${more}.`,
    !bulk &&
      tail &&
      `Interval ends are noisy: the tail effective sample size is below ${least} for ${tail}. ${more}.`,
  ].filter((warning) => typeof warning === "string");
}
