// The likelihood of several continuous responses, with its exact score and observed information.
import { rowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { addScaled, columnOf, dot, type Matrix, matrix, multiplyVector } from "@partialpool/linalg";
import type { Surface } from "@partialpool/numerics";
import { partColumns } from "../model/columns.js";
import { LINKS, pairsOf, type Specification } from "../model/specification.js";
import { JointRow } from "./joint-row.js";
import { type Columns, runsOf, type Sample, subtractCurvature, takeSample } from "./likelihood.js";
import { MarginRows } from "./margin.js";

/** Ten responses have 1,540 second derivatives a row, so rows are taken a few at a time. */
const ROWS_AT_ONCE = 1024;

/** The columns of each free λ. They differ only in their coefficients. */
export function lambdaColumns(
  { dependence, margins }: Specification,
  table: Sample["table"],
): Columns[] {
  const columns = partColumns(dependence, table);
  return pairsOf(margins.length).map((_, a) => ({
    ...columns,
    first: dependence.first + a * dependence.size,
  }));
}

export function applyColumns(columns: Columns, coefficients: Float64Array): Float64Array {
  const { rows, first, columns: size } = columns;
  return size === 0
    ? new Float64Array(rows)
    : multiplyVector(columns, coefficients.subarray(first, first + size));
}

export class JointRows {
  private readonly margins: readonly MarginRows[];
  private readonly lambdas: readonly Columns[];
  private readonly row: JointRow;
  private readonly first: Float64Array[];

  constructor(
    specification: Specification,
    private readonly sample: Sample,
  ) {
    const { margins, parameterisation } = specification;
    this.margins = margins.map(
      (margin, j) => new MarginRows(margin, sample.table, sample.observed[j]),
    );
    this.lambdas = lambdaColumns(specification, sample.table);
    this.row = new JointRow(
      margins.map(({ link }) => LINKS[link]),
      parameterisation === "marginal",
    );
    this.first = rowArrays(margins.length + this.lambdas.length, sample.table.rows);
  }

  /** Without the frequencies. `afterRow` runs while the row's own derivatives can be had. */
  pointwise(coefficients: Float64Array, afterRow?: (i: number) => void): Float64Array {
    const eta = this.margins.map((rows) => rows.at(coefficients));
    const h = eta.map(([values]) => values);
    const lambdas = this.lambdas.map((columns) => applyColumns(columns, coefficients));
    return h[0].map((_, i) => {
      let sum = this.row.value(h, lambdas, i, this.first);
      for (const own of eta) sum += own[1][i] > 0 ? Math.log(own[1][i]) : -Infinity;
      afterRow?.(i);
      return sum;
    });
  }

  /** Returns the log-likelihood, and adds its gradient. */
  addScore(coefficients: Float64Array, gradient: Float64Array): number {
    const { frequencies } = this.sample;
    const total = dot(this.pointwise(coefficients), frequencies);
    for (const slopes of this.first)
      for (let i = 0; i < slopes.length; i++) slopes[i] *= frequencies[i];
    const own = new Float64Array(gradient.length);
    this.margins.forEach((rows, j) => {
      const ofSlope = rows.at(coefficients)[1].map((slope, i) => frequencies[i] / slope);
      rows.transposed([this.first[j], ofSlope], own);
      addScaled(gradient, 1, own);
    });
    this.lambdas.forEach((columns, a) => {
      for (let c = 0; c < columns.columns; c++)
        gradient[columns.first + c] += dot(
          columnOf(columns, c),
          this.first[this.margins.length + a],
        );
    });
    return total;
  }

  addInformation(coefficients: Float64Array, information: Matrix): void {
    const { frequencies } = this.sample;
    const columns = [...this.margins.map((rows) => rows.columns()[0]), ...this.lambdas];
    const ofRow = new Float64Array(pairIndex(columns.length, 0));
    const second = matrix(frequencies.length, ofRow.length);
    this.pointwise(coefficients, (i) => {
      this.row.curvature(ofRow);
      for (let p = 0; p < ofRow.length; p++)
        second.data[i + p * second.rows] = frequencies[i] * ofRow[p];
    });
    columns.forEach((a, k) => {
      for (let l = 0; l <= k && a.columns > 0; l++)
        subtractCurvature(information, a, columns[l], columnOf(second, pairIndex(k, l)));
    });
    for (const rows of this.margins) {
      const slopes = rows.columns()[1];
      subtractCurvature(
        information,
        slopes,
        slopes,
        rows.at(coefficients)[1].map((slope, i) => -frequencies[i] / slope ** 2),
      );
    }
  }
}

export function jointLikelihood(specification: Specification, sample: Sample): Surface {
  const runs = runsOf(sample.table.rows, ROWS_AT_ONCE).map(
    (rows) => new JointRows(specification, takeSample(sample, rows)),
  );
  return {
    evaluate(coefficients, gradient) {
      gradient.fill(0);
      const total = runs.reduce((sum, run) => sum + run.addScore(coefficients, gradient), 0);
      return Number.isFinite(total) ? total : -Infinity;
    },
    information(coefficients) {
      const information = matrix(coefficients.length, coefficients.length);
      for (const run of runs) run.addInformation(coefficients, information);
      return information;
    },
  };
}
