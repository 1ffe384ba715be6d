// gp(): a Gaussian process over numbers and categories (Lee, undated, section 2).
import { type Matrix, solveTriangular } from "@partialpool/linalg";
import {
  type Kernel,
  kernelDiagonal,
  kernelMatrix,
  kernelSites,
  medianDistance,
} from "@partialpool/splines-and-penalties";
import type { Table } from "@partialpool/tables";
import { codeNumbers, crossCodes, pick } from "@partialpool/tables/internal";
import { fromColumns } from "../smooths/matrices.js";
import { covariatesOf, dataArguments, Options } from "../smooths/settings.js";
import { callError, constantOf } from "../syntax/arguments.js";
import { type Call, columnsOf, type Expression, labelOf } from "../syntax/expression.js";
import type { Term, TermKind } from "../term.js";
import { evaluate, evaluateLabels, evaluateNumbers, freeze } from "../values/evaluate.js";
import { checkNotMistypedNumbers } from "../values/labels.js";

/** A number is one coordinate. A category has one for each of its `levels`, and one for any new label. */
interface Input {
  readonly expression: Expression;
  readonly levels?: readonly string[];
}

interface GaussianProcessTerm extends Term {
  readonly inputs: readonly Input[];
  readonly kernel: Kernel;
  readonly sites: Matrix;
  readonly root: Matrix;
}

/** What a call of gp() asks for, and the distinct points of some rows. */
export interface ProcessPoints {
  readonly kernel: "rbf" | "linear";
  readonly length?: number;
  /** One row for each distinct point. */
  readonly points: Matrix;
  /** The point of each row of the table. */
  readonly index: Int32Array;
}

const DEFAULT_SITES = 300;
/** Up to this size, the process is laid on every combination of the inputs' values, sampled or not. */
const LARGEST_GRID = 5000;
const TOLERATED_SHORTFALL = 0.01;

function learnInputs(call: Call, table: Table): Input[] {
  return covariatesOf(call).map((node) => {
    checkNotMistypedNumbers(node, table);
    const expression = freeze(node, table);
    const value = evaluate(expression, table);
    return value.kind === "text" ? { expression, levels: value.levels } : { expression };
  });
}

/** Each row's number, or the position of its label. */
function valuesOf({ expression, levels }: Input, table: Table): Float64Array {
  if (!levels) return evaluateNumbers(expression, table);
  const own = evaluateLabels(expression, table);
  const positions = own.levels.map((level) => levels.indexOf(level));
  return Float64Array.from(own.codes, (code) => positions[code]);
}

function encode(inputs: readonly Input[], values: readonly Float64Array[]): Matrix {
  const columns = inputs.flatMap(({ levels }, k) =>
    levels
      ? [...levels.keys(), -1].map((code) => values[k].map((value) => Number(value === code)))
      : [values[k]],
  );
  return fromColumns(values[0].length, columns);
}

function distinctPoints(
  inputs: readonly Input[],
  table: Table,
): Pick<ProcessPoints, "points" | "index"> {
  const values = inputs.map((input) => valuesOf(input, table));
  const { codes, firstRow } = crossCodes(values.map(codeNumbers), table.rows);
  const distinct = values.map((column) => pick(column, firstRow));
  return { points: encode(inputs, distinct), index: codes };
}

function wholeGrid(inputs: readonly Input[], table: Table): Matrix | undefined {
  const axes = inputs.map((input) => codeNumbers(valuesOf(input, table)).distinct);
  const size = axes.reduce((product, { length }) => product * length, 1);
  if (size > LARGEST_GRID) return undefined;
  let stride = size;
  const values = axes.map((axis) => {
    stride /= axis.length;
    return new Float64Array(size).map((_, i) => axis[Math.floor(i / stride) % axis.length]);
  });
  return encode(inputs, values);
}

function readKernel(call: Call): Pick<ProcessPoints, "kernel" | "length"> {
  const options = new Options(call);
  const kernel = constantOf(call, options.node("kernel")) ?? "rbf";
  if (kernel !== "rbf" && kernel !== "linear")
    throw callError(call, 'kernel must be "rbf" or "linear"');
  const length = options.number("length");
  if (length !== undefined && kernel === "linear")
    throw callError(call, "the linear kernel has no length; remove it");
  if (length !== undefined && !(length > 0)) throw callError(call, "length must be above zero");
  return { kernel, length };
}

/** Reads a call of gp() on rows with no gaps, for a method that works with the kernel itself. */
export function processPoints(call: Call, table: Table): ProcessPoints {
  return { ...readKernel(call), ...distinctPoints(learnInputs(call, table), table) };
}

function learn(call: Call, table: Table): GaussianProcessTerm {
  const label = `gp(${covariatesOf(call).map(labelOf).join(",")})`;
  const inputs = learnInputs(call, table);
  const { points } = distinctPoints(inputs, table);
  if (points.rows < 2) throw callError(call, "all the rows are at one point; remove the term");
  const asked = readKernel(call);
  const kernel: Kernel =
    asked.kernel === "rbf"
      ? { kind: "rbf", length: asked.length ?? medianDistance(points) }
      : { kind: "linear" };
  const most = new Options(call).whole("k", 2, 5000) ?? DEFAULT_SITES;
  const { sites, root, shortfall } = kernelSites(kernel, wholeGrid(inputs, table) ?? points, most);
  const coefficients = Array.from({ length: sites.rows }, (_, j) => j);
  const variances = kernelDiagonal(kernel, points);
  const spread = Math.sqrt(variances.reduce((a, b) => a + b) / variances.length);
  const warning = `In ${label}: ${most} functions leave out up to ${Math.round(100 * shortfall)}% of the process's variance at a point. Raise k or length.`;
  return {
    kind: "gp",
    label,
    coefficients: coefficients.map((j) => `${label}.${j + 1}`),
    tileSize: sites.rows,
    penalties: [{ kind: "ridge", name: label, coefficients, spread }],
    warnings: shortfall > TOLERATED_SHORTFALL ? [warning] : [],
    inputs,
    kernel,
    sites,
    root,
  };
}

export const GAUSSIAN_PROCESS: TermKind<GaussianProcessTerm> = {
  id: "gp",
  columns: (call) => columnsOf(...dataArguments(call)),
  learn,
  evaluate({ inputs, kernel, sites, root }, table) {
    const { points, index } = distinctPoints(inputs, table);
    return {
      width: sites.rows,
      start: new Int32Array(points.rows),
      values: solveTriangular(root, kernelMatrix(kernel, sites, points)).data,
      index,
    };
  },
};
