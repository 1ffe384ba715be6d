import type { Covariate, CovariateValue, ScenarioInput } from "@partialpool/interpretation";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { snap, stepWithin } from "../../steps.js";
import { type Choice, Field, Select } from "../widgets/fields.js";
import { Icon, IconButton } from "../widgets/icon.js";

/** As many as the plots have distinct colours for, and the page has in results.css. */
const MOST_SCENARIOS = 6;

interface ControlProps<Kind> {
  readonly covariate: Extract<Covariate, { kind: Kind }>;
  readonly value?: CovariateValue;
  onChange(value?: CovariateValue): void;
}

function NumberControl({ covariate, value, onChange }: ControlProps<"number">): JSX.Element {
  const { name, typical, range, whole } = covariate;
  const [draft, setDraft] = useState<string>();
  const shown = value ?? (typical === undefined ? "" : Number(typical.toPrecision(whole ? 15 : 4)));
  // The ends are multiples of it, since a slider counts its steps from the lower one.
  const step = whole || !range ? 1 : stepWithin(range, 2);
  const change = (text: string): void => onChange(text === "" ? undefined : Number(text));
  return (
    <Field label={name}>
      {(id) => (
        <div class="slider">
          {range && (
            <input
              type="range"
              aria-label={name}
              min={snap(range[0], step, Math.ceil)}
              max={snap(range[1], step, Math.floor)}
              step={step}
              value={shown}
              onInput={({ currentTarget }) => change(currentTarget.value)}
            />
          )}
          <input
            id={id}
            type="number"
            step="any"
            value={draft ?? shown}
            onInput={({ currentTarget }) => {
              setDraft(currentTarget.value);
              change(currentTarget.value);
            }}
            onBlur={() => setDraft(undefined)}
          />
        </div>
      )}
    </Field>
  );
}

function CategoryControl({ covariate, value, onChange }: ControlProps<"category">): JSX.Element {
  const { name, typical, levels } = covariate;
  const choices = levels.map((level, k): Choice => [String(k), String(level)]);
  const current = value ?? typical;
  return (
    <Select
      label={name}
      value={current === undefined ? "" : String(levels.indexOf(current))}
      choices={typical === undefined ? [["", "An average one"], ...choices] : choices}
      onChange={(own) => onChange(own === "" ? undefined : levels[Number(own)])}
    />
  );
}

interface Props {
  readonly covariates: readonly Covariate[];
  readonly scenarios: readonly ScenarioInput[];
  onChange(scenarios: readonly ScenarioInput[]): void;
}

export function ScenarioControls({ covariates, scenarios, onChange }: Props): JSX.Element {
  const [current, setCurrent] = useState(scenarios.length - 1);
  const values = new Map(Object.entries(scenarios[current].values));
  function set(name: string, value: CovariateValue | undefined): void {
    if (value === undefined) values.delete(name);
    else values.set(name, value);
    onChange(scenarios.with(current, { values: Object.fromEntries(values) }));
  }
  function replace(all: readonly ScenarioInput[]): void {
    setCurrent(all.length - 1);
    onChange(all);
  }
  return (
    <div class="stack">
      <div class="scenario-list">
        <div class="segments" role="radiogroup" aria-label="Scenario to edit">
          {scenarios.map((_, k) => (
            <label key={k}>
              <input
                type="radio"
                name="scenario"
                aria-label={`Scenario ${k + 1}`}
                checked={k === current}
                onChange={() => setCurrent(k)}
              />
              <span class={`series series-${k}`}>{k + 1}</span>
            </label>
          ))}
        </div>
        {scenarios.length < MOST_SCENARIOS && (
          <IconButton
            icon="add"
            label="Add a scenario"
            onClick={() => replace([...scenarios, scenarios[current]])}
          />
        )}
      </div>
      {covariates.map((covariate) => {
        const { name } = covariate;
        const shared = {
          value: values.get(name),
          onChange: (value?: CovariateValue) => set(name, value),
        };
        return covariate.kind === "number" ? (
          <NumberControl key={name} covariate={covariate} {...shared} />
        ) : (
          <CategoryControl key={name} covariate={covariate} {...shared} />
        );
      })}
      <button
        type="button"
        class="link"
        onClick={() =>
          replace(scenarios.length > 1 ? scenarios.toSpliced(current, 1) : [{ values: {} }])
        }
      >
        <Icon name="close" />{" "}
        {scenarios.length > 1 ? "Remove this scenario" : "Back to typical values"}
      </button>
    </div>
  );
}
