// What the engine needs of a sampler.
import type { Random } from "@partialpool/distributions";
import { essBulk } from "@partialpool/samplers";
import { isHeld } from "../../model/fixed.js";
import { quantitiesOf } from "../../model/quantities.js";
import { scalesOf, thetaSize } from "../../model/scales.js";
import { deriver } from "../../priors/shrinkage/derived.js";
import { derivedNames } from "../../priors/shrinkage/settings.js";
import type { Setup } from "./setup.js";

/** One chain. */
export interface Walker {
  /** Leaves the start behind, and pauses now and then. */
  burnIn(): Iterable<void>;
  /** Moves on to the next draw. */
  advance(): void;
  /** The coefficients, then θ. */
  writeState(out: Float64Array): void;
  /** NUTS transitions since the burn-in. */
  tally?(): { readonly transitions: number; readonly divergences: number };
}

/** A sampler that updates one part after another. */
export interface Sweeper extends Pick<Walker, "writeState"> {
  /** While `tuning`, it may change its steps, and need not keep to the posterior. */
  sweep(tuning: boolean): void;
}

const TUNING_SWEEPS = 200;
const SETTLING_DRAWS = 50;
const TRIAL_SWEEPS = 400;
/** The effective draws sought from each draw that is kept. */
export const EFFICIENCY = 0.3;
const MOST_WATCHED = 100;

export function sweeping(sweeper: Sweeper, sweepsPerDraw: number): Walker {
  const advance = (): void => {
    for (let k = 0; k < sweepsPerDraw; k++) sweeper.sweep(false);
  };
  return {
    *burnIn() {
      for (let s = 0; s < TUNING_SWEEPS + SETTLING_DRAWS; s++)
        yield s < TUNING_SWEEPS ? sweeper.sweep(true) : advance();
    },
    advance,
    writeState: (out) => sweeper.writeState(out),
  };
}

/** Gives a function that moves a chain on and writes its whole state, with what is derived from it. */
export function recorder(
  { model }: Setup,
  random: Random,
): { width: number; record(walker: Walker, out: Float64Array): void } {
  const derive = deriver(model);
  const own = model.size + thetaSize(scalesOf(model));
  return {
    width: own + derivedNames(model.shrinkage).length,
    record(walker, out) {
      walker.advance();
      walker.writeState(out);
      out.set(derive(out, random), own);
    },
  };
}

/** The least share of a trial's draws that are effective, over several quantities. One that never changes is left out. */
export function efficiencyOf(draws: readonly (readonly number[])[]): number {
  const essOf = (k: number): number => essBulk(Float64Array.from(draws, (values) => values[k]));
  return (
    draws[0].reduce((worst, _, k) => Math.min(worst, essOf(k) || draws.length), draws.length) /
    draws.length
  );
}

/** Tries a sweeper out, and yields the share that is done. Returns the effective draws per sweep. */
export function* trySweeper(
  setup: Setup,
  sweeper: Sweeper,
  random: Random,
): Generator<number, number> {
  const { model, family } = setup;

  // The last are the scales, constants and derived quantities, which mix most slowly.
  const watched = quantitiesOf(model, family)
    .filter(({ role, name }) => role !== "effect" && !isHeld(model, name))
    .slice(-MOST_WATCHED);
  const walker = sweeping(sweeper, 1);
  const total = TUNING_SWEEPS + SETTLING_DRAWS + TRIAL_SWEEPS;
  let done = 0;
  for (const _ of walker.burnIn()) yield ++done / total;
  const { width, record } = recorder(setup, random);
  const state = new Float64Array(width);
  const draws: number[][] = [];
  while (draws.length < TRIAL_SWEEPS) {
    record(walker, state);
    draws.push(watched.map(({ of }) => of(state)));
    yield ++done / total;
  }
  return efficiencyOf(draws);
}
