// Freezes the right side of a response's formula.

import { sizeOf } from "@partialpool/distributions/internal";
import {
  bindArguments,
  type Call,
  type Design,
  type Expression,
  formatExpression,
  isLinearTerm,
  learnDesign,
  type Term,
} from "@partialpool/formula";
import { constantOf, expandTerms, kindsWith, mapChildren } from "@partialpool/formula/internal";
import { columnOf, type Matrix, matrix, qr } from "@partialpool/linalg";
import { mean } from "@partialpool/numerics";
import { evaluate, pSpline } from "@partialpool/splines-and-penalties";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { multipliersOf, partColumns } from "./columns.js";
import { type Margin, type Monotone, type Part, sliceCount, termsOf } from "./specification.js";

const SPECIALS = ["varying", "monotone"];
const ONE: Expression = { type: "number", value: 1 };
export const NOTHING: Expression = { type: "number", value: 0 };

/** A right side, parted into its shift and the terms that change with the response. */
export interface Sides {
  readonly shift: Expression;
  readonly varying: Expression;
  readonly monotone?: Call;
}

const plus = (left: Expression, right: Expression): Expression => ({
  type: "binary",
  operator: "+",
  left,
  right,
});

/** P-splines are the default here, since the prior on a variance needs a penalty that is free of units. */
export function withPSplines(expression: Expression): Expression {
  const node = mapChildren(expression, withPSplines);
  if (node.type !== "call" || node.args.some(({ name }) => name === "bs" || name === "d"))
    return node;
  const curve = node.name === "s" && node.args.filter(({ name }) => !name).length === 1;
  if (!curve && node.name !== "te") return node;
  return { ...node, args: [...node.args, { name: "bs", value: { type: "string", value: "ps" } }] };
}

export function splitSides(right: Expression): Sides {
  const { specials } = expandTerms(right, [...SPECIALS, ...kindsWith([]).map(({ id }) => id)]);
  const [varying, monotone] = SPECIALS.map((id) => specials.filter(({ name }) => name === id));
  if (monotone.length > 1) {
    throw new InputError(
      `${formatExpression(right)} has more than one monotone(). Keep one, and put the others' covariates in varying(), as in varying(s(x)).`,
    );
  }
  const strip = (node: Expression): Expression =>
    node.type === "call" && SPECIALS.includes(node.name) ? ONE : mapChildren(node, strip);
  return {
    shift: withPSplines(strip(right)),
    varying: withPSplines(
      varying.map((call) => bindArguments(call, ["terms"])[0] as Expression).reduce(plus, ONE),
    ),
    monotone: monotone[0],
  };
}

export function monotoneColumn(call: Call): string {
  const [x] = bindArguments(call, ["x", "k", "fx"]);
  if (x?.type === "column") return x.name;
  throw new InputError(
    `${formatExpression(call)} needs the name of a column. Add the values to the table first.`,
  );
}

const columnMeans = (columns: Matrix): number[] =>
  Array.from({ length: columns.columns }, (_, c) => mean(columnOf(columns, c)));

export function learnMonotone(call: Call, table: Table): Monotone {
  const [, size = 6, fixed] = bindArguments(call, ["x", "k", "fx"]).map((node, k) =>
    k > 0 ? constantOf(call, node) : undefined,
  );
  const column = monotoneColumn(call);
  const x = table.numbers(column);
  const distinct = new Set(x).size;
  if (typeof size !== "number" || !Number.isInteger(size) || size < 2 || size > distinct) {
    throw new InputError(
      `In ${formatExpression(call)}, k is ${size}. It must be a whole number from 2 to the number of distinct values, ${distinct}.`,
    );
  }
  // Beyond the range a tangent would make some functions negative, and the cdf might then fall.
  const basis = pSpline(x, {
    size,
    degree: Math.min(3, size - 1),
    order: Math.min(2, size - 1),
    padding: 0,
    outside: "constant",
  });
  const means = columnMeans(evaluate(basis, x));
  return {
    label: `monotone(${column})`,
    column,
    basis,
    means,
    penalised: size > 2 && fixed !== true,
  };
}

