// Which sampler serves a model, and what warm-up learns for it.
import type { Random } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";
import { isGrouped } from "../../model/hierarchy.js";
import { type BlockOptions, BlockSampler } from "./blocks/sampler.js";
import type { Tuning } from "./joint/schedule.js";
import { Target } from "./joint/target.js";
import { jointWalker } from "./joint/walker.js";
import { warmUp } from "./joint/warm-up.js";
import { R2D2M2Sampler } from "./r2d2m2/sampler.js";
import { hasProducts, type RoughFit, roughFit, type Setup } from "./setup.js";
import { EFFICIENCY, sweeping, trySweeper, type Walker } from "./walker.js";

export interface SamplerOptions extends BlockOptions {
  /** Default "auto". Each gives the same posterior. */
  readonly sampler?: "auto" | "joint" | "blocks";
}

/** Plain data, the same for all chains. */
export type Plan =
  | { readonly sampler: "joint"; readonly tuning: Tuning }
  | {
      readonly sampler: "blocks";
      readonly sweeps: number;
      readonly start: RoughFit;
      readonly options: BlockOptions;
    }
  | { readonly sampler: "r2d2m2"; readonly sweeps: number };

const MOST_SWEEPS = 20;
const MANY_EFFECTS = 100;
const MOST_POOLING = 5;
/** A draw of the R2D2M2 sampler renews about this many coefficients at most, however slowly they mix. */
const MOST_RENEWED = 20_000;

function samplerOf(
  { model, problem }: Setup,
  { sampler = "auto" }: SamplerOptions,
): Plan["sampler"] {
  const needed = model.shrinkage?.r2d2m2 ? "r2d2m2" : hasProducts(model) ? "blocks" : undefined;
  if (needed && sampler !== "auto" && sampler !== needed) {
    const cause = needed === "blocks" ? "a smooth that is scaled by group" : "the r2d2m2 prior";
    throw new InputError(
      `The ${sampler} sampler cannot sample ${cause}. Leave the sampler to the engine.`,
    );
  }
  const chosen = needed ?? (sampler === "auto" ? "joint" : sampler);
  if (chosen === "blocks" && [...problem().fixed.theta.values()].includes(0))
    throw new InputError(
      "The blocks sampler cannot hold a standard deviation at 0. Remove that term.",
    );
  return chosen;
}

const sweepsFor = (efficiency: number, most = MOST_SWEEPS): number =>
  Math.max(1, Math.min(most, Math.round(EFFICIENCY / efficiency)));

/**
 * Only many groups, each with little information, defeat the joint sampler in a way that blocks can
 * mend. Blocks read every row, so they cannot win where rows pool into far fewer cells.
 */
function suitsBlocks({ model, problem }: Setup): boolean {
  const many = model.blocks.some(
    (block) => isGrouped(block) && block.term.coefficients.length >= MANY_EFFECTS,
  );
  const { rows, fixed } = problem();
  return (
    many &&
    model.rows.count <= MOST_POOLING * rows.likelihood.rows &&
    ![...fixed.theta.values()].includes(0)
  );
}

/** Yields the share of the warm-up that is done. */
export function* makePlan(
  setup: Setup,
  options: SamplerOptions,
  random: Random,
): Generator<number, Plan> {
  const sampler = samplerOf(setup, options);
  if (sampler === "r2d2m2") {
    const efficiency = yield* trySweeper(setup, new R2D2M2Sampler(setup, random), random);
    const most = Math.min(MOST_SWEEPS, Math.floor(MOST_RENEWED / setup.model.size));
    return { sampler, sweeps: sweepsFor(efficiency, most) };
  }
  const start = roughFit(setup);
  let efficiency = 0;
  function* tryBlocks(rivalCost: number): Generator<number, boolean> {
    const trial = new BlockSampler(setup, start, options, random);
    efficiency = yield* trySweeper(setup, trial, random);
    const pooling = setup.model.rows.count / setup.problem().rows.likelihood.rows;
    return (pooling * trial.cost) / efficiency < rivalCost;
  }
  if (sampler === "blocks") yield* tryBlocks(Infinity);
  else {
    const open = options.sampler !== "joint" && suitsBlocks(setup);
    const tuning = yield* warmUp(new Target(setup), start, random, open ? tryBlocks : undefined);
    if (tuning) return { sampler, tuning };
  }
  const { hierarchical, diagonal } = options;
  // The worst of many effects mixes more slowly than anything that the trial watches.
  return {
    sampler: "blocks",
    sweeps: sweepsFor(efficiency) + 1,
    start,
    options: { hierarchical, diagonal },
  };
}

export function walkerOf(setup: Setup, plan: Plan, random: Random): Walker {
  if (plan.sampler === "joint") return jointWalker(new Target(setup), plan.tuning, random);
  const sweeper =
    plan.sampler === "blocks"
      ? new BlockSampler(setup, plan.start, plan.options, random)
      : new R2D2M2Sampler(setup, random);
  return sweeping(sweeper, plan.sweeps);
}

export function movesOf(plan: Plan): Readonly<Record<string, number>> {
  return plan.sampler === "joint" ? plan.tuning.mix : { sweep: plan.sweeps };
}
