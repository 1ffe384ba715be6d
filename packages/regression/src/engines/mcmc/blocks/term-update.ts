import type { Random } from "@partialpool/distributions";
import { addScaled } from "@partialpool/linalg";
import { sum } from "@partialpool/numerics";
import { pick } from "@partialpool/tables/internal";
import type { Unit } from "../../../model/hierarchy.js";
import type { Setup } from "../setup.js";
import {
  type Conditional,
  denseConditional,
  diagonalConditional,
  fieldConditional,
  type NormalLaw,
} from "./conditionals.js";
import type { Level, Working } from "./level.js";
import type { State } from "./state.js";
import { TermDesign } from "./term-design.js";
import { UnitPrior } from "./unit-prior.js";

export type Update = (random: Random, tuning: boolean) => void;

/** Weights that tuning has averaged serve all but one in so many updates, which spares their cross products. */
const FRESH_WEIGHTS_EVERY = 8;
const FORGETTING = 0.1;

/** Where the log-likelihood curves upward, a row adds nothing to a proposal's precision. */
function concave({ slopes, curvatures }: Working): Working {
  return { slopes, curvatures: curvatures.map((curvature) => Math.min(curvature, 0)) };
}

/**
 * The block update of a term with one tile, on any level. With a quadratic level and normal priors it
 * is a Gibbs step, whose acceptance ratio is 1; else that ratio makes up for what the law leaves out.
 */
export function termUpdate(
  setup: Setup,
  state: State,
  unit: Unit,
  level: Level,
  diagonal: boolean,
): Update {
  const { beta } = state;
  const design = new TermDesign(setup.model.blocks[unit.block].term, unit);
  const prior = new UnitPrior(setup, state, unit);
  const write = (values: Float64Array): void => {
    for (const [k, j] of unit.coefficients.entries()) beta[j] = values[k];
  };
  let conditional: Conditional | undefined;
  const lawAt = (working: Working, coefficients: Float64Array): NormalLaw | undefined => {
    conditional ??=
      fieldConditional(design, prior) ??
      (diagonal && level.proportional && prior.isOneRidge()
        ? diagonalConditional(design, prior, working)
        : undefined) ??
      denseConditional(design, prior);
    return conditional(working, coefficients) ?? conditional(concave(working), coefficients);
  };
  let usual: Float64Array | undefined;
  let updates = 0;
  return (random, tuning) => {
    const old = pick(beta, unit.coefficients);
    const working = level.working();
    if (tuning && !level.quadratic)
      usual = working.curvatures.map((now, i) =>
        usual ? usual[i] + FORGETTING * (now - usual[i]) : now,
      );
    const frozen = !tuning && ++updates % FRESH_WEIGHTS_EVERY > 0 ? usual : undefined;
    const weighted = (own: Working): Working =>
      frozen ? { ...own, curvatures: frozen, frozen: true } : own;
    const forward = lawAt(weighted(working), old);
    if (!forward) return;
    const drawn = forward.draw(random);
    const before = prior.logDensity() + forward.logDensity(drawn);
    const gain = sum(level.propose(design.times(addScaled(drawn.slice(), -1, old))));
    if (!Number.isFinite(gain)) return;
    write(drawn);
    const reverse = level.quadratic ? forward : lawAt(weighted(level.proposed()), drawn);
    const after = gain + prior.logDensity() + (reverse?.logDensity(old) ?? -Infinity);
    if (-random.exponential() < after - before) level.accept();
    else write(old);
  };
}
