// Which families, terms and priors each engine fits, found by trying them on well-behaved data.
import { type Outcome, runGuarded } from "./guard.js";
import { ADDITIONS, ENGINES, FAMILIES, PRIORS, SUITED, TERMS } from "./menu.js";
import type { Trial } from "./trial.js";

export interface Combination {
  readonly section: string;
  readonly label: string;
  /** One for each engine. */
  readonly outcomes: readonly Outcome[];
}

type Row = readonly [label: string, change: Partial<Trial>];

const code = (text: string): string => `\`${text.replaceAll("|", "\\|")}\``;

const SECTIONS: Readonly<Record<string, readonly Row[]>> = {
  Families: Object.keys(FAMILIES).map((family) => [
    family.includes(" ") ? family : code(family),
    { family },
  ]),
  Terms: [
    ...TERMS.map(
      (term): Row => [code(term), { terms: term.includes("|") ? term : `${term} + (1 | g)` }],
    ),
    ...["x", "(1 | g)", "s(x, k = 4)"].map(
      (further): Row => [code(`sigma ~ ${further}`), { family: "gaussian", further }],
    ),
  ],
  "Weights, censoring and truncation": ADDITIONS.map((addition) => [
    code(addition),
    { addition, ...(addition.startsWith("precision") && { family: "gaussian" }) },
  ]),
  Priors: PRIORS.map((prior) => [code(prior), { prior }]),
};

const engines = Object.keys(ENGINES);

export async function tryCombinations(): Promise<Combination[]> {
  const rows = Object.entries(SECTIONS).flatMap(([section, own]) =>
    own.map(([label, change]) => ({ section, label, change })),
  );
  const trials = rows.flatMap(({ change }) =>
    engines.map(
      (engine): Trial => ({
        seed: 1,
        // A maximum needs rows to settle a family's shapes. A sampler has its priors, and is slower.
        rows: /mcmc|single-site|dirichlet/.test(engine) ? 32 : 200,
        engine,
        family: SUITED[engine]?.[0] ?? "gaussian",
        terms: "x + (1 | g)",
        troubles: [],
        ...change,
      }),
    ),
  );
  const outcomes: Outcome[] = [];
  for await (const outcome of runGuarded(trials)) outcomes.push(outcome);
  return rows.map(({ section, label }) => ({
    section,
    label,
    outcomes: outcomes.splice(0, engines.length),
  }));
}

export const fits = ({ end }: Outcome): boolean => end === "fit" || end === "warning";

const INTRODUCTION = `# What combines with what

A ✓ marks what an [engine](engines.md) fits. Elsewhere it refuses, and names an engine that can.
\`node apps/validation/bin/combinations.js\` rewrites this page by fitting every cell to simulated rows,
and a test checks that the page is current.

Each row changes one thing in \`y ~ x + (1 | g)\`. Outside the first table the family is \`gaussian\`, but
\`binomial\` for \`mql1\` and \`pql2\`, and two gaussian responses for \`dirichlet-process\`. \`mql2\` and \`pql1\`
fit the same as those two. \`x\` and \`z\` are numbers, \`f\` a factor, \`g\` and \`h\` crossed groupings, and \`o\`
ordered levels.
`;

export function combinationsPage(combinations: readonly Combination[]): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;
  const tables = Object.keys(SECTIONS).map((title) => {
    const rows = combinations
      .filter(({ section }) => section === title)
      .map(({ label, outcomes }) =>
        line([label, ...outcomes.map((one) => (fits(one) ? "✓" : ""))]),
      );
    return `## ${title}\n\n${line(["", ...engines])}|---|${":-:|".repeat(engines.length)}\n${rows.join("")}`;
  });
  return [INTRODUCTION, ...tables].join("\n");
}
