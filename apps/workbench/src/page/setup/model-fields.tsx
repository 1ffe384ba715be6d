import type { JSX } from "preact";
import { isMrp } from "../../analysis.js";
import type { Problem } from "../../worker/problems.js";
import { inspector } from "../session.js";
import { useAnswer } from "../use-answer.js";
import { type Choice, ListField, Select, TextField } from "../widgets/fields.js";
import { Icon, IconButton } from "../widgets/icon.js";
import type { Editing } from "./files-card.js";
import { FormulaField } from "./formula-field.js";

const ENGINES: readonly Choice[] = [
  ["reml", "REML"],
  ["ml", "Maximum likelihood"],
  ["mcmc", "MCMC"],
  ["vb", "Variational Bayes"],
  ["moments", "Posterior moments"],
  ["quadrature", "Quadrature"],
];
const OTHER_LINKS = ["binomial:probit", "binomial:cloglog", "cumulative:probit"];

export function Formulas(
  props: Editing & { readonly problem?: Problem; readonly stale: boolean },
): JSX.Element {
  const { analysis, edit, problem, stale } = props;
  const { formulas } = analysis;
  const blamed = Math.min(problem?.place?.formula ?? Infinity, formulas.length - 1);
  return (
    <div class="formulas">
      {formulas.map((text, k) => (
        <FormulaField
          key={k}
          label={k === 0 ? "Formula" : `Formula ${k + 1}`}
          placeholder={k === 0 ? "y ~ x + (1 | group)" : "sigma ~ x"}
          text={text}
          problem={k === blamed ? problem : undefined}
          stale={stale}
          onChange={(own) => edit({ formulas: formulas.with(k, own) })}
          onRemove={k > 0 ? () => edit({ formulas: formulas.toSpliced(k, 1) }) : undefined}
        />
      ))}
      <button type="button" class="link" onClick={() => edit({ formulas: [...formulas, ""] })}>
        <Icon name="add" /> Add a formula
      </button>
    </div>
  );
}

export function Method({ analysis, edit }: Editing): JSX.Element {
  const { families, copula, engine } = analysis;
  const { value: known } = useAnswer(() => inspector.ask((api) => api.catalogue()), []);
  const joint = families.length > 1;
  const mrp = isMrp(analysis);
  const names = [...(known?.families ?? []), ...OTHER_LINKS].sort();
  return (
    <div class="pairs">
      {families.map((family, k) => (
        <div key={k} class="with-button">
          <Select
            label={joint ? `Family ${k + 1}` : "Family"}
            value={family || (mrp && !joint ? "" : "gaussian")}
            choices={mrp && !joint ? [["", "From the outcome"], ...names] : names}
            onChange={(own) => edit({ families: families.with(k, own) })}
          />
          {k > 0 && (
            <IconButton
              icon="close"
              label={`Remove family ${k + 1}`}
              onClick={() => edit({ families: families.toSpliced(k, 1) })}
            />
          )}
        </div>
      ))}
      {joint && (
        <Select
          label="Copula"
          value={copula}
          choices={known?.copulas ?? []}
          onChange={(own) => edit({ copula: own })}
        />
      )}
      <Select
        label="Engine"
        value={engine || (mrp ? "mcmc" : "reml")}
        choices={ENGINES}
        onChange={(own) => edit({ engine: own })}
      />
    </div>
  );
}

export function MoreSettings({ analysis, edit }: Editing): JSX.Element {
  const { priors, seed, draws, families, formulas } = analysis;
  return (
    <details>
      <summary>More settings</summary>
      <div class="stack">
        <ListField
          label="Priors"
          placeholder="b ~ normal(0, 1); sd ~ exponential(1)"
          value={priors}
          onChange={(own) => edit({ priors: own })}
        />
        <div class="pairs">
          <TextField
            numeric
            label="Draws"
            placeholder="Default"
            value={String(draws ?? "")}
            onChange={(own) => edit({ draws: own ? Number(own) : undefined })}
          />
          <TextField
            numeric
            label="Seed"
            value={String(seed)}
            onChange={(own) => edit({ seed: Number(own || 1) })}
          />
        </div>
        <button
          type="button"
          class="link"
          onClick={() => edit({ families: [...families, ""], formulas: [...formulas, ""] })}
        >
          <Icon name="add" /> Add a response, joined by a copula
        </button>
      </div>
    </details>
  );
}
