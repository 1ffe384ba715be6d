// The columns b(x) of monotone(), as a term of the shared core.
import type { Term, TermKind } from "@partialpool/formula";
import { evaluateCompact } from "@partialpool/splines-and-penalties";
import { learnMonotone } from "../model/learn-margin.js";
import type { Monotone } from "../model/specification.js";

type MonotoneTerm = Term & Monotone;

export function monotoneTerm(monotone: Monotone): MonotoneTerm {
  const { label, means } = monotone;
  const coefficients = means.map((_, k) => `${label}.${k + 1}`);
  return { ...monotone, kind: "monotone", coefficients, tileSize: means.length, penalties: [] };
}

export const monotoneKind: TermKind<MonotoneTerm> = {
  id: "monotone",
  learn: (call, table) => monotoneTerm(learnMonotone(call, table)),
  evaluate({ basis, column }, table) {
    const { first, offsets, values } = evaluateCompact(basis, table.numbers(column));
    return { width: offsets.length, start: first, values, index: first.map((_, i) => i) };
  },
};
