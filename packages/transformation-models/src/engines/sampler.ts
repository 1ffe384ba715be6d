// NUTS for all coefficients at once, within Gibbs steps for the variances (Carlan and Kneib 2022).
// The metric is the data's information plus the prior's precision at the current variances. Those
// are held during a trajectory, so the step is exact, and a small variance makes no funnel.
import { Random } from "@partialpool/distributions";
import { basisAt } from "@partialpool/distributions/internal";
import { addScaled, columnOf, dot, type Matrix } from "@partialpool/linalg";
import { dampedFactor, maximise } from "@partialpool/numerics";
import type { PriorRecord, SamplerRecord } from "@partialpool/regression";
import { checkWhole } from "@partialpool/regression/internal";
import {
  type LogDensity,
  type NutsState,
  nutsState,
  nutsStep,
  StepSizeAdapter,
} from "@partialpool/samplers";
import { InputError } from "@partialpool/tables";
import type { SamplingOptions } from "../fit/contract.js";
import type { Sample } from "../likelihood/likelihood.js";
import { MarginLikelihood, MarginRows } from "../likelihood/margin.js";
import type { Margin } from "../model/specification.js";
import { ConditionalPosterior } from "./conditional-posterior.js";
import { Coordinates } from "./coordinates.js";
import { type Priors, priorsOf } from "./priors.js";
import { marginStart } from "./start.js";

export interface Sampled {
  /** The names of what follows the coefficients in a state: scales, then anisotropies. */
  readonly hyperparameters: readonly string[];
  /** One state after another, chain by chain. */
  readonly states: Float64Array;
  readonly sampler: SamplerRecord;
  readonly priors: readonly PriorRecord[];
}

/** The shares of warm-up at which the information is measured. Their mean serves from the last on. */
const MEASURED_AT = [0.2, 0.25, 0.3, 0.35, 0.4];
/** Redraws are tried in the third quarter of warm-up, and kept if this share of them is accepted. */
const USEFUL_SHARE = 0.25;
const REDRAWS = 3;
const PAUSE_EVERY_MILLISECONDS = 100;

/** A level where the data are is nearly independent of the steps. A tensor's prior is on the first. */
function levelOf({ monotone, scale }: Margin, { observed, frequencies }: Sample): number {
  if (monotone) return 0;
  const basis = basisAt(scale, observed[0].upper);
  const support = Array.from({ length: basis.columns }, (_, d) =>
    dot(columnOf(basis, d), frequencies),
  );
  return support.indexOf(Math.max(...support));
}

/** The posterior in coordinates that have `origin` at zero, and nearly the identity as their precision. */
interface Whitened {
  readonly whitened: LogDensity;
  readonly here: NutsState;
  place(z: Float64Array): Float64Array;
}

function whiten(
  posterior: ConditionalPosterior,
  information: Matrix,
  origin: Float64Array,
): Whitened {
  const { factor } = dampedFactor(posterior.withPrior(information));
  const gradient = new Float64Array(origin.length);
  const place = (z: Float64Array): Float64Array => addScaled(factor.solveBackward(z), 1, origin);
  const whitened: LogDensity = (z, out) => {
    const value = posterior.evaluate(place(z), gradient);
    factor.solveForward(gradient, out);
    return value;
  };
  return { whitened, here: nutsState(whitened, new Float64Array(origin.length)), place };
}

/**
 * A Metropolis-Hastings proposal about the end of a Newton step (Gamerman 1997). NUTS tends to mirror
 * the coefficients, which leaves their roughness, and so the variances, much as they were.
 */
function redraw({ whitened, here, place }: Whitened, random: Random): Float64Array | undefined {
  const noise = random.normals(here.gradient.slice());
  const there = nutsState(whitened, addScaled(noise.slice(), 1, here.gradient));
  const back = addScaled(there.gradient.slice(), 1, there.position);
  const logRatio = there.logDensity - here.logDensity + (dot(noise, noise) - dot(back, back)) / 2;
  return Math.log(random.uniform()) < logRatio ? place(there.position) : undefined;
}

