// The ways to read a column's labels as quantities, and the choice between them.
import { type DateOrder, formatDate, readDate, readIsoDate } from "./dates.js";
import { type DecimalMark, isPlainNumber, readNumeral } from "./numerals.js";

/** What is known of how a file writes numbers and dates. */
export interface Conventions {
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  readonly delimiter?: string;
  /** The decimal marks that its columns show beyond doubt. */
  marksShown(): ReadonlySet<DecimalMark>;
}

export interface Reading {
  /** One for each label: NaN if it cannot be read. */
  readonly values: readonly number[];
  readonly dates?: true;
  /** A label that could as well be read otherwise, with how to settle it. */
  readonly ambiguity?: { readonly level: number; readonly advice: string };
  /** A choice that the user should know of. */
  readonly note?: string;
}

const failures = (values: readonly number[]): number =>
  values.reduce((count, value) => count + Number(Number.isNaN(value)), 0);

const firstDifference = (a: readonly number[], b: readonly number[]): number =>
  a.findIndex((value, k) => !Object.is(value, b[k]));

/** The decimal mark of a column in which every mark, as in 1,234, could also part thousands. */
function likelyMark(labels: readonly string[], file: Conventions): DecimalMark | undefined {
  if (file.decimal) return file.decimal;
  const [points, commas] = [".", ","].map((mark) => labels.some((label) => label.includes(mark)));
  if (points && commas) return undefined;
  const shown = file.marksShown();
  // A cell such as "1,5" between commas may be a list, so it never turns 1.234 into a thousand.
  if (shown.has(",")) return shown.has(".") || (points && file.delimiter === ",") ? undefined : ",";
  if (shown.has(".") || file.delimiter === ",") return ".";
  return points && file.delimiter !== ";" ? "." : undefined;
}

export function numberReading(labels: readonly string[], file: Conventions): Reading {
  const point = labels.map((label) => readNumeral(label, "."));
  if (!labels.some((label) => /[.,]/.test(label))) return { values: point };
  const unread = failures(point);
  if (unread === 0 && labels.some((label) => /\.\d{1,2}$|\.\d{4}/.test(label)))
    return { values: point };
  const comma = labels.map((label) => readNumeral(label, ","));
  const level = firstDifference(point, comma);
  const lead = failures(comma) - unread;
  if (level < 0 || lead > 0) return { values: point };
  if (lead < 0) {
    const listLike = file.delimiter === "," && file.decimal !== "," && file.marksShown().has(".");
    const advice = `whose comma may be a decimal mark, though other columns have decimal points. If it is, say so (--decimal ,); if not, read the column as labels (--text)`;
    return { values: comma, ...(listLike && { ambiguity: { level, advice } }) };
  }
  const mark = likelyMark(labels, file);
  const values = mark === "," ? comma : point;
  if (!mark) {
    const advice = `which may be ${point[level]} or ${comma[level]}. Name the decimal mark (--decimal . or --decimal ,)`;
    return { values, ambiguity: { level, advice } };
  }
  const thousands = !file.decimal && !labels[level].includes(mark);
  const note = `"${labels[level]}" is read as ${values[level]}. If it is not, name the decimal mark (--decimal).`;
  return { values, ...(thousands && { note }) };
}

export function dateReading(labels: readonly string[], { dateOrder }: Conventions): Reading {
  const [dmy, mdy] = (["dmy", "mdy"] as const).map((order) =>
    labels.map((label) => readDate(label, order)),
  );
  const level = firstDifference(dmy, mdy);
  const lead = failures(mdy) - failures(dmy);
  if (level < 0 || lead !== 0) return { values: lead < 0 ? mdy : dmy, dates: true };
  // No country writes the month first with points.
  const order = dateOrder ?? (/^\d+\./.test(labels[level]) ? "dmy" : undefined);
  if (order) return { values: order === "dmy" ? dmy : mdy, dates: true };
  const both = [dmy[level], mdy[level]].map(formatDate);
  const doubt = both.includes("NaN")
    ? "but other rows have the day and month the other way round"
    : `which may be ${both.join(" or ")}`;
  const advice = `${doubt}. Name the order (--date-order dmy or --date-order mdy)`;
  return { values: dmy, dates: true, ambiguity: { level, advice } };
}

// Text that its source calls text is read only as a program would have written it.

export const strictNumbers = (labels: readonly string[]): Reading => ({
  values: labels.map((label) => (isPlainNumber(label) ? Number(label) : Number.NaN)),
});

export const strictDates = (labels: readonly string[]): Reading => ({
  values: labels.map(readIsoDate),
  dates: true,
});
