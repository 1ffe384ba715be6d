// The likelihood of groups of rows whose predictors are constant, and may be shared between groups.
import { type Family, type Response, type RowArrays, rowArrays } from "@partialpool/distributions";
import { pairIndex } from "@partialpool/distributions/internal";
import { matrix } from "@partialpool/linalg";
import { minimise, sum } from "@partialpool/numerics";
import { pick } from "@partialpool/tables/internal";

export interface GroupRows {
  readonly rows: readonly number[];
  /** For each predictor, the variable that it equals. */
  readonly variables: readonly number[];
}

export function responseIn({ parts = [] }: Response, rows: readonly number[]): Response {
  const taken = parts.map((part) => ({ ...part, columns: part.columns.map((y) => pick(y, rows)) }));
  return { columns: taken.flatMap(({ columns }) => columns), parts: taken };
}

export const constantRows = (eta: ArrayLike<number>, rows: number): RowArrays =>
  Array.from(eta, (value) => new Float64Array(rows).fill(value));

/** The variables that maximise the groups' likelihood. Those that no group reads stay at `start`. */
export function maximiseGroups(
  family: Family,
  response: Response,
  groups: readonly GroupRows[],
  start: Float64Array,
): { values: Float64Array; converged: boolean } {
  const size = family.parameters.length;
  const free = [...new Set(groups.flatMap(({ variables }) => variables))];
  const bound = groups.map(({ rows, variables }) => ({
    likelihood: family.likelihood(responseIn(response, rows)),
    places: variables.map((variable) => free.indexOf(variable)),
    first: rowArrays(size, rows.length),
    second: rowArrays(pairIndex(size, 0), rows.length),
  }));
  const expand = (values: Float64Array, gradient: Float64Array, hessian?: Float64Array): number =>
    bound.reduce((loss, { likelihood, places, first, second }) => {
      const eta = constantRows(pick(values, places), likelihood.rows);
      likelihood.derivatives(eta, first, hessian && second);
      places.forEach((a, k) => {
        gradient[a] -= sum(first[k]);
        if (hessian)
          for (const [l, b] of places.entries())
            hessian[a + b * free.length] -= sum(second[pairIndex(k, l)]);
      });
      return loss - likelihood.total(eta);
    }, 0);

  // The search works in units of a standard error, whatever those of the variables.
  const from = pick(start, free);
  const curvatureAt = (values: Float64Array): Float64Array => {
    const hessian = new Float64Array(free.length ** 2);
    expand(values, new Float64Array(free.length), hessian);
    return hessian;
  };
  const initial = curvatureAt(from);
  const units = from.map((_, a) => (Math.abs(initial[a * (free.length + 1)]) || 1) ** -0.5);
  const valuesAt = (x: Float64Array): Float64Array =>
    from.map((value, a) => value + units[a] * x[a]);
  const objective = (x: Float64Array, gradient: Float64Array): number => {
    const loss = expand(valuesAt(x), gradient.fill(0));
    for (let a = 0; a < gradient.length; a++) gradient[a] *= units[a];
    return Number.isNaN(loss) ? Infinity : loss;
  };
  const { x, stop } = minimise(objective, new Float64Array(free.length), {
    hessian: (at) =>
      matrix(
        free.length,
        free.length,
        curvatureAt(valuesAt(at)).map(
          (entry, p) => entry * units[p % free.length] * units[Math.floor(p / free.length)],
        ),
      ),
  });
  const values = start.slice();
  for (const [a, value] of valuesAt(x).entries()) values[free[a]] = value;
  return { values, converged: stop === "converged" };
}