function withoutIntercept(term: Term): Term[] {
  if (!isLinearTerm(term) || !term.intercept) return [term];
  const rest = {
    ...term,
    intercept: false,
    tileSize: term.tileSize - 1,
    coefficients: term.coefficients.slice(1),
    moments: term.moments.slice(1),
    basis: { ...term.basis, columns: term.basis.columns.slice(1) },
  };
  return rest.tileSize > 0 ? [rest] : [];
}

export function partOf(design: Design, first: number, prefix: string): Part {
  const size = design.terms.reduce((total, term) => total + term.coefficients.length, 0);
  return { design, first, size, prefix };
}

/** Learns with an intercept, so that factors are coded against a baseline, and leaves it to the transformation. */
function learnSlopes(right: Expression, table: Table): Design {
  const design = learnDesign(plus(right, ONE), table);
  const aliased = design.terms.flatMap((term) => (isLinearTerm(term) ? term.aliased : []));
  const terms = design.terms.flatMap(withoutIntercept);
  if (aliased.length === 0 || terms.some(isLinearTerm)) return { ...design, terms };
  throw new InputError(
    `${listLabels(aliased)} is constant in ${table.name}. Remove it from the formula.`,
  );
}

export function checkPlain({ design }: Part, place: string): void {
  if (design.offsets.length > 0 || design.terms.some(({ kind }) => kind === "group"))
    throw new InputError(`${place} cannot hold offsets or group terms. Remove them there.`);
}

/** The effect of a covariate in varying() or monotone() includes its shift, so it cannot have both. */
function checkDistinct(margin: Margin, table: Table): void {
  const { varying, shift } = margin;
  const slices = sliceCount(margin);
  if (slices + varying.size === 1) return;
  const [multipliers, shifts] = [multipliersOf(margin, table), partColumns(shift, table)];
  const named = (
    part: Part,
    columns: Matrix,
    from: number,
  ): { name: string; values: Float64Array }[] =>
    termsOf(part).flatMap(({ term, column }) =>
      term.kind === "group"
        ? []
        : term.coefficients
            .slice(
              0,
              "unpooled" in term
                ? Number(term.unpooled)
                : term.penalties.length > 0
                  ? 0
                  : undefined,
            )
            .map((name, c) => ({ name, values: columnOf(columns, from + column + c) })),
    );
  const later = [...named(varying, multipliers, slices), ...named(shift, shifts, 0)];
  const all = matrix(table.rows, slices + later.length);
  all.data.set(multipliers.data.subarray(0, slices * table.rows));
  for (const [c, { values }] of later.entries()) columnOf(all, slices + c).set(values);
  const repeated = qr(all).aliased.filter((c) => c >= slices);
  if (repeated.length === 0) return;
  throw new InputError(
    `The effect of ${listLabels(repeated.map((c) => later[c - slices].name))} on ${margin.name} is already part of varying() or monotone(). Write each covariate once.`,
  );
}

export function learnMargin(
  base: Pick<Margin, "name" | "outcome" | "scale" | "link" | "first">,
  sides: Sides & { readonly zero: Expression; readonly prefix: string },
  table: Table,
): Margin {
  const { prefix } = sides;
  const size = sizeOf(base.scale);
  const monotone = sides.monotone && learnMonotone(sides.monotone, table);
  const varying = partOf(
    learnSlopes(sides.varying, table),
    base.first + size * (monotone?.basis.size ?? 1),
    prefix,
  );
  checkPlain(varying, "varying()");
  const shift = partOf(
    learnSlopes(sides.shift, table),
    varying.first + size * varying.size,
    prefix,
  );
  const zero = partOf(learnDesign(sides.zero, table), shift.first + shift.size, "zero_");
  const margin = {
    ...base,
    size: zero.first + zero.size - base.first,
    monotone,
    varying: { ...varying, means: columnMeans(partColumns(varying, table)) },
    shift,
    zero,
  };
  checkDistinct(margin, table);
  return margin;
}
