// The parts of a report that any fit has.
import { parameterTable, termTable } from "@partialpool/regression";
import { type Html, html } from "../markup.js";
import type { FitFacts } from "./overview.js";
import { htmlTable, htmlWarning } from "./page.js";

function samplerInWords({ parameters, groupEffects, posterior }: FitFacts): Html {
  const all = [...parameters, ...groupEffects].filter(({ rhat }) => Number.isFinite(rhat));
  const runs = html`<p>The results come from ${posterior.chains} simulation runs (chains) of ${posterior.iterations} draws each.</p>`;
  if (all.length === 0) return runs;
  const worst = all.reduce((a, b) => (Number(b.rhat) <= Number(a.rhat) ? a : b));
  const least = all.reduce((a, b) => (Number(b.essBulk) >= Number(a.essBulk) ? a : b));
  return html`${runs}
<ul>
<li><b>Do the runs agree?</b> R-hat is 1 when they do, and should be under 1.01. The largest is ${worst.rhat?.toFixed(3)}, for <code>${worst.name}</code>.</li>
<li><b>Are there enough draws?</b> The effective sample size (ESS) counts how many independent draws they are worth, and should be at least 100 a chain. The smallest is ${least.essBulk?.toFixed(0)}, for <code>${least.name}</code>.</li>
</ul>`;
}

function optimiserInWords({ optimiser, engine, moments, variational }: FitFacts): Html {
  if (moments)
    return html`<p>The posterior was integrated numerically, without sampling. Doubling the number of points, to ${moments.nodes} in each direction, moved no mean or sd by more than ${moments.error.toPrecision(1)} sds.</p>`;
  if (variational)
    return html`<p>The variational approximation ${optimiser?.stop === "converged" ? "converged" : "did not converge"}. Its intervals take the spread of each group term as known, which can make them too narrow when there are few groups.</p>`;
  if (!optimiser) return html`<p>The results come from the engine <code>${engine}</code>.</p>`;
  return html`<p>The search for the best fit (engine <code>${engine}</code>) ${optimiser.stop === "converged" ? "converged" : "did not converge"}. Intervals come from a normal approximation around it, which can be too narrow when there are few rows or groups.</p>`;
}

export function warningNotice({ length }: readonly string[]): Html | false {
  const count = length === 1 ? "is 1 warning" : `are ${length} warnings`;
  return length > 0 && htmlWarning(`There ${count} under Diagnostics.`);
}

export function diagnosticsSection(fit: FitFacts, warnings: readonly string[]): Html {
  return html`<h2>Diagnostics</h2>
${fit.posterior.kind === "mcmc" ? samplerInWords(fit) : optimiserInWords(fit)}
${warnings.length === 0 ? html`<p>No check raised a warning.</p>` : warnings.map(htmlWarning)}`;
}

export function modelSection(fit: FitFacts): Html {
  const { header, rows } = parameterTable(fit.parameters);
  const terms = termTable(fit.terms);
  const priors = fit.priors.map(({ parameter, prior, source }) => [parameter, prior, source]);
  const byLink = [...new Set(fit.links.map(({ link }) => link))].map((name) => {
    const own = fit.links.filter(({ link }) => link === name).map(({ parameter }) => parameter);
    return `${name} for ${own.join(", ")}`;
  });
  const facts = Object.entries({
    Formula: html`${fit.formulas.map((formula) => html`<code>${formula}</code><br>`)}`,
    Family: fit.law,
    Links: byLink.join("; "),
    Engine: fit.engine,
    Rows: fit.rowsUsed.toLocaleString("en"),
    [fit.engine === "reml" ? "REML log-likelihood" : "Log-likelihood"]: fit.logLik?.toFixed(2),
    AIC: fit.aic?.toFixed(2),
    BIC: fit.bic?.toFixed(2),
  });
  return html`<h2>Model</h2>
<dl>${facts.map(([name, value]) => value && html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>
${htmlTable(header, rows)}
${fit.terms.some(({ kind }) => kind === "smooth") && htmlTable(terms.header, terms.rows, 2)}
${priors.length > 0 && html`<h2>Priors</h2>${htmlTable(["Parameter", "Prior", "Set by"], priors, 3)}`}`;
}
