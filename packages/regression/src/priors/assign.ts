// Gives every parameter its prior: the user's most specific setting, or a weakly informative
// default scaled to the data (after Gelman, Jakulin, Pittau and Su 2008).
import type { Family } from "@partialpool/distributions";
import { isLinearTerm } from "@partialpool/formula";
import { dot } from "@partialpool/linalg";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { sumOf } from "../algebra/predictors.js";
import type { PriorRecord } from "../engine.js";
import { fixedOf, squeezed } from "../model/fixed.js";
import { type Block, coefficientsOf, type Model } from "../model/model.js";
import { type Scale, scalesOf } from "../model/scales.js";
import {
  constantCoefficient,
  type LinearBlock,
  linearBlocks,
  unpooledCoefficients,
} from "../model/unpooled.js";
import { exponentialPrior, lkjPrior, normalPrior } from "./laws.js";
import { formatPrior, type Prior, type PriorSetting } from "./prior.js";
import { parsePrior } from "./text.js";

/** What a prior is on. */
export type Subject =
  | {
      /** A combination of coefficients or, for "exponentiated", its exponential. */
      readonly kind: "combination" | "exponentiated";
      readonly coefficients: readonly number[];
      readonly weights: readonly number[];
    }
  | { readonly kind: "sd"; readonly scale: number; readonly effect: number }
  | { readonly kind: "correlation"; readonly scale: number };

export interface Assignment<Law = Prior> {
  readonly name: string;
  readonly subject: Subject;
  readonly prior: Law;
}

/** `prior` is the default. `keys` are the names that select it, the most specific first. */
interface Slot extends Assignment {
  readonly keys: readonly string[];
}

const CLASSES = ["Intercept", "b", "trend", "sd", "cor"];
const WIDTH = 2.5;

/** Defaults are rounded, so that the printed prior is exactly the one used. */
const rounded = (value: number): number => Number(value.toPrecision(3));

function coefficientSlots(model: Model, family: Family, block: LinearBlock): Slot[] {
  const { term, prefix, predictor, first } = block;
  const { centre, spread } =
    block.times === undefined ? model.starts[predictor] : { centre: 0, spread: 1 };
  const parameter = family.parameters[predictor];
  // A copula's start is no upper bound, as a scale's is, so an exponential prior would weaken the dependence.
  const likeScale = parameter.link.name === "log" && !(family.joint && parameter.name === "theta");
  if (constantCoefficient(model, predictor) !== undefined && likeScale) {
    const subject = { kind: "exponentiated", coefficients: [first], weights: [1] } as const;
    return [
      {
        name: parameter.name,
        keys: [parameter.name],
        subject,
        prior: exponentialPrior(rounded(Math.exp(-centre))),
      },
    ];
  }
  const reserved = [...CLASSES, ...family.parameters.map(({ name }) => name)];
  const unpooled = new Set(unpooledCoefficients(block));
  return term.coefficients.flatMap((name, j): Slot | [] => {
    if (!unpooled.has(first + j)) return [];
    if (j === 0 && term.intercept) {
      // The prior is on the predictor at the covariates' means, where the data say what is plausible.
      const subject = {
        kind: "combination",
        coefficients: coefficientsOf(block),
        weights: term.moments.map(({ mean }) => mean),
      } as const;
      const digits = Math.min(
        17,
        Math.max(3, 3 + Math.ceil(Math.log10(Math.abs(centre) / spread))),
      );
      return {
        name: `${prefix}Intercept`,
        keys: [prefix + name, `${prefix}Intercept`],
        subject,
        prior: normalPrior(Number(centre.toPrecision(digits)), rounded(WIDTH * spread)),
      };
    }
    // With no intercept the slopes must also carry the level of the outcome.
    const reach = term.intercept ? spread : Math.hypot(spread, centre);
    const keys = [`b_${name}`, ...(reserved.includes(name) ? [] : [name]), "b"].map(
      (key) => prefix + key,
    );
    return {
      name: keys.at(-2) as string,
      keys,
      subject: { kind: "combination", coefficients: [first + j], weights: [1] },
      prior: normalPrior(0, rounded((WIDTH * reach) / term.moments[j].spread)),
    };
  });
}

