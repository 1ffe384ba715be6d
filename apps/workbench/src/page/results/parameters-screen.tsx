import type { JSX } from "preact";
import { useAnswer } from "../use-answer.js";
import type { Result } from "../use-fit.js";
import { DataTable } from "../widgets/data-table.js";
import { Figure, useWidth } from "../widgets/figure.js";
import { Notices } from "../widgets/notices.js";

export function ParametersScreen({ result }: { readonly result: Result }): JSX.Element {
  const { outcome, formulas, facts, parameters, terms, mrp } = result.overview;
  const [ref, width] = useWidth();
  const smooths = useAnswer(
    () => (width > 0 ? result.session.ask((api) => api.smoothFigures(width)) : undefined),
    [result, width],
  );
  return (
    <>
      <section class="card" aria-labelledby="model-title">
        <header>
          <h2 id="model-title">Model of {outcome}</h2>
        </header>
        <p class="formula-list">{formulas.join("\n")}</p>
        <dl class="facts">
          {facts.map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        <Notices kind="note" texts={mrp?.notes ?? []} />
        <DataTable label="Parameters" table={parameters} />
      </section>
      {terms.rows.length > 0 && (
        <section class="card" aria-labelledby="terms-title">
          <header>
            <h2 id="terms-title">Terms</h2>
          </header>
          <DataTable label="Terms" table={terms} labelColumns={2} />
          <Notices kind="error" texts={[smooths.error]} />
          <div ref={ref} class="optional">
            {smooths.value?.map((svg, k) => (
              <Figure key={k} svg={svg} stale={smooths.stale} />
            ))}
          </div>
        </section>
      )}
    </>
  );
}
