/** A subgroup's label in each grouping column. `{}` is the whole population. */
export type Subgroup = Readonly<Record<string, string>>;

/** One grouping, such as `["state", "age"]` for every age group of every state, or a list of groupings. */
export type Groupings = readonly string[] | readonly (readonly string[])[];

export function groupingsOf(by: Groupings = []): (readonly string[])[] {
  const nested = by.some((entry) => typeof entry !== "string");
  const lists = nested ? by.map((entry) => [entry].flat()) : [by as readonly string[]];
  return [
    ...new Map(lists.map((list) => [JSON.stringify(list.toSorted()), [...new Set(list)]])).values(),
  ];
}

export function subgroupOf(columns: readonly string[], labels: readonly string[]): Subgroup {
  return Object.fromEntries(columns.map((column, k) => [column, labels[k]]));
}

/** Equal for equal subgroups, whatever the order of their columns. */
export function keyOf(subgroup: Readonly<Record<string, string | number>>): string {
  return JSON.stringify(
    Object.keys(subgroup)
      .sort()
      .map((column) => [column, String(subgroup[column])]),
  );
}

/** As in `state=CA,age=18-29`, or `all`. */
export function describeSubgroup(subgroup: Readonly<Record<string, string | number>>): string {
  return (
    Object.entries(subgroup)
      .map((entry) => entry.join("="))
      .join(",") || "all"
  );
}
