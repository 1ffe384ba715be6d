import type { JSX } from "preact";
import type { LevelCheck } from "../../worker/inspect.js";
import { DataTable } from "../widgets/data-table.js";
import { Checkbox } from "../widgets/fields.js";
import { Icon } from "../widgets/icon.js";
import { Notices } from "../widgets/notices.js";
import type { Editing } from "./files-card.js";

function Verdict({ errors, warnings, unsampledShare }: LevelCheck): JSX.Element {
  const share = Number((100 * unsampledShare).toPrecision(2));
  return (
    <>
      {errors.length === 0 && (
        <p class="notice good">
          <Icon name="check" />
          <span>
            <b>The tables match. </b>
            {share > 0
              ? `${share}% of the population is in a level without respondents.`
              : "Every level of the population has respondents."}
          </span>
        </p>
      )}
      <Notices kind="error" texts={errors} />
      <Notices kind="warning" texts={warnings} />
    </>
  );
}

export function LevelsScreen({
  analysis,
  edit,
  levels,
}: Editing & { readonly levels?: LevelCheck }): JSX.Element {
  const { allowUnmatched } = analysis;
  return (
    <section class="card" aria-labelledby="levels-title">
      <header>
        <h2 id="levels-title">The survey beside the population</h2>
      </header>
      {levels ? (
        <Verdict {...levels} />
      ) : (
        <p class="hint">Write a formula, and the levels of its columns are compared here.</p>
      )}
      {(allowUnmatched || levels?.errors.some((error) => /allow-?unmatched/i.test(error))) && (
        <Checkbox
          label="Allow unmatched levels"
          value={allowUnmatched}
          onChange={(own) => edit({ allowUnmatched: own })}
        />
      )}
      {levels?.table && (
        <DataTable
          sortable
          label="Levels"
          table={levels.table}
          labelColumns={levels.table.labelColumns}
        />
      )}
    </section>
  );
}
