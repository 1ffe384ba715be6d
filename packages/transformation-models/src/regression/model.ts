// A specification as a model of the shared core. In any row, h's coefficients are linear in the
// fitted ones, so each becomes a parameter of the family, with the terms that bear on it.
import { triangularJoint } from "@partialpool/copulas/internal";
import type { Family } from "@partialpool/distributions";
import { basisNames, type ScaleParameter, scaleFamily } from "@partialpool/distributions/internal";
import { type Design, learnDesign, type Term } from "@partialpool/formula";
import type { Specification as CoreModel } from "@partialpool/regression";
import type { Block, Outcome } from "@partialpool/regression/internal";
import { Table } from "@partialpool/tables";
import { marginStart } from "../engines/start.js";
import { uncensored } from "../model/observed.js";
import {
  LINKS,
  type Margin,
  type Part,
  pairsOf,
  type Specification,
} from "../model/specification.js";
import { monotoneTerm } from "./monotone-term.js";

export interface Layout {
  readonly model: CoreModel;
  readonly family: Family;
  /** For each of the model's coefficients, the specification's. */
  readonly sources: readonly number[];
}

/** A predictor whose columns have the coefficients `first`, `first` + `stride`, … of the specification. */
interface Predictor {
  readonly design: Design;
  readonly prefix: string;
  readonly first: number;
  readonly stride: number;
}

type MarginPredictor = Predictor & ScaleParameter;

const isUsed = ({ size, design }: Part): boolean => size > 0 || design.offsets.length > 0;

function baselineDesign({ monotone }: Margin): Design {
  if (monotone) return { terms: [monotoneTerm(monotone)], offsets: [], columns: [monotone.column] };
  return learnDesign({ type: "number", value: 1 }, Table.from({ row: [1] }));
}

function predictorsOf(margin: Margin, owner: string): MarginPredictor[] {
  const { scale, shift, varying, zero } = margin;
  const names = basisNames(scale);
  const onEach = (design: Design, first: number, lead: string, sign: number): MarginPredictor[] =>
    names.map((name, d) => ({
      name: lead + name,
      adds: new Float64Array(names.length).with(d, sign),
      design,
      prefix: `${owner}${lead}${name}_`,
      first: first + d,
      stride: names.length,
    }));
  return [
    { ...shift, name: "mu", adds: new Float64Array(names.length).fill(-1), stride: 1 },
    ...onEach(baselineDesign(margin), margin.first, "", 1),
    ...(isUsed(varying) ? onEach(varying.design, varying.first, "varying.", -1) : []),
    ...(isUsed(zero) ? [{ ...zero, name: "zero", stride: 1 }] : []),
  ];
}

function familyOf(margin: Margin, parameters: readonly MarginPredictor[]): Family {
  const { scale, link } = margin;
  return scaleFamily({
    id: `transformation-${scale.kind}`,
    options: { link, ...(scale.kind === "ordinal" && { categories: scale.levels.length }) },
    scale,
    link: LINKS[link],
    parameters,
    start(y) {
      const ones = y.map(() => 1);
      const coefficients = marginStart(margin, uncensored(scale, y), ones);
      return parameters.map(({ first }) => coefficients[first - margin.first] ?? 0);
    },
  });
}

function outcomeOf({ outcome, scale }: Margin): Outcome {
  if (scale.kind !== "ordinal") return outcome;
  const asLabels = { type: "call", name: "factor", args: [{ value: outcome.value }] } as const;
  return { ...outcome, value: scale.values ? asLabels : outcome.value, levels: scale.levels };
}

/** A smooth's variance is shared between predictors, which a block cannot say. Only groups need theirs, for new levels. */
const frozen = (term: Term): Term => (term.kind === "group" ? term : { ...term, penalties: [] });

export function layoutOf({ margins, dependence, formulas }: Specification): Layout {
  const joint = margins.length > 1;
  const ofMargins = margins.map((margin) => predictorsOf(margin, joint ? `${margin.name}.` : ""));
  const families = margins.map((margin, j) => familyOf(margin, ofMargins[j]));
  const names = margins.map(({ name }) => name);
  const family = joint ? triangularJoint(families, names) : families[0];
  const predictors: Predictor[] = [
    ...ofMargins.flat(),
    ...pairsOf(margins.length).map(([j, k], a) => ({
      design: dependence.design,
      prefix: `lambda(${names[j]},${names[k]})_`,
      first: dependence.first + a * dependence.size,
      stride: 1,
    })),
  ];
  const designs = predictors.map(({ design }) => ({ ...design, terms: design.terms.map(frozen) }));
  const [blocks, sources]: [Block[], number[]] = [[], []];
  for (const [predictor, { prefix, first, stride }] of predictors.entries()) {
    const from = sources.length;
    for (const term of designs[predictor].terms) {
      blocks.push({ term, first: sources.length, predictor, prefix });
      for (const _ of term.coefficients) sources.push(first + (sources.length - from) * stride);
    }
  }
  const responses = family.joint?.margins.map(({ name, first }, j) => {
    const { label, value } = margins[j].outcome;
    return { name, label, value, predictor: first };
  });
  const model = {
    family: { id: family.id, options: family.options },
    formulas,
    outcome: { ...outcomeOf(margins[0]), ...(responses && { responses }) },
    designs,
    starts: predictors.map(() => ({ centre: 0, spread: 1 })),
    blocks,
    size: sources.length,
    fixed: [],
  };
  return { model, family, sources };
}
