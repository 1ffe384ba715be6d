import type { Descriptor } from "@partialpool/distributions";
import { bindArguments, type Call, formatExpression, parseFormula } from "@partialpool/formula";
import { constantOf } from "@partialpool/formula/internal";
import { InputError } from "@partialpool/tables";
import {
  cauchyPrior,
  exponentialPrior,
  flatPrior,
  gammaPrior,
  inverseGammaPrior,
  inverseGammaVariancePrior,
  lkjPrior,
  logNormalPrior,
  normalPrior,
  studentPrior,
} from "./laws.js";
import type { Prior } from "./prior.js";
import {
  r2d2m2Prior,
  SPIKE_SLAB_OPTIONS,
  spikeSlabPrior,
  type TermPrior,
} from "./shrinkage/settings.js";

const LAWS = new Map<string, (...args: number[]) => Prior>([
  ["normal", normalPrior],
  ["student_t", studentPrior],
  ["cauchy", cauchyPrior],
  ["flat", flatPrior],
  ["exponential", exponentialPrior],
  ["gamma", gammaPrior],
  ["inv_gamma", inverseGammaPrior],
  ["inv_gamma_variance", inverseGammaVariancePrior],
  ["lognormal", logNormalPrior],
  ["lkj", lkjPrior],
]);

function build(id: string, args: readonly number[]): Prior {
  const law = LAWS.get(id);
  if (!law)
    throw new InputError(
      `There is no built-in prior "${id}". Choose from ${[...LAWS.keys()].join(", ")}, spike_slab, r2d2m2.`,
    );
  if (args.length === law.length) return law(...args);
  const names = Object.keys(law(...new Array(law.length).fill(1)).options);
  throw new InputError(
    `The prior ${id}(${args.join(", ")}) has the wrong number of arguments. Write ${id}(${names.join(", ")}).`,
  );
}

/** Rebuilds a built-in prior. */
export function priorFrom({ id, options }: Descriptor): Prior {
  return build(id, Object.values(options).map(Number));
}

/** Their arguments may be named, and all have defaults. */
function termPriorOf(law: Call): TermPrior | undefined {
  const read = (names: readonly string[]): ReturnType<typeof constantOf>[] =>
    bindArguments(law, names, 0).map((node) => constantOf(law, node));
  if (law.name === "r2d2m2")
    return r2d2m2Prior(...(read(["mean", "precision", "concentration"]) as number[]));
  if (law.name !== "spike_slab") return undefined;
  const values = read(SPIKE_SLAB_OPTIONS);
  return spikeSlabPrior(Object.fromEntries(SPIKE_SLAB_OPTIONS.map((name, k) => [name, values[k]])));
}

/** Reads text such as `b ~ normal(0, 2.5)` or `s(x) ~ spike_slab(c = 0.2)`. */
export function parseAnyPrior(text: string): { on: string; prior: Prior | TermPrior } {
  const tilde = text.lastIndexOf("~");
  const on = text.slice(0, tilde).trim();
  const law = tilde > 0 ? parseFormula(text.slice(tilde)).right : undefined;
  const onTerms = law?.type === "call" && termPriorOf(law);
  if (onTerms) return { on, prior: onTerms };
  if (law?.type !== "call" || law.args.some(({ name }) => name)) {
    throw new InputError(
      `Cannot read the prior "${text}". Write a class or parameter, "~" and a law with its numbers in order, as in "b ~ normal(0, 2.5)".`,
    );
  }
  return {
    on,
    prior: build(
      law.name,
      law.args.map(({ value }) => Number(formatExpression(value))),
    ),
  };
}

/** As `parseAnyPrior`, for a prior on single parameters. */
export function parsePrior(text: string): { on: string; prior: Prior } {
  const { on, prior } = parseAnyPrior(text);
  if (prior.support !== "terms") return { on, prior };
  throw new InputError(`The ${prior.id} prior needs the mcmc engine.`);
}
