// Maps the names on the command line to families and engines.
import { binomial, type Family, gaussian, poisson } from "@partialpool/distributions";
import { availableThreads } from "@partialpool/parallel";
import { type Engine, em, mcmc, ml, reml } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import type { ModelFlags } from "./flags.js";
import { supervised } from "./progress.js";

const FAMILIES = new Map<string, () => Family>([
  ["gaussian", gaussian],
  ["gaussian:identity", gaussian],
  ["binomial", binomial],
  ["binomial:logit", binomial],
  ["binomial:probit", () => binomial({ link: "probit" })],
  ["binomial:cloglog", () => binomial({ link: "cloglog" })],
  ["poisson", poisson],
  ["poisson:log", poisson],
]);

export function familyOf({ family: name }: ModelFlags): Family | undefined {
  if (name === undefined) return undefined;
  const family = FAMILIES.get(name);
  if (!family)
    throw new InputError(
      `There is no family "${name}". Choose from ${[...FAMILIES.keys()].join(", ")}.`,
    );
  return family();
}

export function engineOf({ engine, chains, draws, seed, threads, quiet }: ModelFlags): Engine {
  if (engine === "mcmc")
    return supervised(mcmc({ chains, draws, seed, threads: threads ?? availableThreads() }), quiet);
  return (engine === "em" ? em : engine === "ml" ? ml : reml)({ draws, seed });
}
