// What the families of categories share. The outcome is text, or codes counted from 0.
import { isCount } from "../checks.js";
import type { Family, Response, ResponseProblem } from "../family.js";

export interface CategoryOptions {
  /** The number of categories. Without it, `forResponse` takes it from the outcome. */
  readonly categories?: number | null;
}

const MOST = 1000;

function countCategories({ columns: [y], levels }: Response): number {
  return (
    levels?.length ?? y.reduce((most, code) => (isCount(code) ? Math.max(most, code) : most), 0) + 1
  );
}

export function categoryCounts(y: Float64Array, categories: number): Float64Array {
  const counts = new Float64Array(categories);
  for (const code of y) counts[code]++;
  return counts;
}

export function checkCategories(
  response: Response,
  family: string,
  categories: number,
): ResponseProblem | undefined {
  const { columns, levels } = response;
  if (columns.length !== 1)
    return { message: `has ${columns.length} columns, but the ${family} family needs one` };
  const [y] = columns;
  const advice = "Wrap it in factor(), or code the categories 0, 1, 2, …";
  const row = y.findIndex((code) => !isCount(code));
  if (row >= 0)
    return {
      row,
      message: `is ${y[row]}, which is no category of the ${family} family. ${advice}`,
    };
  const found = countCategories(response);
  if (found < 2 || found > MOST)
    return {
      message: `has ${found} ${found === 1 ? "category" : "categories"}, but the ${family} family needs 2 to ${MOST}`,
    };
  if (found !== categories)
    return {
      message: `has ${found} categories, but the ${family} family was made for ${categories}. Set its option categories to ${found}`,
    };
  const empty = categoryCounts(y, categories).indexOf(0);
  if (empty < 0) return undefined;
  return levels
    ? {
        message: `is never ${JSON.stringify(levels[empty])}. Drop that category, or merge it with another`,
      }
    : { message: `is never ${empty}. ${advice}` };
}

/** The family for the given number of categories or, without one, a family that can find it. */
export function sized(
  categories: CategoryOptions["categories"],
  make: (categories: number) => Family,
): Family {
  if (categories !== undefined && categories !== null) {
    if (Number.isInteger(categories) && categories >= 2 && categories <= MOST)
      return make(categories);
    throw new RangeError(`categories must be a whole number from 2 to ${MOST}, got ${categories}.`);
  }
  const binary = make(2);
  return {
    ...binary,
    options: { ...binary.options, categories: null },
    forResponse: (response) => make(Math.min(Math.max(countCategories(response), 2), MOST)),
  };
}
