// Checks and sums that the families share.
import { isCount } from "../checks.js";
import type { Support } from "../distribution.js";
import type { Response, ResponseProblem } from "../family.js";
import { isInSupport } from "../margin.js";

export function checkOneNumber(
  { columns, levels }: Response,
  family: string,
): ResponseProblem | undefined {
  if (levels) {
    return {
      message: `is text, but the ${family} family needs numbers. For two categories use the binomial family`,
    };
  }
  if (columns.length === 1) return undefined;
  return {
    message: `has ${columns.length} columns, but the ${family} family needs one. For cbind(yes, no) use the binomial family`,
  };
}

export function checkCounts({ columns }: Response, family: string): ResponseProblem | undefined {
  for (const column of columns) {
    const row = column.findIndex((value) => !isCount(value));
    if (row >= 0)
      return {
        row,
        message: `is ${column[row]}, but the ${family} family needs whole numbers, zero or more`,
      };
  }
  return undefined;
}

export function checkTrials(response: Response, family: string): ResponseProblem | undefined {
  if (response.columns.length === 2 && !response.levels) return checkCounts(response, family);
  return {
    message: `must be two columns of counts for the ${family} family: write cbind(yes, no)`,
  };
}

function describe({ lower, upper, discrete, massAtZero }: Support): string {
  if (discrete)
    return `whole numbers from ${lower}${upper < Infinity ? ` to ${upper}` : " upward"}`;
  const limits = [
    ...(lower > -Infinity ? [massAtZero ? "of 0 or more" : `above ${lower}`] : []),
    ...(upper < Infinity ? [`below ${upper}`] : []),
  ];
  return limits.length > 0 ? `numbers ${limits.join(" and ")}` : "finite numbers";
}

/** A continuous family with more than one parameter has no maximum likelihood for equal outcomes. */
export function checkSupport(
  response: Response,
  family: string,
  support: Support,
  parameters: number,
): ResponseProblem | undefined {
  const shape = checkOneNumber(response, family);
  if (shape) return shape;
  const [y] = response.columns;
  const row = y.findIndex((value) => !isInSupport(support, value));
  if (row >= 0) {
    const advice =
      y[row] === 0 && support.lower === 0 ? ". For exact zeros use its hurdle form" : "";
    const message = `is ${y[row]}, but the ${family} family needs ${describe(support)}${advice}`;
    return { row, message };
  }
  if (support.discrete || parameters === 1 || y.some((value) => value !== y[0])) return undefined;
  return { message: `is ${y[0]} in every row, so there is no variation to model` };
}

/** The sum of `values` in each cell, or the number of rows if there are no values. */
export function cellSums(
  cellOfRow: Int32Array,
  cells: number,
  values?: Float64Array,
): Float64Array {
  const sums = new Float64Array(cells);
  for (let i = 0; i < cellOfRow.length; i++) sums[cellOfRow[i]] += values ? values[i] : 1;
  return sums;
}
