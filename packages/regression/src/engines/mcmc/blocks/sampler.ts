// The block sampler of Lang et al. (2014): one term at a time, on the data's level and again on any
// higher level that it lies on. Scales are drawn given the coefficients, and then stretched together
// with them (Yu and Meng 2011), so that they mix whether the data say much of each group or little.
import type { Random } from "@partialpool/distributions";
import { StepSizeAdapter } from "@partialpool/samplers";
import { sumOf } from "../../../algebra/predictors.js";
import type { Problem } from "../../../algebra/problem.js";
import { factorIndex, type Scale } from "../../../model/scales.js";
import { unpooledCoefficients } from "../../../model/unpooled.js";
import { logPriorOf } from "../coefficient-priors.js";
import { Hyperparameters } from "../hyperparameters.js";
import { rescale } from "../rescale.js";
import { hasProducts, type RoughFit, type Setup } from "../setup.js";
import type { Sweeper } from "../walker.js";
import { DataRows } from "./data.js";
import { groupUpdate } from "./group-update.js";
import { higherUnits, isGrouped, unitOf } from "./hierarchy.js";
import { GroupLevel, type Level, scaledLevel } from "./level.js";
import { State } from "./state.js";
import type { Unit } from "./term-design.js";
import { termUpdate, type Update } from "./term-update.js";

export interface BlockOptions {
  /** Whether terms are also drawn on the higher levels that they lie on. Default true. */
  readonly hierarchical?: boolean;
  /** Whether smooths with constant weights use the diagonal sampler. Default true. */
  readonly diagonal?: boolean;
}

/** Multiplies some coefficients and their standard deviations by one factor. */
interface Stretch {
  readonly coefficients: readonly number[];
  readonly variables: readonly number[];
  /** How many of the coefficients have no standard deviation that moves with them. */
  readonly unpooled: number;
  readonly step: StepSizeAdapter;
}

function stretchesOf(
  { scales, model, fixed }: Problem,
  { variableOf }: Hyperparameters,
  whole: boolean,
): Stretch[] {
  const stretch = (parts: Omit<Stretch, "step">): Stretch => ({
    ...parts,
    step: new StepSizeAdapter(0.1, 0.4),
  });
  const single = scales
    .filter(({ first, coefficients }) => variableOf[first] >= 0 && coefficients.length > 0)
    .flatMap((scale) =>
      scale.names.map((_, a) =>
        stretch({
          coefficients: [...scale.coefficients].filter((_, k) => k % scale.size === a),
          variables: [variableOf[factorIndex(scale, a, a)]],
          unpooled: 0,
        }),
      ),
    );
  if (
    !whole ||
    fixed.theta.size > 0 ||
    single.length === 0 ||
    scales.some(({ coefficients }) => coefficients.length === 0)
  )
    return single;
  // With a link such as the logit, larger group effects go with larger coefficients of every kind.
  const all = stretch({
    coefficients: Array.from({ length: model.size }, (_, j) => j),
    variables: single.flatMap(({ variables }) => variables),
    unpooled: model.blocks.flatMap(unpooledCoefficients).length,
  });
  return [...single, all];
}

export class BlockSampler implements Sweeper {
  private readonly hyperparameters: Hyperparameters;
  private readonly state: State;
  private readonly data: DataRows;
  private readonly updates: readonly Update[];
  private readonly stretches: readonly Stretch[];
  private x: Float64Array;

  constructor(
    private readonly setup: Setup,
    start: RoughFit,
    { hierarchical = true, diagonal = true }: BlockOptions,
    private readonly random: Random,
  ) {
    const { model } = setup;
    const problem = setup.problem();
    this.hyperparameters = new Hyperparameters(problem, setup.priors);
    // Chains start with their scales well apart, so that R-hat has something to find.
    this.x = this.hyperparameters
      .start(start.theta, start.beta, start.least)
      .x.map((root) => root * Math.exp(0.2 * random.normal()));
    this.state = new State(start.beta.slice(), this.hyperparameters.decode(this.x).theta);
    this.data = new DataRows(setup);
    this.stretches = stretchesOf(
      problem,
      this.hyperparameters,
      model.starts.length === 1 && !hasProducts(model),
    );

    const scalesOf = (block: number): Scale[] =>
      problem.scales.filter((scale) => scale.block === model.blocks[block]);
    const updateOf = (unit: Unit, level: Level): Update =>
      isGrouped(model.blocks[unit.block])
        ? groupUpdate(this.state, scalesOf(unit.block), unit, level)
        : termUpdate(setup, this.state, unit, level, diagonal);
    const free = [...model.blocks.keys()].filter(
      (k) => !problem.fixed.coefficients.has(model.blocks[k].first),
    );
    this.updates = [
      ...free.reverse().map((k) => updateOf(unitOf(model, k), this.dataLevel(k))),
      ...(hierarchical ? higherUnits(model) : [])
        .sort((a, b) => b.equation.groups - a.equation.groups)
        .map(({ unit, equation }) =>
          updateOf(unit, new GroupLevel(this.state, scalesOf(equation.block), equation.position)),
        ),
    ];
  }

  sweep(tuning: boolean): void {
    const { state, random, hyperparameters, x } = this;
    this.data.refresh(state.beta, random);
    for (const update of this.updates) update(random);
    rescale(this.setup.problem(), hyperparameters, x, state.beta, random);
    for (const stretch of this.stretches) this.stretch(stretch, tuning);
    state.theta = hyperparameters.decode(this.x).theta;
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

  private stretch({ coefficients, variables, unpooled, step }: Stretch, tuning: boolean): void {
    const { state, random, hyperparameters, setup } = this;
    const logFactor = (tuning ? step.current : step.final) * random.normal();
    const [beta, x, factor] = [state.beta.slice(), this.x.slice(), Math.exp(logFactor)];
    for (const j of coefficients) beta[j] *= factor;
    for (const k of variables) x[k] *= Math.cbrt(factor);
    const logPrior = (at: Float64Array, own: Float64Array): number =>
      hyperparameters.decode(at).logPrior + logPriorOf(setup.coefficientPriors, own);
    // The Jacobian of a penalised coefficient cancels the change in its normal density.
    const gain =
      this.data.proposeAll(beta) +
      logPrior(x, beta) -
      logPrior(this.x, state.beta) +
      (unpooled + variables.length / 3) * logFactor;
    if (tuning) step.update(Math.min(1, Math.exp(gain)) || 0);
    if (!(-random.exponential() < gain)) return;
    this.data.accept();
    state.beta.set(beta);
    this.x = x;
  }
}
