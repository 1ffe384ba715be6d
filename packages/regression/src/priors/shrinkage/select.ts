// Puts the effects that spike-and-slab priors name under selection.
import { isLinearTerm, type Term, type TermKind } from "@partialpool/formula";
import { InputError, type Table } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { sumOf } from "../../algebra/predictors.js";
import { isHeld, squeezed } from "../../model/fixed.js";
import { type Block, type Model, withTerms } from "../../model/model.js";
import { standInRows } from "../../model/responses.js";
import { evaluateRows, type Loading } from "../../model/rows.js";
import { scalesOf } from "../../model/scales.js";
import { type Candidate, candidatesOf, underSelection } from "./effects.js";
import { type Effect, elicit } from "./elicit.js";
import type {
  SelectedEffect,
  Selection,
  SpikeSlabOptions,
  SpikeSlabPrior,
  TermPriorSetting,
} from "./settings.js";

type Chosen = Candidate & { readonly options: SpikeSlabOptions };

/** For each block, its effects that a setting names. `others` are names with a prior of another kind. */
function choose(
  model: Model,
  settings: readonly TermPriorSetting<SpikeSlabPrior>[],
  others: readonly string[],
): Chosen[][] {
  const candidates = model.blocks.map(candidatesOf);
  const known = new Set(candidates.flat().flatMap(({ keys }) => keys.map(squeezed)));
  const given = new Map<string, SpikeSlabOptions | undefined>(
    others.map((on) => [squeezed(on), undefined]),
  );
  for (const { on, prior } of settings) {
    if (given.has(squeezed(on)))
      throw new InputError(`There are two priors for "${on}". Keep one.`);
    if (!known.has(squeezed(on))) {
      const names = candidates.flat().map(({ name }) => name);
      throw new InputError(
        `The model has no effect "${on}" to select. Choose from "terms", "b", ${listLabels(names, 30)}.`,
      );
    }
    given.set(squeezed(on), prior.options);
  }
  return candidates.map((ofBlock) =>
    ofBlock.flatMap((candidate) => {
      const options = given.get(candidate.keys.map(squeezed).find((key) => given.has(key)) ?? "");
      return options ? { ...candidate, options } : [];
    }),
  );
}

function effectOf({ term, first }: Block, loading: Loading, { coefficients }: Candidate): Effect {
  const { width, start, values, map } = loading;
  const distinct = sumOf([{ ...loading, index: start.map((_, d) => d) }], first);
  const beta = new Float64Array(term.coefficients.length);
  // Beside an intercept, a continuous covariate's effect is measured from its mean.
  const centres = coefficients.map((j) =>
    isLinearTerm(term) &&
    term.intercept &&
    new Set(values.filter((_, p) => p % width === j)).size > 2
      ? term.moments[j].mean
      : 0,
  );
  return {
    size: coefficients.length,
    cost: values.length + (map?.data.length ?? 0),
    at(z) {
      let centre = 0;
      for (const [k, j] of coefficients.entries()) {
        beta[j] = z[k];
        centre += centres[k] * z[k];
      }
      const [effect] = distinct.at(beta);
      return centre === 0 ? effect : effect.map((value) => value - centre);
    },
  };
}

function pooled(effects: readonly (SelectedEffect & { options: SpikeSlabOptions })[]): Selection[] {
  const selections = new Map<unknown, Selection>();
  for (const { options, ...effect } of effects) {
    const { omega, a0 = 1, b0 = 1, share } = options;
    const earlier = selections.get(share);
    if (earlier && (earlier.a0 !== a0 || earlier.b0 !== b0))
      throw new InputError(`The effects that share "${share}" must have the same a0 and b0.`);
    selections.set(share ?? effect, {
      effects: [...(earlier?.effects ?? []), effect],
      a0,
      b0,
      ...(omega !== undefined && { omega }),
      ...(share !== undefined && { share }),
    });
  }
  return [...selections.values()];
}

/** Six digits, so that the printed prior is exactly the one used. */
const rounded = (value: number): number => Number(value.toPrecision(6));

export function selectEffects(
  given: Model,
  settings: readonly TermPriorSetting<SpikeSlabPrior>[],
  { used, kinds, others }: { used: Table; kinds: readonly TermKind[]; others: readonly string[] },
): Model {
  const chosen = choose(given, settings, others);
  const terms = new Map<Term, Term>();
  given.blocks.forEach((block, k) => {
    if (chosen[k].length > 0)
      terms.set(block.term, underSelection(block, chosen[k], given.rows.loadings[k]));
  });
  const reshaped = withTerms(given, terms);
  const standIn = standInRows(given.outcome, given.observations.response, used);
  const model = { ...reshaped, rows: evaluateRows(reshaped, used, kinds, standIn).rows };
  const scales = scalesOf(model);
  const effects = model.blocks.flatMap((block, k) =>
    chosen[k].map((effect) => {
      const { name, coefficients, options } = effect;
      const { a = 5, c = 0.1 * model.starts[block.predictor].spread, alpha } = options;
      const scale = scales.findIndex(
        (own) => own.coefficients[0] === block.first + coefficients[0],
      );
      const [held] = scales[scale].names.filter((sd) => isHeld(model, sd));
      if (held) throw new InputError(`${held} cannot be both held and under selection. Keep one.`);
      const elicited =
        options.b && options.r
          ? { b: options.b, r: options.r }
          : elicit(effectOf(block, model.rows.loadings[k], effect), { a, c, alpha });
      const { b = rounded(elicited.b), r = rounded(elicited.r) } = options;
      return { name, scale, a, b, r, options };
    }),
  );
  return { ...model, shrinkage: { selections: pooled(effects) } };
}
