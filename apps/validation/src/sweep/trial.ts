// Fits one model, and judges how it ends.
import { mrf } from "@partialpool/formula";
import { type Fit, type FitOptions, fit } from "@partialpool/regression";
import { loadFit } from "@partialpool/regression/load";
import { InputError } from "@partialpool/tables";
import { chainOf, simulate } from "./data.js";
import { ENGINES, FAMILIES } from "./menu.js";

/** Plain data, made of the names in menu.ts and data.ts. */
export interface Trial {
  readonly seed: number;
  readonly rows: number;
  readonly family: string;
  readonly engine: string;
  readonly terms: string;
  /** The terms of the family's last parameter, if it has several. */
  readonly further?: string;
  readonly addition?: string;
  readonly prior?: string;
  readonly troubles: readonly string[];
}

export interface Verdict {
  /** "fault" is what must never happen: a hang, a crash, or a NaN that nothing explains. */
  readonly end: "fit" | "warning" | "refusal" | "fault";
  readonly message: string;
}

export function optionsOf(trial: Trial): FitOptions {
  const choice = FAMILIES[trial.family];
  const family = choice.make();
  const data = simulate(trial.seed, trial.rows, choice, trial.troubles);
  const { outcomes } = choice;
  const separate = outcomes.length > 1 && trial.family !== "bivariate-normal";
  const pair = outcomes[0] === "successes" ? "cbind(y, 8 - y)" : "cbind(y, y2)";
  const outcome = outcomes[0] === "successes" || (outcomes.length > 1 && !separate) ? pair : "y";
  const last = family.parameters.slice(1).at(-1)?.name;
  const formula = [
    `${outcome}${trial.addition ? ` | ${trial.addition}` : ""} ~ ${trial.terms}`,
    ...(separate ? ["y2 ~ z"] : []),
    ...(trial.further && last ? [`${last} ~ ${trial.further}`] : []),
  ];
  return {
    data,
    formula,
    family,
    engine: ENGINES[trial.engine](),
    priors: trial.prior ? [trial.prior] : [],
    terms: [mrf({ neighbours: chainOf(data.g) })],
  };
}

const LEAKED = /\bNaN\b|\bundefined\b|\[object/;

/** An estimate must be a number. Its uncertainty may be lacking, but only beside a warning. */
function flawOf(fitted: Fit): string | undefined {
  const { parameters, groupEffects, logLik, warnings } = fitted.summary();
  const all = [...parameters, ...groupEffects];
  const lost = all.find(({ estimate }) => Number.isNaN(estimate));
  if (lost) return `The estimate of ${lost.name} is NaN.`;
  if (logLik !== null && !Number.isFinite(logLik)) return `The log-likelihood is ${logLik}.`;
  const centres = loadFit(fitted.save()).predict(fitted.data, { type: "link" });
  if (centres.filter(({ estimate }) => Number.isFinite(estimate)).length < fitted.rowsUsed)
    return "A fitted row has no prediction.";
  // The mean may not exist, so it need only not crash.
  const some = fitted.data.take([0, 1]);
  if (fitted.family.options.categories) fitted.probabilities(some);
  else fitted.predict(some);
  if (warnings.length > 0) return warnings.find((warning) => LEAKED.test(warning));
  // Engines that take the scales as known give them no uncertainty, by design.
  const vague = all.find(
    ({ name, estimate, sd }) =>
      !Number.isFinite(estimate) ||
      (!Number.isFinite(sd) && !/^(\w+_)?(sd|cor)\(|^sigma/.test(name)),
  );
  return vague && `${vague.name} is ${vague.estimate} ± ${vague.sd}, with no warning.`;
}

export async function attempt(trial: Trial): Promise<Verdict> {
  try {
    const fitted = await fit(optionsOf(trial));
    const flaw = flawOf(fitted);
    if (flaw) return { end: "fault", message: flaw };
    return {
      end: fitted.warnings.length > 0 ? "warning" : "fit",
      message: fitted.warnings.join(" "),
    };
  } catch (error) {
    const { message, stack } = error as Error;
    const named = error instanceof InputError && !LEAKED.test(message);
    return named ? { end: "refusal", message } : { end: "fault", message: stack ?? message };
  }
}
