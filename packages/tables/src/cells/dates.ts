// Dates as people write them. They are held as days since 1970-01-01, as in R.

export type DateOrder = "dmy" | "mdy";

export const DAY = 86_400_000;

/** As in 2024-01-31, or 2024-01-31T12:30:00 where there is a time of day. */
export function formatDate(days: number): string {
  const date = new Date(Math.round(days * DAY));
  if (Number.isNaN(date.getTime())) return String(days);
  return date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, "");
}

const TIME = String.raw`(?:(?:T|,? )(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?(?: ?([ap]m))?(?: ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?))?)?`;
const form = (date: string): RegExp => new RegExp(`^${date}${TIME}$`, "i");
const YEAR_FIRST = form(String.raw`(\d{4})[-/.](\d\d?)[-/.](\d\d?)`);
// With hyphens or single digits, a short year is more likely a code, such as 1-2-10 or 1.2.10.
const YEAR_LAST = form(
  String.raw`(?=\S+?[-/.]\d{4}|\d+/|\d\d\.\d\d\.)(\d\d?)[-/.](\d\d?)[-/.](\d{4}|\d\d)`,
);
const DAY_THEN_NAME = form(String.raw`(\d\d?)\.?[- ]?([a-z]{3,9})\.?[- ]?(\d{4}|\d\d)`);
const NAME_THEN_DAY = form(String.raw`([a-z]{3,9})\.? (\d\d?),? (\d{4})`);

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );

const monthOf = (text: string): number =>
  Number(text) || 1 + MONTHS.findIndex((month) => month.startsWith(text.toLowerCase()));

function millisecondsOf(time: readonly (string | undefined)[]): number {
  const [hour = 0, minute = 0, second = 0, half, sign, zoneHours = 0, zoneMinutes = 0] = time;
  if (Number(hour) > 24 || Number(minute) > 59 || Number(second) >= 61) return Number.NaN;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return Math.round(1000 * (60 * (60 * hours + Number(minute) - zone) + Number(second)));
}

/** `places` are those of the year, month and day among the pattern's groups. */
function daysOf(label: string, pattern: RegExp, places: readonly number[]): number | undefined {
  const match = pattern.exec(label);
  if (!match) return undefined;
  const [year, month, day] = places.map((place) => match[place]);
  // POSIX's rule for two digits.
  const century = year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900;
  const date = new Date(0);
  date.setUTCFullYear(century + Number(year), monthOf(month) - 1, Number(day));
  if (date.getUTCMonth() !== monthOf(month) - 1) return Number.NaN;
  return (date.getTime() + millisecondsOf(match.slice(4))) / DAY;
}

/** NaN for anything but a date with its year first. */
export const readIsoDate = (label: string): number =>
  daysOf(label, YEAR_FIRST, [1, 2, 3]) ?? Number.NaN;

/** NaN for anything but a date. Times without a zone are taken as UTC, so no machine's zone matters. */
export function readDate(label: string, order: DateOrder): number {
  return (
    daysOf(label, YEAR_FIRST, [1, 2, 3]) ??
    daysOf(label, YEAR_LAST, order === "dmy" ? [3, 2, 1] : [3, 1, 2]) ??
    daysOf(label, DAY_THEN_NAME, [3, 2, 1]) ??
    daysOf(label, NAME_THEN_DAY, [3, 1, 2]) ??
    Number.NaN
  );
}
