// The spellings of "no value", and of yes and no.

/** Missing in any column of a file without types. */
export const MISSING: readonly string[] =
  String.raw`NA N/A n/a #N/A <NA> NaN nan NULL null #NULL! \N .`.split(" ");

/** Missing among numbers, dates or yes and no. Among other labels it may well be one. */
export const isFiller = (label: string): boolean =>
  /^(-+|[–—?…]|\.{2,3}|\.[a-z]|n[./]?a\.?|nan|nat|null)$/i.test(label);

/** Without padding, and in one form where Unicode has several that look the same. */
export function tidy(label: string): string {
  if (/^[!-&(-~]([ -~]*[!-~])?$/.test(label)) return label;
  return (
    label
      .normalize("NFC")
      .replace(/\p{Zs}/gu, " ")
      .replace(/[\u200B\u2060\uFEFF]/g, "")
      .trim()
      // The guard that writeCsv puts before text that looks like a formula.
      .replace(/^'(?=[=+\-@])/, "")
  );
}

const ANSWERS = [/^(yes|no)$/i, /^(true|false)$/i, /^[yn]$/i, /^[tf]$/i];

/**
 * For labels that are all yes or no, or true or false: a function that writes them in one case.
 * Otherwise "Yes" would sort before "no", and be taken for the failure.
 */
export function answerSpelling(labels: readonly string[]): ((label: string) => string) | undefined {
  if (!ANSWERS.some((pattern) => labels.every((label) => pattern.test(label)))) return undefined;
  const cases = [
    (label: string) => label.toLowerCase(),
    (label: string) => label.toUpperCase(),
    (label: string) => label[0].toUpperCase() + label.slice(1).toLowerCase(),
  ];
  const kept = cases.find((spell) => labels.every((label) => spell(label) === label));
  return kept ?? (/^[tf]/i.test(labels[0]) ? cases[1] : cases[0]);
}
