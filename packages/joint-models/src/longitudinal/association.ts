// The latent correlations of several series over several periods (Frees et al. 2019, section 3.1.1).
// Each series is a triangular filter Ψ of its innovations, which are correlated within a period only.
import { pairAt, pairsOf } from "@partialpool/copulas/internal";
import { Dual } from "@partialpool/numerics";
import { InputError } from "@partialpool/tables";
import { lagOf, type Panel } from "../repeated/panel.js";
import {
  isCorrelation,
  MOST_CORRELATION,
  type StructureName,
  structureOf,
} from "../repeated/structures.js";
import { checkChoice } from "../repeated/summary.js";

export type Serial = "none" | "ma1" | "ar1-from-zero" | StructureName;
/** One structure for every series, or one for each by name, with "none" for the rest. */
export type SerialOption = Serial | Readonly<Record<string, Serial>>;

const SERIALS = ["none", "ar1", "ar1-from-zero", "ma1", "exchangeable", "unstructured"] as const;
const MOST_PERIODS = 100;
const [ZERO, ONE] = [Dual.constant(0), Dual.constant(1)];

/** The correlation of two cells, with its derivatives. A cell is `series` × periods + `period`. */
export type Correlations = (a: number, b: number) => Dual;

export interface Association {
  readonly names: readonly string[];
  readonly start: Float64Array;
  readonly serial: readonly Serial[];
  readonly periods: number;
  /** Undefined unless the values make a positive definite matrix. */
  at(values: ArrayLike<number>): Correlations | undefined;
  /** Whether the correlation of two cells can differ from zero. */
  linked(a: number, b: number): boolean;
}

interface Filter {
  readonly labels: readonly (readonly number[])[];
  readonly start?: number;
  /** The rows of Ψ up to its diagonal, scaled to length 1. */
  rows(values: readonly Dual[]): Dual[][];
}

const inner = (a: readonly Dual[], b: readonly Dual[]): Dual =>
  a.slice(0, b.length).reduce((total, entry, i) => total.add(entry.mul(b[i])), ZERO);

const raised = (value: Dual, power: number): Dual =>
  value.chain(value.value ** power, power === 0 ? 0 : power * value.value ** (power - 1), 0);

/** A stationary or unstructured series has the Cholesky factor of its correlations as its filter. */
function factorFilter(name: StructureName, panel: Panel): Filter {
  const { labels, start, parameter, power } = structureOf(name, panel);
  return {
    labels,
    start,
    rows(values) {
      const rows: Dual[][] = [];
      for (const j of panel.times.keys()) {
        const row: Dual[] = [];
        for (let k = 0; k < j; k++) {
          const correlation = raised(values[parameter(j, k)], power(j, k));
          row.push(correlation.sub(inner(row, rows[k])).div(rows[k][k]));
        }
        rows.push([...row, ONE.sub(inner(row, row)).sqrt()]);
      }
      return rows;
    },
  };
}

function filterOf(name: Serial, panel: Panel): Filter {
  const { times } = panel;
  const byLag = (weight: (lag: number) => Dual): Dual[][] =>
    times.map((_, j) => {
      const row = times.slice(0, j + 1).map((_, k) => weight(j - k));
      const length = inner(row, row).sqrt();
      return row.map((entry) => entry.div(length));
    });
  if (name === "none") return { labels: [], rows: () => byLag((lag) => (lag === 0 ? ONE : ZERO)) };
  if (name !== "ma1" && name !== "ar1-from-zero") return factorFilter(name, panel);
  const gap = times.findIndex((_, j) => j > 0 && lagOf(panel, j - 1, j) > 1);
  if (gap >= 0) {
    throw new InputError(
      `The ${name} filter needs evenly spaced periods, and no row lies between ${times[gap - 1]} and ${times[gap]}. Renumber them, or choose ar1.`,
    );
  }
  return {
    labels: [[]],
    rows: ([psi]) => byLag((lag) => (name === "ma1" && lag > 1 ? ZERO : raised(psi, lag))),
  };
}

export function associationOf(
  series: readonly string[],
  given: SerialOption | undefined,
  panel: Panel,
): Association {
  const option = given ?? (series.length === 1 ? "ar1" : "none");
  const twice = series.find((name, j) => series.indexOf(name) < j);
  if (twice !== undefined)
    throw new InputError(`"${twice}" is the outcome of two margins. Keep one.`);
  if (typeof option !== "string")
    for (const name of Object.keys(option)) checkChoice("A key of serial", name, series);
  const serial = series.map((name) =>
    checkChoice("serial", typeof option === "string" ? option : (option[name] ?? "none"), SERIALS),
  );
  const periods = panel.times.length;
  if (periods > MOST_PERIODS)
    throw new InputError(
      `The data have ${periods} distinct times, and this model takes ${MOST_PERIODS}. Number the periods that the subjects share.`,
    );
  const filters = serial.map((name) => filterOf(name, panel));
  const samePeriod = pairsOf(series).map((pair) => `rho(${pair.join(",")})`);
  const names = [
    ...samePeriod,
    ...filters.flatMap(({ labels }, j) =>
      labels.map((times) => `serial(${[series[j], ...times].join(",")})`),
    ),
  ];

  function at(values: ArrayLike<number>): Correlations | undefined {
    if (!Array.from(values).every((value) => Math.abs(value) <= MOST_CORRELATION)) return undefined;
    if (!isCorrelation(values, series.length)) return undefined;
    const variables = Dual.variables(Array.from(values), 1);
    const rest = variables.slice(samePeriod.length);
    const rows = filters.flatMap((filter) => filter.rows(rest.splice(0, filter.labels.length)));
    if (!rows.every((row) => row[row.length - 1].value > 1e-3)) return undefined;
    const known = new Map<number, Dual>();
    return (a, b) => {
      let correlation = known.get(pairAt(a, b));
      if (correlation) return correlation;
      const [j, k] = [Math.floor(a / periods), Math.floor(b / periods)];
      correlation = inner(rows[a], rows[b]).mul(j === k ? ONE : variables[pairAt(j, k)]);
      known.set(pairAt(a, b), correlation);
      return correlation;
    };
  }

  // Equal values of ½ are always allowed, and make no correlation vanish by accident.
  const typical = at(names.map(() => 0.5)) as Correlations;
  const start = Float64Array.of(
    ...samePeriod.map(() => 0),
    ...filters.flatMap((filter) => filter.labels.map(() => filter.start ?? 0)),
  );
  return { names, start, serial, periods, at, linked: (a, b) => typical(a, b).value !== 0 };
}
