import type { ColumnDescription } from "@partialpool/tables";
import type { JSX } from "preact";
import { Checkbox, Select } from "../widgets/fields.js";
import type { Editing } from "./files-card.js";

interface Props extends Editing {
  readonly cells: readonly ColumnDescription[];
  readonly areas: readonly ColumnDescription[];
}

/** What MRP needs beside a model: the cells' counts, and the subgroups to estimate. */
export function Groupings({
  analysis: { count, by, crossed },
  edit,
  cells,
  areas,
}: Props): JSX.Element {
  const namesOf = (columns: readonly ColumnDescription[]): string[] =>
    columns.map(({ name }) => name);
  const labels = areas.filter(({ type }) => type === "text");
  const offered = new Set([
    ...namesOf(cells).filter((name) => name !== count),
    ...namesOf(labels),
    ...by,
  ]);
  const counts = new Set([...namesOf(cells.filter(({ type }) => type === "number")), count]);
  const toggle = (name: string, on: boolean): void =>
    edit({ by: on ? [...by, name] : by.filter((other) => other !== name) });
  return (
    <>
      <div class="pairs wide-first">
        <fieldset>
          <legend>Estimate by</legend>
          <div class="chips">
            {[...offered].map((name) => (
              <Checkbox
                key={name}
                label={name}
                value={by.includes(name)}
                onChange={(on) => toggle(name, on)}
              />
            ))}
          </div>
        </fieldset>
        <Select
          label="Cell counts"
          value={count}
          choices={[...counts]}
          onChange={(own) => edit({ count: own })}
        />
      </div>
      {by.length > 1 && (
        <Checkbox
          label="Every combination of them"
          value={crossed}
          onChange={(own) => edit({ crossed: own })}
        />
      )}
    </>
  );
}
