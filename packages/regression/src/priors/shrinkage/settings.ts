// Priors that own whole terms. They reshape the model, and travel with it as plain data.
import type { Descriptor } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";

/** The names are those of Klein et al. (2021). */
export type SpikeSlabOptions = {
  /** An effect that stays below this size counts as absent. Default 0.1, times the outcome's sd if the predictor has its units. */
  readonly c?: number;
  /** The prior probability that an included effect is below `c`, and that an excluded one is above. Default 0.1. */
  readonly alpha?: number;
  /** The shape of ψ². Default 5. */
  readonly a?: number;
  /** Its scale, and the ratio of the spike's variance to the slab's. Default: elicited from `c` and `alpha`. */
  readonly b?: number;
  readonly r?: number;
  /** A fixed prior inclusion probability. Default: unknown, with the law Beta(`a0`, `b0`), both 1. */
  readonly omega?: number;
  readonly a0?: number;
  readonly b0?: number;
  /** Effects with the same label share one unknown inclusion probability. */
  readonly share?: string;
};

export interface SpikeSlabPrior extends Descriptor {
  readonly id: "spike_slab";
  readonly support: "terms";
  readonly options: SpikeSlabOptions & Descriptor["options"];
}

export interface R2D2M2Prior extends Descriptor {
  readonly id: "r2d2m2";
  readonly support: "terms";
  readonly options: {
    /** R² has a beta law with this mean and precision. */
    readonly mean: number;
    readonly precision: number;
    /** Of the Dirichlet law that shares the explained variance among the terms. Less is sparser. */
    readonly concentration: number;
  };
}

export type TermPrior = SpikeSlabPrior | R2D2M2Prior;

export interface TermPriorSetting<Law extends TermPrior = TermPrior> {
  readonly on: string;
  readonly prior: Law;
}

const UPPER_LIMITS: Readonly<Record<string, number>> = { alpha: 0.5, r: 1, omega: 1, mean: 1 };

function checkRanges(id: string, options: Readonly<Record<string, unknown>>): void {
  for (const [name, value] of Object.entries(options)) {
    const limit = UPPER_LIMITS[name] ?? Infinity;
    if (name === "share" || (typeof value === "number" && value > 0 && value < limit)) continue;
    const range = limit < Infinity ? `between 0 and ${limit}` : "above 0";
    throw new InputError(`In the prior ${id}(), ${name} must be a number ${range}; got ${value}.`);
  }
}

export const SPIKE_SLAB_OPTIONS: readonly string[] = [
  "c",
  "alpha",
  "a",
  "b",
  "r",
  "omega",
  "a0",
  "b0",
  "share",
];

/** The normal beta prime spike and slab, which gives each effect a probability of being in the model. */
export function spikeSlabPrior(given: SpikeSlabOptions = {}): SpikeSlabPrior {
  const options = Object.fromEntries(
    Object.entries(given).filter(([, value]) => value !== undefined),
  );
  checkRanges("spike_slab", options);
  const clash = ["a0", "b0", "share"].find((name) => name in options);
  if (clash && "omega" in options)
    throw new InputError(
      `In the prior spike_slab(), omega is fixed, so ${clash} has no use. Remove one.`,
    );
  return { id: "spike_slab", support: "terms", options };
}

/** The joint prior of Aguilar and Bürkner (2023) on all slopes and group effects. Set it on `R2`. */
export function r2d2m2Prior(mean = 0.5, precision = 2, concentration = 0.5): R2D2M2Prior {
  const options = { mean, precision, concentration };
  checkRanges("r2d2m2", options);
  return { id: "r2d2m2", support: "terms", options };
}

/** One effect under selection. */
export interface SelectedEffect {
  readonly name: string;
  /** The index of its τ among the model's scales. */
  readonly scale: number;
  readonly a: number;
  readonly b: number;
  readonly r: number;
}

/** Effects with one prior inclusion probability: `omega`, or else unknown and Beta(`a0`, `b0`). */
export interface Selection {
  readonly effects: readonly SelectedEffect[];
  readonly omega?: number;
  readonly a0: number;
  readonly b0: number;
  readonly share?: string;
}

/** Every scale of the model is one of its terms. */
export type VarianceSharing = R2D2M2Prior["options"] & {
  /** For each scale: the variance v of its covariate, or 1 for an intercept. */
  readonly variances: Float64Array;
  /** For each coefficient: Σ x² / v over the rows that it touches. */
  readonly sizes: Float64Array;
};

export interface Shrinkage {
  readonly selections?: readonly Selection[];
  readonly r2d2m2?: VarianceSharing;
}

/** What a sampler records after θ, in each state. */
export function derivedNames({ selections = [], r2d2m2 }: Shrinkage = {}): string[] {
  return [
    ...selections.flatMap(({ effects }) => effects.map(({ name }) => `inclusion(${name})`)),
    ...(r2d2m2 ? ["R2", "m_eff", "m_eff_overall"] : []),
  ];
}
