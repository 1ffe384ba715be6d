// The parts of a report that any fit has.
import { type Fit, parameterTable, termTable } from "@partialpool/regression";
import { type Html, html, htmlTable } from "./html.js";

function samplerInWords({ parameters, groupEffects, posterior }: Fit): Html {
  const all = [...parameters, ...groupEffects];
  const worst = all.reduce((a, b) => (Number(b.rhat) <= Number(a.rhat) ? a : b));
  const least = all.reduce((a, b) => (Number(b.essBulk) >= Number(a.essBulk) ? a : b));
  return html`<p>The results come from ${posterior.chains} simulation runs (chains) of ${posterior.iterations} draws each.</p>
<ul>
<li><b>Do the runs agree?</b> R-hat is 1 when they do, and should be under 1.01. The largest is ${worst.rhat?.toFixed(3)}, for <code>${worst.name}</code>.</li>
<li><b>Are there enough draws?</b> The effective sample size (ESS) counts how many independent draws they are worth, and should be at least 100 a chain. The smallest is ${least.essBulk?.toFixed(0)}, for <code>${least.name}</code>.</li>
</ul>`;
}

function optimiserInWords({ optimiser, engine, moments, variational }: Fit): Html {
  if (moments)
    return html`<p>The posterior was integrated numerically, without sampling. Doubling the number of points, to ${moments.nodes} in each direction, moved no mean or sd by more than ${moments.error.toPrecision(1)} sds.</p>`;
  if (variational)
    return html`<p>The variational approximation ${optimiser?.stop === "converged" ? "converged" : "did not converge"}. Its intervals take the spread of each group term as known, which can make them too narrow when there are few groups.</p>`;
  return html`<p>The search for the best fit (engine <code>${engine}</code>) ${optimiser?.stop === "converged" ? "converged" : "did not converge"}. Intervals come from a normal approximation around it, which can be too narrow when there are few groups.</p>`;
}

export function diagnosticsSection(fit: Fit, warnings: readonly string[]): Html {
  return html`<h2>Diagnostics</h2>
${fit.posterior.kind === "mcmc" ? samplerInWords(fit) : optimiserInWords(fit)}
${warnings.length === 0 ? html`<p>No check raised a warning.</p>` : warnings.map((warning) => html`<p class="warning">${warning}</p>\n`)}
<p>These checks cover the computation and the match between the tables. They cannot tell whether respondents resemble the other people in their cell, which the method assumes.</p>`;
}

export function modelSection(fit: Fit): Html {
  const { header, rows } = parameterTable(fit.parameters);
  const terms = termTable(fit.terms);
  const priors = fit.priors.map(({ parameter, prior, source }) => [parameter, prior, source]);
  return html`<h2>Model</h2>
<p>${fit.formulas.map((formula) => html`<code>${formula}</code><br>`)}Family ${fit.family.id}, ${fit.summary().link} link, on ${fit.rowsUsed.toLocaleString("en")} rows.</p>
${htmlTable(header, rows)}
${fit.terms.some(({ kind }) => kind === "smooth") && htmlTable(terms.header, terms.rows, 2)}
${priors.length > 0 && html`<h2>Priors</h2>${htmlTable(["Parameter", "Prior", "Set by"], priors, 3)}`}`;
}
