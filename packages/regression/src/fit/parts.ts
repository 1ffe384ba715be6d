// A model's terms as its user wrote them. The unpooled ones share a block, and are told apart here.
import { formatExpression, isGroupTerm, isLinearTerm, type LinearTerm } from "@partialpool/formula";
import type { Block, Specification } from "../model/model.js";

export interface Part {
  /** As in `s(x)`, `sigma_x` or `(Intercept,x|g)`. */
  readonly name: string;
  readonly kind: "unpooled" | "group" | "smooth";
  /** The index of the model's block that holds it. */
  readonly source: number;
  /** A block of this term alone. */
  readonly block: Block;
}

export function kindOf({ term }: Block): Part["kind"] {
  if (isLinearTerm(term)) return "unpooled";
  return term.penalties[0]?.kind === "covariance" ? "group" : "smooth";
}

function splitLinear(block: Block, term: LinearTerm): { name: string; block: Block }[] {
  const { columns, variables } = term.basis;
  const keys = columns.map(({ factors }) => factors.map(([variable]) => variable).join());
  return [...new Set(keys)].filter(Boolean).map((key) => {
    const from = keys.indexOf(key);
    let to = from + 1;
    while (keys[to] === key) to++;
    const basis = {
      variables: columns[from].factors.map(([variable]) => variables[variable]),
      columns: columns.slice(from, to).map(({ name, factors }) => ({
        name,
        factors: factors.map(([, part], variable) => [variable, part] as const),
      })),
    };
    const coefficients = term.coefficients.slice(from, to);
    const own: LinearTerm = { ...term, basis, coefficients, tileSize: to - from, intercept: false };
    return {
      name: basis.variables.map(({ expression }) => formatExpression(expression)).join(":"),
      block: { ...block, first: block.first + from, term: own },
    };
  });
}

/** The name of each coefficient in a group term's tile. */
export function effectNames({ term }: Block): string[] {
  const names = new Array<string>(term.tileSize).fill("");
  for (const penalty of term.penalties)
    if (penalty.kind === "covariance")
      for (const { position, name } of penalty.effects) names[position] = name;
  // With a scale for each batch of levels, the penalties' names also carry the batch.
  return isGroupTerm(term)
    ? term.basis.columns.map(({ name, factors }) => (factors.length > 0 ? name : "Intercept"))
    : names;
}

export function partsOf({ blocks }: Pick<Specification, "blocks">): Part[] {
  return blocks.flatMap((whole, source) => {
    const { term, prefix } = whole;
    const kind = kindOf(whole);
    const name = kind === "group" ? `(${effectNames(whole).join()}|${term.label})` : term.label;
    return (isLinearTerm(term) ? splitLinear(whole, term) : [{ name, block: whole }]).map(
      (part) => ({ name: prefix + part.name, kind, source, block: part.block }),
    );
  });
}
