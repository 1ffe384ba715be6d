// Options that a regression fit reads and these models do not. Passed over, they would give the answer to another question.
import { InputError } from "@partialpool/tables";

function refuse(options: object, keys: readonly string[], whose: string): void {
  const [key] =
    Object.entries(options).find(([name, value]) => value !== undefined && keys.includes(name)) ??
    [];
  if (key) throw new InputError(`${whose} takes no option ${key}. Leave it out.`);
}

export function refuseFitOptions(options: object, name: string): void {
  refuse(options, ["family", "engine", "priors", "fixed", "terms"], name);
}

/** For a model whose `predict` gives means alone. */
export function refusePredictOptions(options: object): void {
  if ("type" in options && (options.type ?? "mean") !== "mean")
    throw new InputError(
      `This kind of model cannot predict "${options.type}". Leave out type for the mean, or use probabilities().`,
    );
  refuse(
    options,
    ["parameter", "probability", "at", "term", "event", "given", "independent"],
    "A prediction of this kind of model",
  );
}

export function refuseSavedRows(options?: { readonly rows?: boolean }): void {
  if (options?.rows)
    throw new InputError(
      "A fit of this kind is saved without its rows. Leave out the option rows.",
    );
}
