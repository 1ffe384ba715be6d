// Long-format rows, in any order, as subjects with visits.
import { groupBy, InputError, type Table } from "@partialpool/tables";

export interface PanelColumns {
  /** The column that names the subject of each row. */
  readonly cluster: string;
  /** The column that numbers the visits. Only exchangeable and independent rows can do without it. */
  readonly time?: string;
}

export interface Panel {
  /** The rows of each subject, in order of time. */
  readonly subjects: readonly (readonly number[])[];
  /** For each row, the index of its visit in `times`. */
  readonly visit: Int32Array;
  /** The distinct times, ascending. */
  readonly times: readonly number[];
  /** The unit of lags: the greatest common divisor of the gaps between times. */
  readonly step: number;
  /** The most rows of any subject. */
  readonly largest: number;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

export function panelColumns({ cluster, time }: PanelColumns): string[] {
  if (typeof cluster !== "string")
    throw new InputError("cluster must name the column that tells the subjects apart.");
  return time === undefined ? [cluster] : [cluster, time];
}

/** The table has no gaps in these columns. Without `time`, a subject's rows count in their order. */
export function panelOf(table: Table, { cluster, time }: PanelColumns): Panel {
  const { codes, count } = groupBy(table, [cluster]);
  const subjects = Array.from({ length: count }, (): number[] => []);
  const order = new Float64Array(codes).map((code, row) => subjects[code].push(row));
  const values = time === undefined ? order : table.numbers(time);
  const odd = values.findIndex((value) => !Number.isInteger(value));
  if (odd >= 0) {
    throw new InputError(
      `"${time}" is ${values[odd]} in ${table.locate(odd)}. Number the visits with whole numbers.`,
    );
  }
  for (const rows of subjects) {
    rows.sort((a, b) => values[a] - values[b]);
    const twice = rows.findIndex((row, j) => j > 0 && values[row] === values[rows[j - 1]]);
    if (twice < 0) continue;
    throw new InputError(
      `${table.locate(rows[twice])} has the same "${cluster}" and "${time}" as ${table.locate(rows[twice - 1])}. Keep one row for each visit.`,
    );
  }
  const times = [...new Set(values)].sort((a, b) => a - b);
  const index = new Map(times.map((value, j) => [value, j]));
  return {
    subjects,
    visit: new Int32Array(values.map((value) => index.get(value) as number)),
    times,
    step: times.reduce((step, value) => commonDivisor(step, value - times[0]), 0) || 1,
    largest: subjects.reduce((most, rows) => Math.max(most, rows.length), 0),
  };
}

/** The steps between two visits. */
export function lagOf({ times, step }: Panel, j: number, k: number): number {
  return Math.abs(times[j] - times[k]) / step;
}

/** Refuses a structure of correlation that these rows cannot inform. */
export function checkRepeats(
  panel: Panel,
  { cluster, time }: PanelColumns,
  structure: string,
): void {
  if (panel.largest < 2) {
    throw new InputError(
      `No value of "${cluster}" has two rows, so there is no correlation over time to estimate. Check that it names the subjects.`,
    );
  }
  if (time === undefined && structure !== "exchangeable")
    throw new InputError(
      `The ${structure} structure needs time: the column that numbers the visits.`,
    );
}
