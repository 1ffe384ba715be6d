import {
  addScaled,
  cholesky,
  dot,
  type Matrix,
  matrix,
  multiply,
  tabulate,
  toSparse,
} from "@partialpool/linalg";
import type { Penalty, PrecisionPenalty, RidgePenalty } from "../term.js";
import type { Form, Moments } from "./form.js";
import { fromColumns } from "./matrices.js";

const traceOf = ({ rows, data }: Matrix): number =>
  data.reduce((sum, value, k) => (k % (rows + 1) === 0 ? sum + value : sum), 0);

/** A penalty on the last coefficients, with zero rows for the `unpooled` before them. */
export function precisionPenalty(
  { name, spread }: Pick<PrecisionPenalty, "name" | "spread">,
  unpooled: number,
  { rows, data }: Matrix,
): PrecisionPenalty {
  const padded = tabulate(unpooled + rows, unpooled + rows, (i, j) =>
    Math.min(i, j) < unpooled ? 0 : data[i - unpooled + (j - unpooled) * rows],
  );
  return { kind: "precision", name, spread, matrix: toSparse(padded) };
}

/**
 * The root mean square over the rows that each penalty's part has when its τ is 1. Several penalties
 * are weighed alike, each by its trace, and share the size that they then allow together.
 */
export function spreadsOf({ penalised, penalties }: Form, { products }: Moments): number[] {
  if (penalised.length === 0) return [];
  const columns = fromColumns(products.rows, penalised);
  const weighted = multiply(products, columns);
  if (!penalties) return [Math.sqrt(dot(columns.data, weighted.data))];
  const traces = penalties.map(traceOf);
  const total = matrix(penalised.length, penalised.length);
  for (const [k, { data }] of penalties.entries()) addScaled(total.data, 1 / traces[k], data);
  const factor = cholesky(total);
  if (!factor) throw new RangeError("The penalties are too ill-conditioned. Lower k.");
  const variance = dot(
    factor.inverse().data,
    multiply(columns, weighted, { transposeA: true }).data,
  );
  return traces.map((trace) => Math.sqrt(variance / trace));
}

export function penaltiesOf(
  form: Form,
  names: readonly string[],
  spreads: readonly number[],
): Penalty[] {
  const unpooled = form.unpooled.length;
  return spreads.map((spread, k): RidgePenalty | PrecisionPenalty => {
    const name = names[k];
    if (form.penalties) return precisionPenalty({ name, spread }, unpooled, form.penalties[k]);
    return {
      kind: "ridge",
      name,
      spread,
      coefficients: form.penalised.map((_, j) => unpooled + j),
    };
  });
}
