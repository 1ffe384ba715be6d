// Numbers as people write them.

export type DecimalMark = "." | ",";

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const INFINITE = /^([+-]?)inf(inity)?$/i;
/** Zero padding, or more digits than a double holds, marks a code rather than a quantity. */
const CODE = /^(0\d+|\d{16,})$/;

/** Threes, or twos before the last three, as in India. */
const grouped = (separator: string, mark: string): RegExp =>
  new RegExp(
    String.raw`^[+-]?([1-9]\d{0,2}(${separator}\d{3})+|[1-9]\d?(${separator}\d\d)+${separator}\d{3})(${mark}\d*)?$`,
  );
const GROUPED = { ".": grouped("[, '’]", "\\."), ",": grouped("[. '’]", ",") };

export const isPlainNumber = (label: string): boolean => PLAIN.test(label);
export const isCode = (label: string): boolean => CODE.test(label);

/** NaN unless the label is a number with this decimal mark. */
export function readNumeral(label: string, mark: DecimalMark): number {
  if (mark === "." && PLAIN.test(label)) return Number(label);
  const text = label.normalize("NFKC").replace(/^[−–]/, "-");
  const infinite = INFINITE.exec(text);
  if (infinite) return Number(`${infinite[1]}Infinity`);
  const bare = GROUPED[mark].test(text)
    ? text.replace(mark === "." ? /[, '’]/g : /[. '’]/g, "")
    : text;
  if (bare.includes(mark === "." ? "," : ".")) return Number.NaN;
  const plain = bare.replace(",", ".");
  return PLAIN.test(plain) ? Number(plain) : Number.NaN;
}

/** Without a currency or percent sign, and with an accountant's minus, (5) or 5-, put first. */
export function undress(label: string): string {
  return label
    .replace(/ ?[\p{Sc}%] ?/gu, "")
    .replace(/^\((.+)\)$/, "-$1")
    .replace(/^(.+)-$/, "-$1");
}

/** The decimal mark of a column of numbers that can be read in only one way. */
export function markShownBy(labels: readonly string[]): DecimalMark | undefined {
  const fits = (mark: DecimalMark): boolean =>
    labels.every((label) => !Number.isNaN(readNumeral(label, mark)));
  const point = fits(".");
  return point === fits(",") ? undefined : point ? "." : ",";
}
