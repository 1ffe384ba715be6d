import type { Analysis } from "../analysis.js";
import type { Replicate } from "../simulation.js";
import { digestPart, echoPart } from "./input.js";
import { plotsPart } from "./plots.js";
import {
  coefficientsPart,
  descriptivesPart,
  diagnosticsPart,
  leastSquaresPart,
  likelihoodPart,
  posteriorPart,
  residualsPart,
  simulationPart,
} from "./results.js";

const RULE = "=".repeat(78);

/** The parts in the manual's order, each under the title. */
export function reportOf(analysis: Analysis): string {
  const { input, summary } = analysis;
  const { warnings } = summary;
  const results = [
    descriptivesPart,
    coefficientsPart,
    leastSquaresPart,
    likelihoodPart,
    residualsPart,
    posteriorPart,
    diagnosticsPart,
    simulationPart,
    plotsPart,
  ];
  const parts = [
    echoPart(input),
    ...(input.print.input ? [digestPart(input)] : []),
    ...results.map((part) => part(analysis)),
    {
      heading: "End of job",
      paragraphs: [[`${warnings.length} warning(s) issued`, ...warnings].join("\n")],
    },
  ].filter(({ paragraphs }) => paragraphs.length > 0);
  const title = input.title ? [input.title.replace(/\p{Cc}/gu, " ")] : [];
  const texts = parts.map(({ heading, paragraphs }, k) =>
    [[RULE, ...title, `Part ${k + 1}: ${heading}`, RULE].join("\n"), ...paragraphs].join("\n\n"),
  );
  return `${texts.join("\n\n")}\n`;
}

/** Section 3.6.9 of the manual: σ² comes first, and the zeros stand for obsolete fields. */
function replicateLine(
  { number, iterations, deviance, estimates, sds }: Replicate,
  seed: number,
): number[] {
  const order = [estimates.length - 1, ...estimates.slice(1).keys()];
  const triples = order.flatMap((j, k) => [k + 1, estimates[j], (sds?.[j] ?? 0) ** 2]);
  return [number, 0, seed, 0, 0, iterations, deviance, ...triples];
}

/** The further files that the input names. */
export function filesOf({ input, history, simulated }: Analysis): { path: string; text: string }[] {
  const { technical, simulation, interval } = input;
  const intervals = simulated?.result.parameters.flatMap((row) =>
    "lower" in row ? [[row.name, row.estimate, row.estimate + row.bias, row.lower, row.upper]] : [],
  );
  const contents: [string | undefined, readonly (readonly (string | number)[])[] | undefined][] = [
    [technical.file, history.map((deviance, k) => [k + 1, deviance])],
    [
      simulation?.file,
      simulated?.fitted.map((replicate) => replicateLine(replicate, simulation?.seed ?? 0)),
    ],
    [interval?.file, simulation?.kind === "bootstrap" ? intervals : undefined],
  ];
  return contents.flatMap(([path, lines]) =>
    path && lines ? { path, text: lines.map((cells) => `${cells.join(" ")}\n`).join("") } : [],
  );
}
