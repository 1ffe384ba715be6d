// What both commands print and write.
import { type Fit, parameterTable } from "@partialpool/regression";
import type { Draws } from "@partialpool/samplers";
import { csvLine, displayText } from "@partialpool/tables";
import type { ModelFlags } from "./flags.js";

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

function describeRun({ engine, sampler, logLik }: Fit): string {
  if (sampler)
    return `${engine}, ${sampler.chains} chains of ${sampler.draws} draws, seed ${sampler.seed}`;
  return logLik === null
    ? engine
    : `${engine}, ${engine === "reml" ? "restricted " : ""}log-likelihood ${logLik.toFixed(3)}`;
}

/** The paragraphs that describe a fit. */
export function fitText(fit: Fit): string[] {
  const { formulas, family, link, rowsUsed, priors, parameters } = fit.summary();
  const success = fit.model.outcome.levels?.at(-1);
  const heading = [
    ...formulas.map((formula) => `Formula: ${formula}`),
    `Family:  ${family}, ${link} link${success === undefined ? "" : `, for the probability of "${success}"`}`,
    `Engine:  ${describeRun(fit)}`,
    `Rows:    ${rowsUsed}`,
  ];
  const priorRows = priors.map(({ parameter, prior, source }) => [parameter, prior, source]);
  return [
    heading.join("\n"),
    ...(priors.length > 0
      ? [displayText({ header: ["parameter", "prior", "set by"], rows: priorRows }, 3)]
      : []),
    displayText(parameterTable(parameters)),
  ];
}

/** Results go to standard output, and everything else to standard error. */
export function print(
  flags: ModelFlags,
  json: { readonly warnings: readonly string[] },
  paragraphs: () => readonly string[],
  notes: readonly string[],
): void {
  console.log(flags.json ? JSON.stringify(json, null, 2) : paragraphs().join("\n\n"));
  if (!flags.quiet) for (const note of notes) console.error(`note: ${note}`);
  for (const warning of json.warnings) console.error(`warning: ${warning}`);
}
