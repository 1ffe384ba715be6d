// Covariates that change during an episode.
import { groupBy, InputError, Table, type TableLike } from "@partialpool/tables";
import { matchLabels } from "@partialpool/tables/internal";

export interface ChangeOptions {
  /** One row for each change: the `by` columns, the `time`, and the covariates' new values. */
  readonly data: TableLike;
  /** The columns that name an episode in both tables. */
  readonly by: string | readonly string[];
  /** The time since the episode began from which the values hold. */
  readonly time: string;
}

export interface Changes {
  readonly table: Table;
  readonly times: Float64Array;
  readonly covariates: readonly string[];
  /** For each episode, its rows of `table` in order of time. */
  readonly ofEpisode: readonly (readonly number[])[];
}

export function readChanges(episodes: Table, { data, by, time }: ChangeOptions): Changes {
  const table = Table.from(data, "the changes");
  const keys = [by].flat();
  const times = table.numbers(time);
  const [known, named] = [groupBy(episodes, keys), groupBy(table, keys)];
  const match = matchLabels(named.labels, known.labels);
  const lists = known.labels.map((): number[] => []);
  for (let row = 0; row < table.rows; row++) {
    const list = lists[match[named.codes[row]]];
    if (!list) {
      throw new InputError(
        `The ${keys.join(" and ")} in ${table.locate(row)} names no episode of ${episodes.name}. Correct or remove the row.`,
      );
    }
    if (!Number.isFinite(times[row]))
      throw new InputError(`"${time}" is missing in ${table.locate(row)}. Give the change's time.`);
    list.push(row);
  }
  for (const list of lists) {
    list.sort((a, b) => times[a] - times[b]);
    const twice = list.find((row, k) => times[row] === times[list[k - 1]]);
    if (twice !== undefined) {
      throw new InputError(
        `An episode changes twice at time ${times[twice]}, the second time in ${table.locate(twice)}. Keep one row.`,
      );
    }
  }
  const covariates = table.names.filter((name) => name !== time && !keys.includes(name));
  const ofEpisode = Array.from(known.codes, (group) => lists[group] ?? []);
  return { table, times, covariates, ofEpisode };
}

/** `inForce` has each row's latest change, or −1 before the first, when the episode's own value holds. */
export function applyChanges(
  rows: Table,
  { table, covariates }: Changes,
  inForce: readonly number[],
): Table {
  return covariates.reduce((result, name) => {
    const early = rows.has(name) ? -1 : inForce.indexOf(-1);
    if (early >= 0) {
      throw new InputError(
        `"${name}" has no value at the start of the episode in ${rows.locate(early)}. Add a change at time 0 to ${table.name}, or the column to ${rows.name}.`,
      );
    }
    return result.with(
      name,
      inForce.map((change, i) => (change < 0 ? rows.cell(name, i) : table.cell(name, change))),
    );
  }, rows);
}
