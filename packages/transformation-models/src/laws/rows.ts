// The laws of some rows with no gaps, at any state.

import {
  ContinuousLaw,
  Curve,
  DiscreteLaw,
  Steps,
  sizeOf,
} from "@partialpool/distributions/internal";
import { Predictors } from "@partialpool/regression/internal";
import type { Table } from "@partialpool/tables";
import { applyColumns, lambdaColumns } from "../likelihood/joint.js";
import { Triangle } from "../likelihood/triangle.js";
import { evaluatePart, multipliersOf, type NewLevels } from "../model/columns.js";
import { LINKS, type Margin, type Specification } from "../model/specification.js";
import { CopulaLaw } from "./joint.js";

export type MarginLaw = ContinuousLaw | DiscreteLaw;

/** Valid until the laws of the same rows are asked for at another state. */
export interface Laws {
  margin(response: number, row: number): MarginLaw;
  /** For continuous responses. */
  joint(row: number): CopulaLaw;
  /** Whether a cdf of this row falls somewhere. */
  crosses(row: number): boolean;
}

type LawMaker = (row: number, sd: number) => MarginLaw;

function marginLaws(
  margin: Margin,
  table: Table,
  unseen: NewLevels,
): (state: Float64Array) => LawMaker {
  const { scale, first } = margin;
  const { rows, columns: slices, data: multipliers } = multipliersOf(margin, table);
  const parts = [margin.shift, margin.zero].map((part, k) => evaluatePart(part, table, k, unseen));
  const predictors = new Predictors({
    count: rows,
    loadings: parts.flatMap(({ loadings }) => loadings),
    offsets: parts.map(({ offset }) => offset),
  });
  const [size, link] = [sizeOf(scale), LINKS[margin.link]];
  const basis = scale.kind === "continuous" ? new Curve(scale) : new Steps(scale);
  return (state) => {
    const [shift, zero] = predictors.at(state);
    return (row, sd) => {
      // The basis sums to one, so the shift moves all its coefficients alike.
      const own = new Float64Array(size);
      for (let d = 0; d < size; d++) {
        let sum = -shift[row];
        for (let k = 0; k < slices; k++)
          sum += multipliers[row + k * rows] * state[first + k * size + d];
        own[d] = sum / sd;
      }
      return basis instanceof Steps
        ? new DiscreteLaw(basis, own, link, zero[row])
        : new ContinuousLaw(basis, own, link);
    };
  };
}

/** The result takes a state, and the number of its draw if it is one. */
export function rowLaws(
  specification: Specification,
  table: Table,
  unseen: NewLevels,
): (state: Float64Array, draw?: number) => Laws {
  const { margins, parameterisation } = specification;
  const responses = margins.map(({ name }) => name);
  const evaluators = margins.map((margin) => marginLaws(margin, table, unseen));
  const columns = lambdaColumns(specification, table);
  const rescaled = parameterisation === "conditional" && margins.length > 1;
  return (state, draw) => {
    const extended = unseen.extend(state, draw);
    const makers = evaluators.map((at) => at(extended));
    const lambdas = columns.map((own) => applyColumns(own, state));
    const triangleAt = (row: number): Triangle => {
      const triangle = new Triangle(margins.length);
      triangle.set(lambdas, row);
      return triangle;
    };
    return {
      margin: (j, row) => makers[j](row, rescaled ? triangleAt(row).sd(j) : 1),
      joint(row) {
        const triangle = triangleAt(row);
        const laws = makers.map((make, j) => make(row, rescaled ? triangle.sd(j) : 1));
        return new CopulaLaw(responses, laws as ContinuousLaw[], triangle);
      },
      crosses: (row) => makers.some((make, j) => canCross(margins[j]) && make(row, 1).crosses),
    };
  };
}

/** Without a zero part or varying effects, every cdf is monotone by construction. */
export function canCross({ varying, zero }: Margin): boolean {
  return varying.size > 0 || zero.size > 0 || zero.design.offsets.length > 0;
}
