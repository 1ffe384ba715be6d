import type { SingleSiteOptions } from "@partialpool/multilevel";
import type { Engine } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import type { ModelFlags } from "../flags.js";
import { supervised } from "../progress.js";
import type { ClassicalFlags, SweepFlags } from "./engine-flags.js";

export const flagName = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Refuses the first of these flags that is set. `owner` completes "… is for". */
export function refuseFlags<Flags>(
  flags: Flags,
  keys: readonly (keyof Flags & string)[],
  owner: string,
): void {
  const given = keys.find((key) => flags[key] !== undefined && flags[key] !== false);
  if (given) throw new InputError(`${flagName(given)} is for ${owner}.`);
}

/** An inverse-Wishart prior, from its freedom and then any scale, row by row. */
export function wishartOf(
  key: string,
  [freedom, ...entries]: readonly number[],
): { freedom: number; scale?: number[][] } {
  const size = Math.sqrt(entries.length);
  if (freedom === undefined || !Number.isInteger(size))
    throw new InputError(
      `${flagName(key)} takes the freedom, and then a square matrix row by row.`,
    );
  const scale = Array.from({ length: size }, (_, row) =>
    entries.slice(row * size, (row + 1) * size),
  );
  return { freedom, ...(size > 0 && { scale }) };
}

export function pairOf(key: string, values: readonly number[]): readonly number[] {
  if (values.length === 2) return values;
  throw new InputError(`${flagName(key)} takes two numbers, and not ${values.length}.`);
}

export function sweepOptions(flags: SweepFlags): SingleSiteOptions {
  const { thin, warmup, coefficientSd, variancePrior, wishartPrior } = flags;
  const [shape, rate] = variancePrior ? pairOf("variancePrior", variancePrior) : [];
  return {
    thin,
    warmup,
    coefficientSd,
    variancePrior: variancePrior && { shape, rate },
    covariancePrior: wishartPrior && wishartOf("wishartPrior", wishartPrior),
  };
}

const SINGLE_SITE = [
  "centre",
  "orthogonalise",
  "expand",
  "multiplierSd",
  "thin",
  "warmup",
  "coefficientSd",
  "variancePrior",
  "wishartPrior",
] as const;

/** Refuses the classical flags that are not the engine's. Gives the single-site engine, which loads only if named. */
export async function classicalEngine(
  flags: ModelFlags & ClassicalFlags,
): Promise<Engine | undefined> {
  const { engine, chains, draws, seed } = flags;
  if (engine !== "quadrature") refuseFlags(flags, ["points", "plainPoints"], "--engine quadrature");
  if (engine !== "single-site") refuseFlags(flags, SINGLE_SITE, "--engine single-site");
  if (!/^[mp]ql/.test(engine)) refuseFlags(flags, ["restricted"], "the mql and pql engines");
  if (engine !== "single-site") return undefined;
  const { singleSite } = await import("@partialpool/multilevel");
  const { centre, orthogonalise, expand, multiplierSd } = flags;
  const options = { chains, draws, seed, centre, orthogonalise, expand, multiplierSd };
  return supervised(singleSite({ ...options, ...sweepOptions(flags) }), flags.quiet);
}
