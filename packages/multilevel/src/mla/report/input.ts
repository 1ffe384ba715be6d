// The input, as it was written and as it was understood.
import type { Equations, Product } from "../language/equations.js";
import type { MlaInput } from "../language/parse.js";
import { facts, type Part } from "./format.js";

export function echoPart({ lines }: MlaInput): Part {
  const width = String(lines.length).length;
  const numbered = lines.map((line, k) =>
    `${String(k + 1).padStart(width)}  ${line.replace(/\p{Cc}/gu, " ")}`.trimEnd(),
  );
  return { heading: "Input statements", paragraphs: [numbered.join("\n")] };
}

const times = ({ variable }: Omit<Product, "name">): string => (variable ? `*V${variable}` : "");

function equationLines({ outcome, betas, gammas, effects }: Equations): [string, string][] {
  const level2: (Product & { beta: number })[] = [...gammas, ...effects];
  const sum = (left: string, terms: readonly string[]): string => `${left} = ${terms.join(" + ")}`;
  return [
    ...betas.map(({ name }, k): [string, string] => [
      "Level-2 equation",
      sum(
        name,
        level2.filter(({ beta }) => beta === k).map((term) => term.name + times(term)),
      ),
    ]),
    [
      "Level-1 equation",
      sum(`V${outcome}`, [...betas.map((term) => term.name + times(term)), "E"]),
    ],
    [
      "Single equation",
      sum(`V${outcome}`, [
        ...level2.map((term) => term.name + times(term) + times(betas[term.beta])),
        "E",
      ]),
    ],
  ];
}

export function digestPart({
  data,
  equations,
  constraints,
  technical,
  simulation,
  interval,
}: MlaInput): Part {
  const listed = (items: readonly string[]): string => items.join(", ") || "none";
  const variables = (all: readonly number[]): string => listed(all.map((v) => `V${v}`));
  const settings = (name: string, given?: object): string[] =>
    given
      ? [
          `${name}\n${facts(Object.entries(given).map(([key, value]) => [key, String(value ?? "none")]))}`,
        ]
      : [];
  return {
    heading: "Input information",
    paragraphs: [
      facts([
        ["Data file", data.file],
        ["Variables", data.variables],
        ["Level-1 identifier", variables(data.id1 ? [data.id1] : [])],
        ["Level-2 identifier", `V${data.id2}`],
        ["Missing values", listed([...data.missing].map(([v, code]) => `V${v}(${code})`))],
        ["Centering", variables(data.centred)],
        ["Level-2 centering", variables(data.groupCentred)],
        ["Constraints", listed([...constraints].map(([name, value]) => `${name} at ${value}`))],
      ]),
      equationLines(equations)
        .map(([name, text]) => `${name.padEnd(16)}  ${text}`)
        .join("\n"),
      ...settings("Technical", technical),
      ...settings("Simulation", simulation),
      ...settings("Interval", interval),
    ],
  };
}
