// What the commands print and write.

import { type Fit, parameterTable, termTable } from "@partialpool/regression";
import type { Draws } from "@partialpool/samplers";
import { csvLine } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { OutputFlags } from "./flags.js";
import { jointHeading } from "./joint/heading.js";
import { flushOutputs } from "./outputs.js";
import { type Paragraph, paragraphText } from "./paragraphs.js";

/** The draws of several sets of quantities, side by side, line by line. */
export function* drawLines(...sets: readonly Draws[]): Generator<string> {
  const [{ chains, iterations }] = sets;
  yield csvLine([".chain", ".iteration", ...sets.flatMap(({ names }) => names)]);
  for (let s = 0; s < chains * iterations; s++) {
    const row = sets.flatMap(({ names, values }) => [
      ...values.subarray(s * names.length, (s + 1) * names.length),
    ]);
    yield csvLine([Math.floor(s / iterations) + 1, (s % iterations) + 1, ...row]);
  }
}

function describeRun({ engine, sampler, optimiser, logLik, variational, moments }: Fit): string {
  if (variational)
    return `${engine}, ${variational.factorisation} factorisation, ELBO ${variational.elbo.toFixed(3)}`;
  if (moments) {
    const evidence = moments.logMarginalLikelihood?.toFixed(3) ?? "undefined";
    return `${engine}, ${moments.nodes} nodes a direction, error under ${moments.error.toPrecision(1)} sd, log marginal likelihood ${evidence}`;
  }
  if (sampler)
    return `${engine}, ${sampler.chains} chains of ${sampler.draws} draws, seed ${sampler.seed}${sampler.priorOnly ? ", from the prior alone" : ""}`;
  if (optimiser?.quadrature) {
    const { points, adaptive } = optimiser.quadrature;
    return `${engine}, ${points} ${adaptive ? "adaptive" : "plain"} points, log-likelihood ${logLik?.toFixed(3)}`;
  }
  return logLik === null
    ? engine
    : `${engine}, ${engine === "reml" ? "restricted " : ""}log-likelihood ${logLik.toFixed(3)}`;
}

function describeLabels({ model, family }: Fit): string {
  const { levels } = model.outcome;
  if (!levels) return "";
  return family.options.categories
    ? `, for the categories ${listLabels(levels, 20)}`
    : `, for the probability of "${levels.at(-1)}"`;
}

function describeFrequencies({ hasRows, model }: Fit): string {
  if (!hasRows || model.outcome.weights?.kind !== "frequency") return "";
  return `, which stand for ${model.observations.multipliers?.reduce((a, b) => a + b)}`;
}

function criteriaLines({ aic, bic, parameterCount, conditional }: Fit): string[] {
  const line = (name: "aic" | "bic", marginal: number | null): string[] => {
    const counted = (text: string): string => (name === "aic" ? text : "");
    const figures = [
      marginal !== null &&
        `${marginal.toFixed(2)} (marginal${counted(`, ${parameterCount} parameters`)})`,
      conditional &&
        `${conditional[name].toFixed(2)} (conditional${counted(`, ${conditional.edf.toFixed(2)} edf`)})`,
    ].filter(Boolean);
    return figures.length > 0 ? [`${name.toUpperCase()}:     ${figures.join(", ")}`] : [];
  };
  return [...line("aic", aic), ...line("bic", bic)];
}

/** The paragraphs that describe a fit. */
export function fitParagraphs(fit: Fit): Paragraph[] {
  const { formulas, family, link, rowsUsed, priors, parameters, terms } = fit.summary();
  // A table of single columns and groups would add little to the parameters.
  const showTerms = terms.some(
    ({ kind, coefficients, test }) => kind === "smooth" || (test !== null && coefficients > 1),
  );
  const { anchor } = fit.family.options;
  const heading = [
    ...formulas.map((formula) => `Formula: ${formula}`),
    ...(fit.family.joint
      ? jointHeading(fit)
      : [
          `Family:  ${family}, ${String(fit.family.options.link ?? link)} link${describeLabels(fit)}`,
        ]),
    ...(anchor === undefined ? [] : [`Anchor:  ${Number(Number(anchor).toPrecision(7))}`]),
    `Engine:  ${describeRun(fit)}`,
    `Rows:    ${rowsUsed}${describeFrequencies(fit)}`,
    ...criteriaLines(fit),
  ];
  const priorRows = priors.map(({ parameter, prior, source }) => [parameter, prior, source]);
  return [
    heading.join("\n"),
    ...(priors.length > 0
      ? [{ header: ["parameter", "prior", "set by"], rows: priorRows, labelColumns: 3 }]
      : []),
    parameterTable(parameters),
    ...(showTerms ? [{ ...termTable(terms), labelColumns: 2 }] : []),
  ];
}

/** Results go to standard output, and everything else to standard error. */
export function print(
  flags: OutputFlags,
  json: { readonly warnings: readonly string[] },
  paragraphs: () => readonly Paragraph[],
  notes: readonly string[],
): void {
  flushOutputs();
  console.log(
    flags.json ? JSON.stringify(json, null, 2) : paragraphs().map(paragraphText).join("\n\n"),
  );
  const all = [...notes, ...(flags.report ? [`The report is in ${flags.report}`] : [])];
  if (!flags.quiet) for (const note of all) console.error(`note: ${note}`);
  for (const warning of json.warnings) console.error(`warning: ${warning}`);
}
