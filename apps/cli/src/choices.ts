// Turns the flags into what `fit` takes.
import { engineNamed } from "@partialpool/common/engines";
import { chosenFamily } from "@partialpool/common/families";
import { mrf, type TermKind } from "@partialpool/formula";
import type { Engine, FitOptions } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import type { DataFlags } from "./data-flags.js";
import type { ModelFlags } from "./flags.js";
import { classicalEngine } from "./multilevel/engines.js";
import { readNeighbours } from "./neighbours.js";
import { supervised } from "./progress.js";

function heldValue(setting: string): [name: string, value: number] {
  // A name may hold "=" too, as in sd(s(x, by = z)).
  const [, name, value] = /^(.+)=([^=]+)$/.exec(setting) ?? [];
  if (value?.trim() && Number.isFinite(Number(value))) return [name.trim(), Number(value)];
  throw new InputError(
    `Cannot read --fix "${setting}". Give a name and a number, as in 'sd(Intercept|g)=0.5'.`,
  );
}

export async function termsOf(
  flags: DataFlags & Pick<ModelFlags, "neighbours" | "neighboursProperty">,
): Promise<TermKind[]> {
  const { neighbours: path, neighboursProperty: property } = flags;
  return path ? [mrf({ neighbours: await readNeighbours(path, flags), property })] : [];
}

function engineOf(flags: ModelFlags): Engine {
  const { engine, threads = "auto", quiet, factorisation, covariancePrior } = flags;
  const { sampler, hierarchical, diagonal, priorOnly } = flags;
  if (engine !== "mcmc" && (sampler || priorOnly || hierarchical === false || diagonal === false))
    throw new InputError(
      "--prior-only, --sampler, --no-hierarchical and --no-diagonal are for --engine mcmc alone.",
    );
  if (engine !== "vb" && (factorisation || covariancePrior))
    throw new InputError("--factorisation and --covariance-prior are for --engine vb alone.");
  const chosen = engineNamed(engine, { ...flags, threads });
  return engine === "mcmc" || engine === "dirichlet-process" ? supervised(chosen, quiet) : chosen;
}

export async function modelOf(flags: ModelFlags): Promise<Omit<FitOptions, "data">> {
  if (flags.saveRows && !flags.save)
    throw new InputError("--save-rows needs a file to save to. Add --save FIT.");
  return {
    formula: flags.formula,
    family: await chosenFamily(flags),
    engine: (await classicalEngine(flags)) ?? engineOf(flags),
    priors: flags.prior,
    fixed: Object.fromEntries(flags.fix?.map(heldValue) ?? []),
    terms: await termsOf(flags),
  };
}
