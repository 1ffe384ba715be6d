// Recursive models, in which one response is a regressor of another (Marra et al. 2023).
import type { Family } from "@partialpool/distributions";
import { columnsOf } from "@partialpool/formula/internal";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { Specification } from "./model.js";

type Equations = Pick<Specification, "outcome" | "designs">;

/** The predictors of response number j or, for the number after the last, those of the copula. */
export function predictorsOf({ joint, parameters }: Family, j: number): number[] {
  const ends = joint?.margins.map(({ first, family }) => first + family.parameters.length) ?? [];
  return [...parameters.keys()].slice(ends[j - 1] ?? 0, ends[j]);
}

function columnsRead({ designs }: Equations, family: Family, j: number): string[] {
  return predictorsOf(family, j).flatMap((k) => designs[k].columns);
}

/** The responses that are regressors of response number j. */
export function regressorsOf(model: Equations, family: Family, j: number): number[] {
  const { responses = [] } = model.outcome;
  const read = columnsRead(model, family, j);
  return [...responses.keys()].filter(
    (i) => i !== j && columnsOf(responses[i].value).every((name) => read.includes(name)),
  );
}

function checkAcyclic(model: Equations, family: Family): void {
  const { responses = [] } = model.outcome;
  const labels = (indices: number[]): string => listLabels(indices.map((j) => responses[j].label));
  const inCopula = regressorsOf(model, family, responses.length);
  if (inCopula.length > 0) {
    throw new InputError(
      `The copula's formula reads the response ${labels(inCopula)}, which gives no proper joint law. Use covariates only.`,
    );
  }
  let waiting = [...responses.keys()];
  for (const _ of responses)
    waiting = waiting.filter((j) =>
      regressorsOf(model, family, j).some((i) => waiting.includes(i)),
    );
  if (waiting.length === 0) return;
  throw new InputError(
    `${labels(waiting)} are regressors of each other, which gives no proper joint law. Keep one direction.`,
  );
}

/** Refuses responses that are regressors in a circle, and warns of equations that lack an instrument. */
export function equationWarnings(model: Equations, family: Family): string[] {
  const { responses } = model.outcome;
  if (!responses) return [];
  checkAcyclic(model, family);
  if (predictorsOf(family, responses.length).length === 0) return [];
  return responses.flatMap(({ label, selected }, j) => {
    const read = columnsRead(model, family, j);
    return (selected ? [0] : regressorsOf(model, family, j))
      .filter((i) => columnsRead(model, family, i).every((name) => read.includes(name)))
      .map(
        (i) =>
          `Every covariate of ${responses[i].label} is also one of ${label}, so only the form of the model tells their dependence from the effects. Add an instrument: a variable that bears on ${responses[i].label} alone.`,
      );
  });
}
