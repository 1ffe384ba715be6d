// The options of a fit as plain data, from either way of naming an engine.
import type { FitOptions } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import type { TransformationOptions } from "./contract.js";

export interface Settings
  extends Omit<TransformationOptions, "data" | "engine" | "onProgress" | "signal"> {
  readonly engine?: "ml" | "mcmc";
}

const OF_FIT_ALONE = ["family", "priors", "fixed", "terms"] as const;
const SAMPLING = ["chains", "draws", "seed"];

function engineSettings({ engine }: TransformationOptions): Partial<Settings> {
  if (typeof engine !== "object") return { engine };
  const { id, options = {} } = engine;
  if (id !== "ml" && id !== "mcmc")
    throw new InputError(`fitTransformation has no engine "${id}". Choose from ml, mcmc.`);
  const idle = Object.keys(options).find((key) => !SAMPLING.includes(key));
  if (idle)
    throw new InputError(
      `In fitTransformation an engine takes ${SAMPLING.join(", ")}, and not ${idle}. Leave it out.`,
    );
  return { engine: id, ...options };
}

/** Picked one by one, so that nothing else that the caller's object holds reaches a saved fit. */
export function settingsOf(
  options: TransformationOptions & Pick<FitOptions, (typeof OF_FIT_ALONE)[number]>,
): Settings {
  const foreign = OF_FIT_ALONE.find((key) => options[key] !== undefined);
  if (foreign)
    throw new InputError(
      `fitTransformation takes no ${foreign}. Leave that out, or use fit() with the family transformation, count-transformation or cumulative.`,
    );
  const { formula, outcome, link, order, support, logCounts, parameterisation } = options;
  const { chains, draws, warmup, targetAcceptance, seed } = options;
  const model = { formula, outcome, link, order, support, logCounts, parameterisation };
  return { ...model, chains, draws, warmup, targetAcceptance, seed, ...engineSettings(options) };
}
