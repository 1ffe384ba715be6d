// The block sampler of Lang et al. (2014): one term at a time, on the data's level and again on any
// higher level that it lies on. Scales are drawn given the coefficients, and then stretched together
// with them (Yu and Meng 2011), so that they mix whether the data say much of each group or little.
import type { Random } from "@partialpool/distributions";
import { sumOf } from "../../../algebra/predictors.js";
import type { Unit } from "../../../model/hierarchy.js";
import { higherUnits, isGrouped, unitOf } from "../../../model/hierarchy.js";
import type { Scale } from "../../../model/scales.js";
import { Hyperparameters } from "../hyperparameters.js";
import { rescale } from "../rescale.js";
import { hasProducts, type RoughFit, type Setup } from "../setup.js";
import type { Sweeper } from "../walker.js";
import { DataRows } from "./data.js";
import { groupUpdate } from "./group-update.js";
import { GroupLevel, type Level, scaledLevel } from "./level.js";
import { State } from "./state.js";
import { scaleStretches, wholeStretch } from "./stretch.js";
import { termUpdate, type Update } from "./term-update.js";

export interface BlockOptions {
  /** Whether terms are also drawn on the higher levels that they lie on. Default true. */
  readonly hierarchical?: boolean;
  /** Whether smooths with constant weights use the diagonal sampler. Default true. */
  readonly diagonal?: boolean;
}

/** How often a sweep renews the finest group term and then stretches the whole predictor. */
const WHOLE_STRETCHES = 3;

export class BlockSampler implements Sweeper {
  /** About how many evaluations of the likelihood and its gradient a sweep costs. */
  readonly cost: number;
  private readonly state: State;
  private readonly data: DataRows;
  private readonly updates: readonly Update[];

  constructor(
    private readonly setup: Setup,
    start: RoughFit,
    { hierarchical = true, diagonal = true }: BlockOptions,
    private readonly random: Random,
  ) {
    const { model } = setup;
    const problem = setup.problem();
    const hyperparameters = new Hyperparameters(problem, setup.priors);
    // Chains start with their scales well apart, so that R-hat has something to find.
    const x = hyperparameters
      .start(start.theta, start.beta, start.least)
      .x.map((root) => root * Math.exp(0.2 * random.normal()));
    const state = new State(hyperparameters, x, start.beta.slice());
    this.state = state;
    this.data = new DataRows(setup);

    const scalesOf = (block: number): Scale[] =>
      problem.scales.filter((scale) => scale.block === model.blocks[block]);
    const updateOf = (unit: Unit, level: Level): Update =>
      isGrouped(model.blocks[unit.block])
        ? groupUpdate(state, scalesOf(unit.block), unit, level)
        : termUpdate(setup, state, unit, level, diagonal);
    const free = [...model.blocks.keys()].filter(
      (k) => !problem.fixed.coefficients.has(model.blocks[k].first),
    );
    const onData = new Map(free.map((k) => [k, updateOf(unitOf(model, k), this.dataLevel(k))]));
    const onHigherLevels = (hierarchical ? higherUnits(model) : [])
      .sort((a, b) => b.equation.groups - a.equation.groups)
      .map(({ unit, equation }) =>
        updateOf(unit, new GroupLevel(state, scalesOf(equation.block), equation.position)),
      );
    const stretches = free.flatMap((k) =>
      scalesOf(k)
        .filter(
          ({ first, coefficients }) => coefficients.length > 0 && !problem.fixed.theta.has(first),
        )
        .flatMap((scale) =>
          scaleStretches(setup, state, scale, this.dataLevel(k), sumOf([model.rows.loadings[k]])),
        ),
    );
    const wholeStretches = this.wholeStretches(onData);
    const renewScales: Update = () => {
      rescale(problem, hyperparameters, state.x, state.beta, random);
      state.moveTo(state.x);
    };
    this.updates = [
      ...[...onData.values()].reverse(),
      ...onHigherLevels,
      renewScales,
      ...stretches,
      ...wholeStretches,
    ];
    this.cost = 1 + onData.size + (stretches.length + wholeStretches.length) / 2;
  }

  sweep(tuning: boolean): void {
    this.data.refresh(this.state.beta, this.random);
    for (const update of this.updates) update(this.random, tuning);
  }

  writeState(out: Float64Array): void {
    out.set(this.state.beta);
    out.set(this.state.theta, this.state.beta.length);
  }

  /** In (1 + α) f, each factor is a varying coefficient of the other. */
  private dataLevel(block: number): Level {
    const { blocks, rows } = this.setup.model;
    const { predictor, first, times } = blocks[block];
    const level = this.data.levelOf(predictor);
    const others = rows.loadings.filter((loading) =>
      times === undefined ? loading.times === first : loading.first === times,
    );
    if (others.length === 0) return level;
    const factor = sumOf(others);
    return scaledLevel(level, () =>
      factor.at(this.state.beta)[0].map((value) => value + Number(times === undefined)),
    );
  }

  /** For a lone predictor with group terms, in which every scale is free to move. */
  private wholeStretches(onData: ReadonlyMap<number, Update>): Update[] {
    const { setup, data } = this;
    const { blocks, starts } = setup.model;
    const { fixed, precisionTerms } = setup.problem();
    const sizeOf = (k: number): number => blocks[k].term.coefficients.length;
    const [finest] = [...onData.keys()]
      .filter((k) => isGrouped(blocks[k]))
      .sort((a, b) => sizeOf(b) - sizeOf(a));
    const renew = onData.get(finest);
    if (
      !renew ||
      starts.length > 1 ||
      hasProducts(setup.model) ||
      fixed.theta.size + precisionTerms.length > 0
    )
      return [];
    const stretch = wholeStretch(setup, this.state, data.levelOf(0), () => data.terms());
    return Array.from({ length: WHOLE_STRETCHES }, () => [renew, stretch])
      .flat()
      .slice(1);
  }
}
