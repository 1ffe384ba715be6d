import type { ProbabilityLink } from "@partialpool/distributions";
import { evaluateDesign, type GroupTerm } from "@partialpool/formula";
import { sum } from "@partialpool/numerics";
import type { Fit } from "@partialpool/regression";
import { groupBy, InputError, Table, type TableLike } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import { type Grouping, groupingsOf, varianceAlong } from "./groupings.js";
import { type Association, sharedRisk } from "./shared.js";

export interface RiskOptions {
  /**
   * For a hazard model: the rows are one person's periods in order, and each gets the risk of the
   * event by its end. Name columns to tell several people apart.
   */
  readonly cumulative?: boolean | readonly string[];
  /** For a binomial hazard with merged intervals: the column that counts them. */
  readonly exposure?: string;
  /** The effects behind `conditional`, in standard deviations, by grouping. Default 0. */
  readonly effects?: Readonly<Record<string, number>>;
}

export interface MarginalRisk {
  /** In groups with the given effects. */
  readonly conditional: number;
  /** Averaged over all groups. */
  readonly marginal: number;
  /** From the outermost grouping in: for two who share it and every one outside it. */
  readonly levels: readonly ({ readonly group: string } & Association)[];
}

/** The log of the probability of no event in one interval. */
function logSurvivalOf({ family }: Fit): (eta: number) => number {
  const [{ link }] = family.parameters;
  if (family.id === "poisson") return (eta) => -link.inverse(eta);
  if (["binomial", "bernoulli"].includes(family.id)) return (link as ProbabilityLink).logSurvival;
  throw new InputError(
    `Risks need a binomial or Poisson fit, and not one of the ${family.id} family.`,
  );
}

/** The standard deviation of a grouping's effects in each row. The rows need not name a group. */
function sdsOf(grouping: Grouping, theta: Float64Array, table: Table): Float64Array {
  const blocks = new Map(
    grouping.terms.map(({ term }) => {
      const anyGroup: GroupTerm = { ...term, grouping: [{ type: "column", name: "" }] };
      const labelled = table.with("", new Float64Array(table.rows));
      return [
        term,
        evaluateDesign({ terms: [anyGroup], offsets: [], columns: [] }, labelled).blocks[0],
      ];
    }),
  );
  return new Float64Array(table.rows).map((_, i) =>
    Math.sqrt(
      varianceAlong(grouping, theta, (term, position) => {
        const block = blocks.get(term);
        return block ? block.values[block.index[i] * block.width + position] : 0;
      }),
    ),
  );
}

/** The probability of the event in every row of `data`, at the fit's estimates. */
export function marginalRisks(
  fit: Fit,
  data: TableLike,
  options: RiskOptions = {},
): MarginalRisk[] {
  const { cumulative = false, exposure, effects = {} } = options;
  const table = Table.from(data, "the new data");
  const logSurvival = logSurvivalOf(fit);
  const groupings = groupingsOf(fit);
  const labels = groupings.map(({ label }) => label);
  const odd = Object.keys(effects).find((name) => !labels.includes(name));
  if (odd !== undefined)
    throw new InputError(
      `The model has no grouping "${odd}". It has ${listLabels(labels) || "none"}.`,
    );
  const eta = fit.predict(table, { type: "link", groups: false }).map(({ estimate }) => estimate);
  const counts = exposure === undefined ? eta.map(() => 1) : table.numbers(exposure);
  const people = typeof cumulative === "boolean" ? undefined : groupBy(table, cumulative).codes;
  const gap = eta.findIndex(
    (value, i) => Number.isNaN(value) || !(counts[i] >= 0) || people?.[i] === -1,
  );
  if (gap >= 0)
    throw new InputError(
      `A value is missing or negative in ${table.locate(gap)}. Complete or remove the row.`,
    );
  const theta = fit.posterior.centre.subarray(fit.model.size);
  const byLevel = groupings.map((grouping) => sdsOf(grouping, theta, table));

  const histories = new Map<number, number[]>();
  return eta.map((_, row) => {
    const person = cumulative ? (people?.[row] ?? 0) : row;
    const periods = [...(histories.get(person) ?? []), row];
    histories.set(person, periods);
    const sds = byLevel.map((values) => values[row]);
    const changed = byLevel.findIndex((values) => values[row] !== values[periods[0]]);
    if (changed >= 0) {
      throw new InputError(
        `A covariate with a random slope for ${labels[changed]} changes in ${table.locate(row)}. Cumulative risks need it constant for each person.`,
      );
    }
    const risk = (effect: number): number =>
      -Math.expm1(
        periods.reduce((total, i) => total + counts[i] * logSurvival(eta[i] + effect), 0),
      );
    const { marginal, levels } = sharedRisk(risk, sds);
    return {
      conditional: risk(sum(sds.map((sd, k) => sd * (effects[labels[k]] ?? 0)))),
      marginal,
      levels: levels.map((association, k) => ({ group: labels[k], ...association })),
    };
  });
}
