import type { EstimateTable } from "@partialpool/mrp";
import type { DisplayTable } from "@partialpool/tables";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { MapChoice } from "../../analysis.js";
import type { Overview } from "../../worker/overview.js";
import { useAnswer } from "../use-answer.js";
import type { Result } from "../use-fit.js";
import { DataTable } from "../widgets/data-table.js";
import { type Choice, Select } from "../widgets/fields.js";
import { Figure, useWidth } from "../widgets/figure.js";
import { Notices } from "../widgets/notices.js";

interface Props {
  readonly result: Result;
  readonly mrp: NonNullable<Overview["mrp"]>;
  readonly map?: MapChoice;
  readonly mapName: string;
  readonly maps: readonly Choice[];
  onMap(name: string): void;
}

function Headline({
  whole,
  quantity,
}: {
  readonly whole: EstimateTable;
  readonly quantity: string;
}): JSX.Element {
  const cell = (name: string): string => whole.rows[0][whole.header.indexOf(name)];
  const tile = (name: string, figure: string, detail: string): JSX.Element => (
    <div>
      <dt>{name}</dt>
      <dd class="figure-of">{figure}</dd>
      <dd>{detail}</dd>
    </div>
  );
  return (
    <dl class="headline card">
      {tile(quantity, cell("estimate"), `95% interval ${cell("lower")} to ${cell("upper")}`)}
      {tile("Raw, in the survey", cell("raw"), `${cell("n")} respondents`)}
      {tile("Population", cell("population"), "in all the cells")}
    </dl>
  );
}

/** Of shares, one category's, without the column that names it. */
function rowsOf(table: EstimateTable, column: string | undefined, category?: string): DisplayTable {
  if (column === undefined) return table;
  const k = table.columns.indexOf(column);
  const own = table.rows.filter((cells) => cells[k] === category);
  return { header: table.header.toSpliced(k, 1), rows: own.map((cells) => cells.toSpliced(k, 1)) };
}

function Subgroups({ result, mrp: { tables }, map, mapName, maps, onMap }: Props): JSX.Element {
  const [whole] = tables;
  const [categoryColumn] = whole.columns;
  const categories = categoryColumn ? whole.estimates.map(({ by }) => by[categoryColumn]) : [];
  const [chosen, setChosen] = useState({ table: 1, category: 0 });
  const table = Math.min(chosen.table, tables.length - 1);
  const category: string | undefined = categories[chosen.category] ?? categories[0];
  const titleOf = ({ columns }: EstimateTable): string =>
    columns.filter((name) => name !== categoryColumn).join(" and ");

  const [mapRef, mapWidth] = useWidth();
  const [plotRef, plotWidth] = useWidth();
  const view = { table, category, map, widths: { map: mapWidth, intervals: plotWidth } };
  const {
    value: figures,
    error,
    stale,
  } = useAnswer(
    () =>
      mapWidth > 0 && plotWidth > 0
        ? result.session.ask((api) => api.estimateFigures(view))
        : undefined,
    [result, table, category, map, mapWidth, plotWidth],
  );
  return (
    <>
      <section class="card" aria-labelledby="subgroups-title">
        <header>
          <h2 id="subgroups-title">By {titleOf(tables[table])}</h2>
          <div class="tools">
            {tables.length > 2 && (
              <Select
                hidden
                label="Grouping"
                value={String(table)}
                choices={tables.map((own, k): Choice => [String(k), titleOf(own)]).slice(1)}
                onChange={(own) => setChosen({ ...chosen, table: Number(own) })}
              />
            )}
            {category !== undefined && (
              <Select
                hidden
                label="Category"
                value={category}
                choices={categories}
                onChange={(own) => setChosen({ ...chosen, category: categories.indexOf(own) })}
              />
            )}
            <Select hidden label="Map" value={mapName} choices={maps} onChange={onMap} />
          </div>
        </header>
        <Notices kind="error" texts={[error]} />
        <Notices kind="note" texts={[figures?.mapNote]} />
        <div class={map && (!figures || figures.map) ? "mapped" : "unmapped"}>
          <div ref={mapRef}>
            <Figure svg={figures?.map} stale={stale} />
          </div>
          <DataTable
            key={table}
            sortable
            label="Estimates"
            table={rowsOf(tables[table], categoryColumn, category)}
            labelColumns={tables[table].columns.length - whole.columns.length}
          />
        </div>
      </section>
      <section class="card" aria-labelledby="intervals-title">
        <header>
          <h2 id="intervals-title">Estimates and raw figures</h2>
          <p class="key">
            <span class="estimate">Estimate, with 95% interval</span>
            <span class="raw">Raw</span>
          </p>
        </header>
        <div ref={plotRef}>
          <Figure svg={figures?.intervals} stale={stale} />
        </div>
        {figures && figures.plotted < figures.subgroups && (
          <p class="hint">
            These are the {figures.plotted} most populous of {figures.subgroups} subgroups.
          </p>
        )}
      </section>
    </>
  );
}

export function EstimatesScreen(props: Props): JSX.Element {
  const { tables, quantity } = props.mrp;
  const [whole] = tables;
  const { outcome, responses } = props.result.overview;
  const name = responses.length > 0 ? quantity : `${quantity} of ${outcome}`;
  return (
    <>
      {whole.columns.length === 0 ? (
        <Headline whole={whole} quantity={`Estimated ${name}`} />
      ) : (
        <section class="card">
          <header>
            <h2>The whole population</h2>
          </header>
          <DataTable label="The whole population" table={whole} />
        </section>
      )}
      {tables.length > 1 ? (
        <Subgroups {...props} />
      ) : (
        <Notices
          kind="note"
          texts={['For subgroups and a map, choose a column under "Estimate by", and fit again.']}
        />
      )}
    </>
  );
}
