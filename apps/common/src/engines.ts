import {
  dirichletProcess,
  type Engine,
  em,
  type McmcOptions,
  mcmc,
  ml,
  moments,
  mql,
  pql,
  quadrature,
  reml,
  ubre,
  type VbOptions,
  vb,
} from "@partialpool/regression";
import { InputError } from "@partialpool/tables";

export interface EngineSettings
  extends McmcOptions,
    Pick<VbOptions, "factorisation" | "covariancePrior"> {
  readonly points?: number;
  readonly plainPoints?: boolean;
  readonly restricted?: boolean;
}

const PLAIN = new Map(Object.entries({ reml, ml, em, ubre, moments }));

/** Each engine takes the settings that are its own, and no others. */
export function engineNamed(name: string, settings: EngineSettings): Engine {
  const { chains, draws, seed, factorisation, covariancePrior, points, plainPoints, restricted } =
    settings;
  const { sampler, hierarchical, diagonal, priorOnly, threads, worker } = settings;
  if (name === "mcmc")
    return mcmc({
      chains,
      draws,
      seed,
      sampler,
      hierarchical,
      diagonal,
      priorOnly,
      threads,
      worker,
    });
  if (name === "vb") return vb({ draws, seed, factorisation, covariancePrior });
  if (name === "dirichlet-process") return dirichletProcess({ chains, draws, seed });
  if (name === "quadrature") return quadrature({ draws, seed, points, adaptive: !plainPoints });
  const [, quasi, order] = /^([mp]ql)([12])$/.exec(name) ?? [];
  if (quasi)
    return (quasi === "mql" ? mql : pql)({ draws, seed, restricted, order: order === "2" ? 2 : 1 });
  const plain = PLAIN.get(name);
  if (plain) return plain({ draws, seed });
  throw new InputError(`There is no engine "${name}".`);
}
