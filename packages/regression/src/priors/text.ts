import type { Descriptor } from "@partialpool/distributions";
import { formatExpression, parseFormula } from "@partialpool/formula";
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
      `There is no built-in prior "${id}". Choose from ${[...LAWS.keys()].join(", ")}.`,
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

/** Reads text such as `b ~ normal(0, 2.5)`. */
export function parsePrior(text: string): { on: string; prior: Prior } {
  const tilde = text.lastIndexOf("~");
  const on = text.slice(0, tilde).trim();
  const law = tilde > 0 ? parseFormula(text.slice(tilde)).right : undefined;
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