/** The unpenalised part of a smooth. Its basis has no natural units, so the prior is on each column's root mean square effect. */
function trendSlots(model: Model, block: Block, k: number): Slot[] {
  const { term, prefix, first, predictor } = block;
  const own = isLinearTerm(term) ? [] : unpooledCoefficients(block);
  if (own.length === 0) return [];
  const effect = sumOf([model.rows.loadings[k]], first);
  const { centre, spread } = model.starts[predictor];
  const levelled = linearBlocks(model).some(
    (other) => other.predictor === predictor && other.term.intercept,
  );
  const prior = normalPrior(0, rounded(WIDTH * (levelled ? spread : Math.hypot(spread, centre))));
  return own.map((j) => {
    const [values] = effect.at(new Float64Array(term.coefficients.length).with(j - first, 1));
    const name = `${prefix}trend(${own.length > 1 ? term.coefficients[j - first] : term.label})`;
    return {
      name,
      keys: [name, `${prefix}trend(${term.label})`, `${prefix}trend`],
      subject: {
        kind: "combination",
        coefficients: [j],
        weights: [Math.sqrt(dot(values, values) / values.length)],
      },
      prior,
    };
  });
}

function scaleSlots({ names, spreads, size, block }: Scale, scale: number): Slot[] {
  const keys = (kind: string): string[] => [
    `${block.prefix}${kind}(${block.term.label})`,
    block.prefix + kind,
  ];
  const sds = names.map(
    (name, effect): Slot => ({
      name,
      keys: [name, ...keys("sd")],
      subject: { kind: "sd", scale, effect },
      prior: exponentialPrior(rounded(1 / spreads[effect])),
    }),
  );
  return size === 1
    ? sds
    : [
        ...sds,
        {
          name: keys("cor")[0],
          keys: keys("cor"),
          subject: { kind: "correlation", scale },
          prior: lkjPrior(1),
        },
      ];
}

function checkFits({ name, subject }: Slot, prior: Prior): void {
  const refuse = (advice: string): never => {
    throw new InputError(`${formatPrior(prior)} cannot be the prior of ${name}. ${advice}.`);
  };
  if ((subject.kind === "correlation") !== (prior.support === "correlation"))
    refuse("Correlations take lkj(), and nothing else does");
  if (subject.kind === "combination" && prior.support !== "real")
    refuse("A coefficient takes normal(), student_t(), cauchy() or flat()");
  if (subject.kind === "sd" && prior.support === "real" && !prior.likeNormal)
    refuse("With few groups it leaves the posterior improper: use a wide normal() or cauchy()");
}

export function assignPriors(
  model: Model,
  family: Family,
  settings: readonly PriorSetting[],
): { assignments: Assignment[]; records: PriorRecord[] } {
  const { theta, coefficients } = fixedOf(model, family);
  const { selections = [], r2d2m2 } = model.shrinkage ?? {};
  const selected = new Set(selections.flatMap(({ effects }) => effects.map(({ scale }) => scale)));
  // What is held, or belongs to a prior on terms, takes no prior here.
  const slots = [
    ...linearBlocks(model)
      .filter(({ first }) => !coefficients.has(first))
      .flatMap((block) => coefficientSlots(model, family, block)),
    ...model.blocks.flatMap((block, k) => trendSlots(model, block, k)),
    ...scalesOf(model).flatMap((scale, s) =>
      r2d2m2 || selected.has(s) || theta.has(scale.first) ? [] : scaleSlots(scale, s),
    ),
  ];
  const known = new Set(slots.flatMap(({ keys }) => keys.map(squeezed)));
  const chosen = new Map<string, Prior>();
  for (const setting of settings) {
    const { on, prior } = typeof setting === "string" ? parsePrior(setting) : setting;
    if (chosen.has(squeezed(on)))
      throw new InputError(`There are two priors for "${on}". Keep one.`);
    if (!known.has(squeezed(on))) {
      const choices = new Set([
        ...slots.map(({ keys }) => keys.at(-1) as string),
        ...slots.map(({ name }) => name),
      ]);
      throw new InputError(
        `The model has no class or parameter "${on}" to put a prior on. Choose from ${listLabels([...choices], 30)}.`,
      );
    }
    chosen.set(squeezed(on), prior);
  }
  const assignments = slots.map((slot) => {
    const prior = slot.keys.map((key) => chosen.get(squeezed(key))).find(Boolean) ?? slot.prior;
    checkFits(slot, prior);
    return { name: slot.name, subject: slot.subject, prior };
  });
  const records = assignments.map(
    ({ name, prior }, k): PriorRecord => ({
      parameter: name,
      prior: formatPrior(prior),
      source: prior === slots[k].prior ? "default" : "user",
    }),
  );
  return { assignments, records };
}
