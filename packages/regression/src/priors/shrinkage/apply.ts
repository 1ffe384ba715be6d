// Sorts a user's priors into those on single parameters, which engines read, and those on terms.
import type { Family } from "@partialpool/distributions";
import type { TermKind } from "@partialpool/formula";
import { InputError, type Table } from "@partialpool/tables";
import type { PriorRecord } from "../../engine.js";
import type { Model, Specification } from "../../model/model.js";
import { formatPrior, type PriorSetting } from "../prior.js";
import { parseAnyPrior } from "../text.js";
import { selectEffects } from "./select.js";
import type { R2D2M2Prior, SpikeSlabPrior, TermPriorSetting } from "./settings.js";
import { shareVariance } from "./share-variance.js";

export interface SortedPriors {
  /** As they were given. */
  readonly plain: readonly PriorSetting[];
  /** The names that those are on. */
  readonly named: readonly string[];
  readonly spikeSlab: readonly TermPriorSetting<SpikeSlabPrior>[];
  readonly r2d2m2?: R2D2M2Prior;
}

export function sortPriors(settings: readonly (PriorSetting | TermPriorSetting)[]): SortedPriors {
  const plain: PriorSetting[] = [];
  const named: string[] = [];
  const spikeSlab: TermPriorSetting<SpikeSlabPrior>[] = [];
  let r2d2m2: R2D2M2Prior | undefined;
  for (const setting of settings) {
    const { on, prior } = typeof setting === "string" ? parseAnyPrior(setting) : setting;
    if (prior.support !== "terms") {
      plain.push(typeof setting === "string" ? setting : { on, prior });
      named.push(on);
    } else if (prior.id === "spike_slab") spikeSlab.push({ on, prior });
    else if (on === "R2" && !r2d2m2) r2d2m2 = prior;
    else
      throw new InputError(
        `The r2d2m2 prior covers all terms at once. Write "R2 ~ ${formatPrior(prior)}", once.`,
      );
  }
  if (r2d2m2 && spikeSlab.length > 0)
    throw new InputError(
      "The r2d2m2 prior covers all terms, and leaves none for spike_slab(). Keep one.",
    );
  return { plain, named, spikeSlab, r2d2m2 };
}

export function withShrinkage(
  { model, family, used }: { model: Model; family: Family; used: Table },
  { named, spikeSlab, r2d2m2 }: SortedPriors,
  kinds: readonly TermKind[],
): Model {
  if (r2d2m2) return shareVariance(model, family, r2d2m2);
  if (spikeSlab.length === 0) return model;
  return selectEffects(model, spikeSlab, { used, kinds, others: named });
}

/** The model's priors on terms, as text that would set them again. */
export function shrinkageRecords({ shrinkage = {} }: Specification): PriorRecord[] {
  const { selections = [], r2d2m2 } = shrinkage;
  if (r2d2m2) {
    const { mean, precision, concentration } = r2d2m2;
    return [
      { parameter: "R2", prior: `r2d2m2(${mean}, ${precision}, ${concentration})`, source: "user" },
    ];
  }
  return selections.flatMap(({ effects, omega, a0, b0, share }) =>
    effects.map(({ name, a, b, r }): PriorRecord => {
      const options = { a, b, r, ...(omega === undefined ? { a0, b0, share } : { omega }) };
      const given = Object.entries(options).filter(([, value]) => value !== undefined);
      const text = given.map(([key, value]) => `${key} = ${JSON.stringify(value)}`).join(", ");
      return { parameter: name, prior: `spike_slab(${text})`, source: "user" };
    }),
  );
}
