import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Exploration, Limits } from "../../analysis.js";
import { useAnswer } from "../use-answer.js";
import type { Result } from "../use-fit.js";
import { DataTable } from "../widgets/data-table.js";
import { Checkbox, ListField, Segments, Select } from "../widgets/fields.js";
import { Figure, useWidth } from "../widgets/figure.js";
import { Notices } from "../widgets/notices.js";
import { ScenarioControls } from "./scenario-controls.js";

interface Props {
  readonly result: Result;
  readonly view: Exploration;
  change(changes: Partial<Exploration>): void;
  /** Told the ends of the axis that was drawn. */
  onLimits(limits?: Limits): void;
}

/** What goes through all the draws waits until the controls are still, and leaves the worker to the plot. */
const STILL_MILLISECONDS = 250;

function Quantities({ result, view, change }: Props): JSX.Element {
  const { scenarios, response, quantities, influence } = view;
  const [ref, width] = useWidth();
  const inputs = [result, scenarios, response, quantities];
  const table = useAnswer(
    () => result.session.ask((api) => api.quantities(view)),
    inputs,
    STILL_MILLISECONDS,
  );
  const figure = useAnswer(
    () => (width > 0 ? result.session.ask((api) => api.influenceFigure(view, width)) : undefined),
    [...inputs, influence, width],
    2 * STILL_MILLISECONDS,
  );
  const names = result.overview.covariates.map(({ name }) => name);
  // Those of the scenarios themselves stand under the plot of their distributions.
  const warnings = [table, figure]
    .flatMap(({ value }) => value?.warnings ?? [])
    .filter((text) => !text.startsWith("In the scenario"));
  return (
    <section class="stack quantities" aria-label="Quantities, with intervals">
      <div class="pairs wide-first">
        <ListField
          label="Quantities"
          placeholder="mean; sd; quantile(0.9); cv = sd / mean"
          value={quantities}
          onChange={(own) => change({ quantities: own })}
        />
        <Select
          label="Plot them along"
          value={influence ?? ""}
          choices={[["", "Nothing"], ...names]}
          onChange={(own) => change({ influence: own || undefined })}
        />
      </div>
      <Notices kind="error" texts={[table.error, figure.error]} />
      <Notices kind="warning" texts={warnings} />
      {table.value && (
        <DataTable
          label="Quantities"
          table={table.value.value}
          labelColumns={2}
          stale={table.stale}
        />
      )}
      <div ref={ref} class="optional">
        {figure.value && <Figure svg={figure.value.value} stale={figure.stale} />}
      </div>
    </section>
  );
}

export function ScenariosScreen(props: Props): JSX.Element {
  const { result, view, change, onLimits } = props;
  const { covariates, responses, hasRows } = result.overview;
  const [ref, width] = useWidth();
  const { value, error, stale } = useAnswer(
    () =>
      width > 0 ? result.session.ask((api) => api.distributionFigure(view, width)) : undefined,
    [result, view, width],
  );
  useLayoutEffect(() => onLimits(value?.limits), [value]);
  return (
    <section class="card" aria-labelledby="distribution-title">
      <header>
        <h2 id="distribution-title">Predicted distribution</h2>
        <div class="tools">
          {responses.length > 0 && (
            <Select
              hidden
              label="Response"
              value={view.response ?? responses[0]}
              choices={responses}
              onChange={(response) => change({ response })}
            />
          )}
          {hasRows && (
            <Checkbox
              label="Observed outcomes"
              value={view.rug}
              onChange={(rug) => change({ rug })}
            />
          )}
          <Segments
            label="Curve"
            value={view.cdf ? "Cumulative" : "Density"}
            choices={["Density", "Cumulative"]}
            onChange={(own) => change({ cdf: own === "Cumulative" })}
          />
        </div>
      </header>
      <div class="explorer">
        <div ref={ref}>
          <Figure svg={value?.value} stale={stale} />
          <Notices kind="error" texts={[error]} />
          <Notices kind="warning" texts={value?.warnings ?? []} />
        </div>
        <ScenarioControls
          covariates={covariates}
          scenarios={view.scenarios}
          onChange={(scenarios) => change({ scenarios })}
        />
        <Quantities {...props} />
      </div>
    </section>
  );
}
