import { foldLabel } from "@partialpool/tables/internal";

/** The fewest insertions, deletions and substitutions between two texts (Levenshtein 1966). */
function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++)
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

const wordsOf = (label: string): string[] => label.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** From 0, for labels that differ only in case, spacing or zero padding, to 1 or more for unrelated ones. */
function remoteness(first: string, second: string): number {
  if (foldLabel(first) === foldLabel(second)) return 0;
  const [short, long] = [first, second]
    .map(wordsOf)
    .sort((a, b) => a.join("").length - b.join("").length);
  const [a, b] = [short.join(""), long.join("")];
  if (a === "") return 1;
  if (a === b) return 0.1;
  // Codes that are a digit apart are different places, not misspellings.
  if (/^\d+$/.test(first) || /^\d+$/.test(second)) return 1;
  const slips = editDistance(a, b) / Math.max(1, b.length / 4);
  if (slips <= 1 && a.length > 2) return 0.2 + 0.4 * slips;
  const abbreviated = b.startsWith(a) || long.map((word) => word[0]).join("") === a;
  return abbreviated ? 0.7 : 1;
}

/** The comparisons grow with the product of the lists' lengths, and beyond this only exact folds are tried. */
const MOST_PAIRS = 250_000;

/** For each label, the candidate that it probably means: a respelling, a slip or an abbreviation. */
export function nearMisses(
  labels: readonly string[],
  candidates: readonly string[],
): Map<string, string> {
  const folded = new Map(candidates.map((candidate) => [foldLabel(candidate), candidate]));
  const few = labels.length * candidates.length <= MOST_PAIRS;
  return new Map(
    labels.flatMap((label): [string, string][] => {
      const twin = folded.get(foldLabel(label));
      if (twin !== undefined || !few) return twin === undefined ? [] : [[label, twin]];
      const [best, next] = candidates
        .map((candidate) => ({ candidate, score: remoteness(label, candidate) }))
        .sort((a, b) => a.score - b.score);
      return best?.score < 1 && best.score !== next?.score ? [[label, best.candidate]] : [];
    }),
  );
}
