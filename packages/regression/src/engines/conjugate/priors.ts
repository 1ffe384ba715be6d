// The priors of an engine that integrates the coefficients out in closed form.
import { InputError } from "@partialpool/tables";
import type { Anchor } from "../../algebra/penalisation.js";
import type { EngineInput, PriorRecord } from "../../engine.js";
import { type Assignment, assignPriors } from "../../priors/assign.js";
import { formatPrior, type Prior } from "../../priors/prior.js";

export interface ConjugatePriors {
  /** The normal priors of the unpooled coefficients. The others are flat. */
  readonly anchors: readonly Anchor[];
  /** Those of standard deviations, σ included, by name. */
  readonly scales: ReadonlyMap<string, Prior>;
  readonly records: readonly PriorRecord[];
}

/** `fallback` turns the shared default of each parameter into the engine's own. */
export function conjugatePriors(
  engine: string,
  { model, family, priors }: EngineInput,
  fallback: (assignment: Assignment) => Prior,
): ConjugatePriors {
  const { assignments, records } = assignPriors(model, family, priors);
  const held = new Set(model.fixed.map(([name]) => name.replace(/\s/g, "")));
  const anchors: Anchor[] = [];
  const scales = new Map<string, Prior>();
  const used = assignments.flatMap((assignment, k): PriorRecord[] => {
    const { name, subject } = assignment;
    const { source } = records[k];
    if (subject.kind === "correlation" && source === "user") {
      throw new InputError(
        `The ${engine} engine takes no separate prior for ${name}. Remove it, or use the mcmc engine.`,
      );
    }
    if (subject.kind === "correlation" || held.has(name.replace(/\s/g, ""))) return [];
    const prior = source === "user" ? assignment.prior : fallback(assignment);
    if (subject.kind !== "combination") scales.set(name, prior);
    else if (prior.id === "normal" && prior.likeNormal)
      anchors.push({ ...subject, ...prior.likeNormal });
    else if (prior.id !== "flat") {
      throw new InputError(
        `The ${engine} engine needs normal() or flat() for ${name}, not ${formatPrior(prior)}. Change it, or use the mcmc engine.`,
      );
    }
    return [{ parameter: name, prior: formatPrior(prior), source }];
  });
  return { anchors, scales, records: used };
}
