// MLA's data file: numbers between blanks, in which a case may span lines.
import { rowsOfGroups } from "@partialpool/inference/internal";
import { mean } from "@partialpool/numerics";
import { type Coding, InputError } from "@partialpool/tables";
import { pick } from "@partialpool/tables/internal";
import type { MlaInput } from "./language/parse.js";
import { linesOf, numberIn, placeOf } from "./language/text.js";

/** The complete cases, centred as asked. */
export interface MlaData {
  /** V1 first. NaN marks a missing value of a variable that the model does not use. */
  readonly columns: readonly Float64Array[];
  readonly groups: Coding;
  /** Each group's value of id2, ascending. */
  readonly groupIds: readonly number[];
  /** Each case's value of id1, or else its number in the file. */
  readonly caseIds: Float64Array;
  readonly dropped: number;
  readonly warnings: readonly string[];
}

function readNumbers(
  source: string | Uint8Array,
  { file, variables }: MlaInput["data"],
): { values: number[]; warnings: string[] } {
  const values: number[] = [];
  const warnings: string[] = [];
  const way = `Check "variables = ${variables}", and write a code for each missing value.`;
  linesOf(source).forEach((line, k) => {
    const tokens = [...line.matchAll(/\S+/g)];
    const room = variables - (values.length % variables);
    for (const { 0: text, index } of tokens) {
      values.push(numberIn(text));
      if (!Number.isNaN(values.at(-1))) continue;
      throw new InputError(
        `${placeOf(file, k + 1, index + 1)}: ${JSON.stringify(text.slice(0, 40))} is not a number. The file holds only numbers such as 1.5, with blanks between them and no header.`,
      );
    }
    if (tokens.length <= room) return;
    // Cases that slide across the lines would otherwise be read without complaint, and wrongly.
    const finding = `${placeOf(file, k + 1, tokens[room].index + 1)}: a case begins in the middle of a line. ${way}`;
    if (room < variables || tokens.length % variables > 0) throw new InputError(finding);
    if (warnings.length === 0) warnings.push(finding);
  });
  if (values.length === 0) throw new InputError(`${file} holds no numbers.`);
  if (values.length % variables > 0)
    throw new InputError(
      `The last case of ${file} has only ${values.length % variables} numbers. ${way}`,
    );
  return { values, warnings };
}

const meanOfKnown = (values: Float64Array): number =>
  mean(values.filter((value) => !Number.isNaN(value)));

export function groupMeans(values: Float64Array, groups: Coding): Float64Array {
  return Float64Array.from(rowsOfGroups(groups), (rows) => meanOfKnown(pick(values, rows)));
}

export function readMlaData(source: string | Uint8Array, { data, equations }: MlaInput): MlaData {
  const { variables, missing, id1, id2, file } = data;
  const { values, warnings } = readNumbers(source, data);
  const count = values.length / variables;
  const whole = Array.from({ length: variables }, (_, v) =>
    new Float64Array(count).map((_, i) => {
      const value = values[i * variables + v];
      return value === missing.get(v + 1) ? Number.NaN : value;
    }),
  );
  const terms = [...equations.betas, ...equations.gammas];
  const used = [id2, equations.outcome, ...terms.flatMap(({ variable }) => variable ?? [])];
  const kept = [...whole[0].keys()].filter((i) =>
    used.every((v) => !Number.isNaN(whole[v - 1][i])),
  );
  const dropped = count - kept.length;
  if (kept.length === 0) throw new InputError(`Every case of ${file} has a missing value.`);
  if (dropped > 0)
    warnings.push(`Left out ${dropped} of ${count} cases of ${file} for missing values.`);

  const complete = whole.map((column) => pick(column, kept));
  const groupIds = [...new Set(complete[id2 - 1])].sort((a, b) => a - b);
  const codeOf = new Map(groupIds.map((id, code) => [id, code]));
  const groups = {
    codes: Int32Array.from(complete[id2 - 1], (id) => codeOf.get(id) ?? 0),
    count: groupIds.length,
  };
  if (groups.count < 2 && equations.effects.length > 0)
    throw new InputError(
      `V${id2} of ${file} has one value, and a U needs at least two groups. Check id2.`,
    );
  const columns = complete.map((column, v) => {
    if (data.groupCentred.includes(v + 1)) {
      const means = groupMeans(column, groups);
      return column.map((value, i) => value - means[groups.codes[i]]);
    }
    const centre = data.centred.includes(v + 1) ? meanOfKnown(column) : 0;
    return column.map((value) => value - centre);
  });
  const erased = equations.gammas.find(({ variable = 0 }) => data.groupCentred.includes(variable));
  if (erased)
    throw new InputError(
      `${erased.name} multiplies the group means of V${erased.variable}, which level-2 centering makes zero. Put a second copy of it in ${file}.`,
    );
  const caseIds = id1 ? complete[id1 - 1] : Float64Array.from(kept, (i) => i + 1);
  return { columns, groups, groupIds, caseIds, dropped, warnings };
}
