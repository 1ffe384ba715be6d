// Generalised multivariate functional additive mixed models (Volkmann, Umlauf and Greven 2024).
import { type Family, gaussian, Random } from "@partialpool/distributions";
import { familyFrom } from "@partialpool/distributions/catalogue";
import { columnsOf } from "@partialpool/formula/internal";
import { residualQuantiles } from "@partialpool/inference";
import { fit, mcmc } from "@partialpool/regression";
import { once, pack, type SavedKind, unpack } from "@partialpool/regression/internal";
import { type LoadOptions, loadFit } from "@partialpool/regression/load";
import { InputError, Table, type TableLike } from "@partialpool/tables";
import type { FunctionalFit, FunctionalOptions } from "./contract.js";
import { STACKED_FAMILY, stackedFamily } from "./family.js";
import { formulasOf, type Layout, layoutOf } from "./layout.js";
import { componentCurves, componentVariances, jointTest, scoresOf } from "./outputs.js";
import { answer, type Fitted, predict } from "./questions.js";
import { type Stacked, stack } from "./rows.js";
import { simulateRows } from "./simulate.js";
import { FUNCTIONAL_TERMS } from "./terms.js";

/** What is saved beside the regression. */
type Content = Omit<Stacked, "table"> & Pick<FunctionalFit, "columns">;

const SAVED: SavedKind = { id: "functional", migrations: [] };

function familyOf({ outcomes }: Layout, families: readonly Family[]): Family {
  return stackedFamily(outcomes.map(({ name }, k) => ({ name, family: families[k] })));
}

function assemble(
  content: Content,
  { families, regression }: Pick<Fitted, "families" | "regression">,
  fittedTable?: Table,
): FunctionalFit {
  const { layout, standIns, counts, columns } = content;
  const fitted = { layout, families, standIns, regression };
  const warnings = [...content.warnings, ...regression.warnings];
  const tableOf = (data: TableLike | undefined = fittedTable): Table => {
    if (data) return Table.from(data);
    throw new InputError(
      "A saved fit holds no rows. Give the table, here or when loading it (the option data).",
    );
  };
  /** Outcomes must not share their uniform draws. */
  const seedOf = (seed: number, outcome: string): number =>
    new Random(seed, outcome).integer(2 ** 31);
  const outcomes = layout.outcomes.map(({ label, family, formulas }, k) => ({
    name: label,
    family: family.id,
    formulas,
    rows: counts[k],
  }));
  const components = once(() => componentVariances(fitted));
  const { engine, formulas, rowsUsed, logLik, parameters, groupEffects, priors } = regression;
  const { parameterCount, aic, bic, conditional } = regression;
  const { optimiser, sampler, variational, moments, save: saveStacked } = regression;
  const save = (options?: { readonly rows?: boolean }): string => {
    if (options?.rows)
      throw new InputError(
        "A functional fit is saved without its rows. Give the table when loading it.",
      );
    return pack(SAVED, { ...content, regression: saveStacked() });
  };
  return {
    ...{ engine, formulas, rowsUsed, logLik, parameters, groupEffects, priors },
    ...{ parameterCount, aic, bic, conditional, optimiser, sampler, variational, moments },
    // Alone, the stacked fit would make a file that no loader opens.
    regression: Object.assign(regression, { save }),
    columns,
    warnings,
    outcomes,
    get terms() {
      return regression.terms;
    },
    get components() {
      return components();
    },
    parameter: (name) => regression.parameter(name),
    draws: () => regression.draws(),
    summary: () => ({ ...regression.summary(), warnings, outcomes, components: components() }),
    predict: (data, options = {}) => predict(fitted, tableOf(data), options),
    scores: () => scoresOf(fitted),
    componentCurves: (data, options) => componentCurves(fitted, Table.from(data), options),
    jointTest: (data, terms) => jointTest(fitted, Table.from(data), terms),
    residuals: ({ data, response: outcome, seed = 1 } = {}) =>
      Float64Array.from(
        answer(fitted, tableOf(data), { outcome, values: true }, Number.NaN, (rows) =>
          regression.residuals({ data: rows.table, seed: seedOf(seed, rows.outcome.label) }),
        ),
      ),
    worm(outcome, { data, seed = 1 } = {}) {
      const points = answer(
        fitted,
        tableOf(data),
        { outcome, values: true },
        undefined,
        ({ table }) => residualQuantiles(regression, { data: table, seed: seedOf(seed, outcome) }),
      );
      return points.flatMap((point) => {
        if (!point) return [];
        const { expected, residual, lower, upper } = point;
        return {
          expected,
          deviation: residual - expected,
          lower: lower - expected,
          upper: upper - expected,
        };
      });
    },
    simulate: ({ seed, data, response: outcome, groups, draw }) =>
      Float64Array.from(
        answer(fitted, tableOf(data), { outcome, groups }, Number.NaN, (rows) =>
          simulateRows(fitted, rows, seed, draw),
        ),
      ),
    save,
  };
}

/** Fits several outcomes, each with its own family, times and formulas, that share the scores of latent processes. */
export async function fitFunctional(options: FunctionalOptions): Promise<FunctionalFit> {
  const { processes = [], engine = mcmc(), priors, fixed, signal, onProgress } = options;
  const whole = Table.from(options.data);
  const families = Object.values(options.outcomes).map(({ family }) => family ?? gaussian());
  const { table, ...stacked } = stack(layoutOf(options, processes), families, whole);
  const { layout, standIns } = stacked;
  const regression = await fit({
    data: table,
    formula: formulasOf(layout),
    family: familyOf(layout, families),
    terms: FUNCTIONAL_TERMS,
    engine,
    priors,
    fixed,
    signal,
    onProgress,
  }).catch((error: Error) => {
    if (!error.message.includes(`no family "${STACKED_FAMILY}"`)) throw error;
    throw new InputError("Workers do not know functional models. Leave out the option threads.");
  });
  const read = [
    ...Object.keys(standIns),
    ...columnsOf(...layout.outcomes.map(({ value }) => value)),
    layout.outcomeColumn ?? [],
  ].flat();
  const columns = Object.fromEntries(read.map((name) => [name, whole.column(name).kind]));
  return assemble({ ...stacked, columns }, { families, regression }, whole);
}

/** Opens what `save()` gave, as text or as its UTF-8 bytes. */
export function loadFunctionalFit(
  source: string | Uint8Array,
  { name = "The saved fit", family, data }: Pick<LoadOptions, "name" | "family" | "data"> = {},
): FunctionalFit {
  const { regression: text, ...content } = unpack(SAVED, source, name) as Content & {
    regression: string;
  };
  const families = content.layout.outcomes.map(
    (outcome) => family?.(outcome.family) ?? familyFrom(outcome.family),
  );
  const whole = data && Table.from(data);
  const regression = loadFit(text, {
    name,
    data: whole && stack(content.layout, families, whole).table,
    terms: FUNCTIONAL_TERMS,
    family: ({ id }) => (id === STACKED_FAMILY ? familyOf(content.layout, families) : undefined),
  });
  return assemble(content, { families, regression }, whole);
}
