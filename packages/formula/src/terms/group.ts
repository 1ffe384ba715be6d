import { type Groups, groupBy, InputError, sumBy, Table } from "@partialpool/tables";
import { matchLabels } from "@partialpool/tables/internal";
import { checkSize, scalesAmong } from "../limits.js";
import type { GroupSpec, Interaction } from "../syntax/expand.js";
import { type Expression, labelOf } from "../syntax/expression.js";
import type { CovariancePenalty, DesignBlock, NewTile, Term } from "../term.js";
import { evaluateLabels, freeze } from "../values/evaluate.js";
import { frequenciesOf } from "../values/frequencies.js";
import { columnMoments, evaluateBasis, INTERCEPT, type LinearBasis, learnBasis } from "./basis.js";

/** Effects that vary by group: one tile of coefficients for each level. */
export interface GroupTerm extends Term {
  readonly kind: "group";
  readonly penalties: readonly CovariancePenalty[];
  readonly basis: LinearBasis;
  readonly grouping: Interaction;
  /** For each level, its label in each grouping variable. */
  readonly levels: Groups["labels"];
  /** The penalties come in equal runs, one for each level of `by`. */
  readonly by?: { readonly expression: Expression; readonly levels: readonly string[] };
}

export function isGroupTerm(term: Term): term is GroupTerm {
  return term.kind === "group";
}

function groupsOf(grouping: Interaction, table: Table): Groups {
  const keys = new Table(
    new Map(grouping.map((node, k) => [String(k), evaluateLabels(node, table)])),
  );
  return groupBy(keys, keys.names);
}

/** The label in `by` of each group, which must be the same in all its rows. */
function batchLabels(by: Expression, groups: Groups, group: string, table: Table): string[] {
  const { codes, levels } = evaluateLabels(by, table);
  const first = (row: number): number => codes[groups.firstRow[groups.codes[row]]];
  const row = codes.findIndex((code, i) => code !== first(i));
  if (row >= 0) {
    throw new InputError(
      `${group} "${groups.labels[groups.codes[row]].join(":")}" has ${labelOf(by)} "${levels[codes[row]]}" in ${table.locate(row)}, but "${levels[first(row)]}" before. In gr(${group}, by = ${labelOf(by)}) each group must lie in one ${labelOf(by)}.`,
    );
  }
  return Array.from(groups.firstRow, (i) => levels[codes[i]]);
}

/** Labels are quoted only if colons in them would give two groups one name. */
function levelNames({ labels }: Groups): string[] {
  const plain = labels.map((own) => own.join(":"));
  if (labels[0].length === 1 || new Set(plain).size === plain.length) return plain;
  return labels.map((own) => own.map((label) => JSON.stringify(label)).join(":"));
}

export function learnGroupTerm(spec: GroupSpec, table: Table): GroupTerm {
  const group = spec.grouping.map(labelOf).join(":");
  const grouping = spec.grouping.map((node) => freeze(node, table));
  const groups = groupsOf(grouping, table);
  if (groups.count < 2) {
    throw new InputError(
      `${group} has one level in the rows used from ${table.name}, and a group term needs at least two. Remove the term.`,
    );
  }
  const basis = learnBasis(spec.effects, table);
  const expression = spec.by && freeze(spec.by, table);
  const by = expression && { expression, levels: evaluateLabels(expression, table).levels };
  checkSize(`The term of ${group}`, {
    scales: scalesAmong(basis.columns.length, spec.correlated) * (by?.levels.length ?? 1),
    coefficients: groups.count * basis.columns.length,
  });
  const { distinct, values } = evaluateBasis(basis, table);
  const effects = columnMoments(values, sumBy(distinct, frequenciesOf(table))).map(
    ({ spread }, position) => {
      const { name } = basis.columns[position];
      return { name: name === INTERCEPT ? "Intercept" : name, position, spread };
    },
  );
  // `||` parts the columns, not the terms, so a factor's levels are uncorrelated too.
  const sets = spec.correlated ? [effects] : effects.map((effect) => [effect]);
  const tiles = [...groups.labels.keys()];

  const batchOf = by && batchLabels(by.expression, groups, group, table);
  const batches = by?.levels.map((level) => ({
    suffix: `:${labelOf(by.expression)}${level}`,
    tiles: tiles.filter((tile) => batchOf?.[tile] === level),
  })) ?? [{ suffix: "", tiles }];

  return {
    kind: "group",
    label: group,
    coefficients: levelNames(groups).flatMap((level) =>
      effects.map(({ name }) => `r_${group}[${level},${name}]`),
    ),
    tileSize: effects.length,
    penalties: batches.flatMap(({ suffix, tiles: members }) =>
      sets.map((set) => ({
        kind: "covariance",
        group,
        tiles: members,
        effects: set.map((effect) => ({ ...effect, name: effect.name + suffix })),
      })),
    ),
    basis,
    grouping,
    levels: groups.labels,
    ...(by && { by }),
  };
}

function newTilesOf(
  { by, label, penalties }: GroupTerm,
  groups: Groups,
  unseen: readonly number[],
  table: Table,
): NewTile[] {
  const batchOf = by && batchLabels(by.expression, groups, label, table);
  const run = penalties.length / (by?.levels.length ?? 1);
  return unseen.map((g) => {
    const level = groups.labels[g].join(":");
    const batch = by && batchOf ? by.levels.indexOf(batchOf[g]) : 0;
    if (by && batch < 0) {
      throw new InputError(
        `${label} "${level}" in ${table.locate(groups.firstRow[g])} belongs to ${labelOf(by.expression)} "${batchOf?.[g]}", which the fitted rows lack, so its scale is unknown. Fit one scale for all, (1 | ${label}).`,
      );
    }
    return { label: level, penalties: Array.from({ length: run }, (_, k) => batch * run + k) };
  });
}

export function evaluateGroupTerm(term: GroupTerm, table: Table): DesignBlock {
  const groups = groupsOf(term.grouping, table);
  const tileOf = matchLabels(groups.labels, term.levels);
  const unseen = [...tileOf.keys()].filter((g) => tileOf[g] < 0);
  unseen.forEach((g, k) => {
    tileOf[g] = term.levels.length + k;
  });
  const { distinct, values } = evaluateBasis(term.basis, table, [groups]);
  return {
    width: term.tileSize,
    start: distinct.firstRow.map((row) => tileOf[groups.codes[row]] * term.tileSize),
    values,
    index: distinct.codes,
    newTiles: newTilesOf(term, groups, unseen, table),
  };
}
