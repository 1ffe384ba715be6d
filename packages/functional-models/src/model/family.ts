// Rows of several outcomes as one family. Its first predictor holds the scores, and is added to the
// first predictor of each row's own family. Every outcome's parameters follow, and last comes the
// number of the row's outcome, as an offset, so that a law can be had without an outcome.
import {
  type Family,
  identityLink,
  type Response,
  type RowArrays,
  type RowLikelihood,
  rowArrays,
} from "@partialpool/distributions";
import { pairIndex, thirdDerivatives } from "@partialpool/distributions/internal";
import { sum } from "@partialpool/numerics";
import { pick } from "@partialpool/tables/internal";

export const STACKED_FAMILY = "stacked-outcomes";

interface Member {
  readonly family: Family;
  /** For each of its predictors, those of the stack that add up to it. */
  readonly sources: readonly (readonly number[])[];
}

function rowsWith(outcomes: Float64Array, k: number): Int32Array {
  return new Int32Array(outcomes.length)
    .map((_, i) => i)
    .filter((i) => Math.round(outcomes[i]) === k);
}

function gather({ sources }: Member, rows: Int32Array, eta: RowArrays, out: RowArrays): RowArrays {
  sources.forEach((own, r) => {
    const values = out[r].fill(0);
    for (const source of own)
      for (let i = 0; i < rows.length; i++) values[i] += eta[source][rows[i]];
  });
  return out;
}

function scatter(values: Float64Array, rows: Int32Array, out: Float64Array): void {
  for (let i = 0; i < rows.length; i++) out[rows[i]] = values[i];
}

function stackedLikelihood(
  members: readonly Member[],
  { columns: [y, outcomes] }: Response,
): RowLikelihood {
  const parts = members.flatMap((member, k) => {
    const rows = rowsWith(outcomes, k);
    const { sources, family } = member;
    const size = sources.length;
    if (rows.length === 0) return [];
    const [eta, first, second] = [size, size, pairIndex(size, 0)].map((count) =>
      rowArrays(count, rows.length),
    );
    // For each of its pairs of predictors, the pairs of the stack that have the same derivative.
    const pairs = sources.flatMap((later, r) =>
      sources
        .slice(0, r + 1)
        .map((earlier) => [...new Set(later.flatMap((a) => earlier.map((b) => pairIndex(a, b))))]),
    );
    const likelihood = family.likelihood({ columns: [pick(y, rows)] });
    return {
      rows,
      sources,
      pairs,
      first,
      second,
      likelihood,
      at: (all: RowArrays) => gather(member, rows, all, eta),
    };
  });
  const collect = (out: RowArrays, kind: "first" | "second", only = parts): void => {
    for (const values of out) values.fill(0);
    for (const part of only)
      for (const [r, targets] of (kind === "first" ? part.sources : part.pairs).entries())
        for (const target of targets) scatter(part[kind][r], part.rows, out[target]);
  };
  const expectedSecond = (eta: RowArrays, second: RowArrays): void => {
    for (const part of parts) part.likelihood.expectedSecond?.(part.at(eta), part.second);
    collect(second, "second");
  };
  return {
    rows: y.length,
    total: (eta) => sum(parts.map(({ likelihood, at }) => likelihood.total(at(eta)))),
    pointwise(eta, out) {
      for (const { likelihood, at, first, rows } of parts) {
        likelihood.pointwise(at(eta), first[0]);
        scatter(first[0], rows, out);
      }
    },
    derivatives(eta, first, second) {
      for (const part of parts)
        part.likelihood.derivatives(part.at(eta), part.first, second && part.second);
      collect(first, "first");
      if (second) collect(second, "second");
    },
    third(eta, m, out) {
      const moved = parts.filter(({ sources }) => sources.flat().includes(m));
      for (const { likelihood, at, sources, second } of moved)
        thirdDerivatives(
          likelihood,
          at(eta),
          sources.findIndex((own) => own.includes(m)),
          second,
        );
      collect(out, "second", moved);
    },
    ...(parts.every(({ likelihood }) => likelihood.expectedSecond) && { expectedSecond }),
  };
}

export function stackedFamily(
  outcomes: readonly { readonly name: string; readonly family: Family }[],
): Family {
  let next = 1;
  const members = outcomes.map(
    ({ family }): Member => ({
      family,
      sources: family.parameters.map((_, r) => (r === 0 ? [0, next++] : [next++])),
    }),
  );
  const own = ({ columns: [y, which] }: Response, k: number): Response => ({
    columns: [pick(y, rowsWith(which, k))],
  });
  return {
    id: STACKED_FAMILY,
    options: {
      outcomes: outcomes.map(({ name, family: { id, options } }) => ({
        name,
        family: { id, options },
      })),
    },
    parameters: [
      { name: "scores", link: identityLink },
      // A location stays on the scale of its link until the scores have been added.
      ...outcomes.flatMap(({ name, family }) =>
        family.parameters.map((parameter, r) => ({
          name: `${name}.${parameter.name}`,
          link: r === 0 ? identityLink : parameter.link,
        })),
      ),
      { name: "outcome", link: identityLink },
    ],
    // Each outcome is checked by its own family as the rows are stacked, where it has its own name.
    check: () => undefined,
    start(response) {
      const starts = members.map(({ family }, k) => family.start(own(response, k)));
      const spread = Math.max(...starts.map(([location]) => location.spread));
      return [{ centre: 0, spread }, ...starts.flat(), { centre: 0, spread: 1 }];
    },
    likelihood: (response) => stackedLikelihood(members, response),
    mean(eta, out) {
      for (const [k, member] of members.entries()) {
        const rows = rowsWith(eta[next], k);
        const [means, ...predictors] = rowArrays(member.sources.length + 1, rows.length);
        member.family.mean(gather(member, rows, eta, predictors), means);
        scatter(means, rows, out);
      }
    },
    distribution(parameters) {
      const { family, sources } = members[Math.round(parameters[next])];
      const [location, ...further] = sources.map((parts) =>
        sum(parts.map((source) => parameters[source])),
      );
      return family.distribution([family.parameters[0].link.inverse(location), ...further]);
    },
  };
}