/** Yields the position after each iteration, whether its trajectory diverged, and how many redraws followed it. */
function* chainOf(
  posterior: ConditionalPosterior,
  { smoothings }: Priors,
  mode: Float64Array,
  random: Random,
  { warmup, targetAcceptance }: { warmup: number; targetAcceptance: number },
): Generator<{ x: Float64Array; divergent: boolean; redraws: number }, never> {
  const gradient = new Float64Array(mode.length);
  let information = posterior.dataInformation(mode);
  const away = dampedFactor(posterior.withPrior(information)).factor.solveBackward(
    random.normals(gradient),
  );
  let x = addScaled(mode.slice(), 1, away);
  for (let reach = 0.5; posterior.evaluate(x, gradient) === -Infinity; reach /= 2)
    x = addScaled(mode.slice(), reach, away);

  const measuredAt = [...new Set(MEASURED_AT.map((share) => Math.round(share * warmup)))];
  const average = new Float64Array(information.data.length);
  let adapter = new StepSizeAdapter(0.5, targetAcceptance);
  // Stretching leaves the prior unchanged only where it is proper.
  const stretches = [...smoothings.keys()]
    .filter((s) => smoothings[s].rank === smoothings[s].coordinates.length)
    .map((s) => ({ s, tuner: new StepSizeAdapter(0.3, 0.45) }));
  const trialEnd = Math.floor(0.75 * warmup);
  let [redraws, accepted] = [0, 0];
  for (let iteration = 0; ; iteration++) {
    const tuning = iteration < warmup;
    const { whitened, here, place } = whiten(posterior, information, x);
    const { state, info } = nutsStep(random, whitened, here, {
      stepSize: tuning ? adapter.current : adapter.final,
    });
    x = place(state.position);
    if (tuning) adapter.update(info.acceptance);
    posterior.drawVariances(x, random);
    for (const { s, tuner } of stretches) {
      const chance = posterior.stretch(x, s, tuning ? tuner.current : tuner.final, random);
      if (tuning) tuner.update(chance);
    }
    for (let k = 0; k < redraws; k++) {
      const moved = redraw(whiten(posterior, information, x), random);
      x = moved ?? x;
      posterior.drawVariances(x, random);
      if (tuning && iteration >= warmup / 2) accepted += Number(moved !== undefined) / REDRAWS;
    }
    if (iteration === trialEnd && accepted < USEFUL_SHARE * (trialEnd + 1 - warmup / 2))
      redraws = 0;
    if (iteration + 1 === Math.ceil(warmup / 2) && smoothings.length > 0) redraws = REDRAWS;
    if (measuredAt.includes(iteration))
      addScaled(average, 1 / measuredAt.length, posterior.dataInformation(x).data);
    if (iteration === measuredAt.at(-1)) {
      information = { ...information, data: average };
      adapter = new StepSizeAdapter(adapter.final, targetAcceptance);
    }
    yield { x, divergent: info.divergent, redraws };
  }
}

export async function samplePosterior(
  margin: Margin,
  sample: Sample,
  options: SamplingOptions,
): Promise<Sampled> {
  const {
    chains = 4,
    draws = 1000,
    warmup = 200,
    seed = 1,
    targetAcceptance = 0.8,
    signal,
    onProgress,
  } = options;
  checkWhole("chains", chains, 1);
  checkWhole("draws", draws, 4);
  checkWhole("warmup", warmup, 20);
  if (!(targetAcceptance > 0 && targetAcceptance < 1))
    throw new InputError(`targetAcceptance must lie between 0 and 1, got ${targetAcceptance}.`);
  const { table, observed, frequencies } = sample;
  const likelihood = new MarginLikelihood(
    new MarginRows(margin, table, observed[0]),
    margin,
    frequencies,
  );
  const coordinates = new Coordinates(margin, levelOf(margin, sample));
  const priors = priorsOf(coordinates);
  const fresh = (): ConditionalPosterior =>
    new ConditionalPosterior(likelihood, coordinates, priors);
  const mode = maximise(fresh(), coordinates.from(marginStart(margin, observed[0], frequencies))).x;

  const { smoothings } = priors;
  const tensors = [...smoothings.keys()].filter((s) => smoothings[s].logDeterminants);
  const hyperparameters = [
    ...smoothings.map(({ name }) => name),
    ...tensors.map((s) => smoothings[s].name.replace("sd(", "anisotropy(")),
  ];
  const width = margin.size + hyperparameters.length;
  const states = new Float64Array(chains * draws * width);
  let [divergences, redrawn, paused] = [0, 0, performance.now()];
  for (let chain = 0; chain < chains; chain++) {
    const posterior = fresh();
    const steps = chainOf(posterior, priors, mode, new Random(seed, chain), {
      warmup,
      targetAcceptance,
    });
    for (let draw = -warmup; draw < draws; draw++) {
      const { x, divergent, redraws } = steps.next().value;
      if (performance.now() - paused > PAUSE_EVERY_MILLISECONDS) {
        onProgress?.({
          stage: "sampling",
          fraction: (chain + (draw + warmup) / (draws + warmup)) / chains,
        });
        await new Promise((resume) => setTimeout(resume));
        paused = performance.now();
      }
      signal?.throwIfAborted();
      if (draw < 0) continue;
      divergences += Number(divergent);
      redrawn += redraws;
      const state = [
        ...coordinates.coefficients(x),
        ...posterior.variances.map(Math.sqrt),
        ...tensors.map((s) => posterior.anisotropies[s]),
      ];
      states.set(state, (chain * draws + draw) * width);
    }
  }
  const sampler = {
    chains,
    draws,
    seed,
    divergences,
    movesPerDraw: { nuts: 1, redraw: redrawn / (chains * draws) },
  };
  return { hyperparameters, states, sampler, priors: priors.records };
}
