// The kinds of saved model that `predict` opens, beside regression fits. A new kind is one more entry.
import type { PredictFlags } from "./program/predict.js";
import { repeatedPredictors } from "./repeated/kinds.js";

/** Predicts the rows of `dataPath` from the bytes of `fitPath`, and reports them. */
export type Predictor = (
  saved: Uint8Array,
  fitPath: string,
  dataPath: string,
  flags: PredictFlags,
) => Promise<void>;

const PREDICTORS: Readonly<Record<string, () => Promise<Predictor>>> = {
  ...repeatedPredictors,
  discriminant: async () => (await import("./joint/predict.js")).classify,
  variance: async () => (await import("./multilevel/variance.js")).predictVariance,
  transformation: async () => (await import("./transformation/predict.js")).predictTransformation,
  functional: async () => (await import("./functional/predict.js")).predictFunctional,
};

/** The kind stands second in every file. */
export function kindOf(saved: Uint8Array): string {
  const head = new TextDecoder().decode(saved.subarray(0, 500));
  return /"kind"\s*:\s*"([^"]*)"/.exec(head)?.[1] ?? "";
}

/** What is unknown is left to `loadFit`, which explains it. */
export function predictorOf(saved: Uint8Array): Promise<Predictor> | undefined {
  const kind = kindOf(saved);
  return Object.hasOwn(PREDICTORS, kind) ? PREDICTORS[kind]() : undefined;
}
