// Hierarchical partitioning (Chevan and Sutherland 1991): each term's Shapley value in the R² of the model.
import { logChoose } from "@partialpool/numerics";

const sizeOf = (subset: number): number => subset.toString(2).replaceAll("0", "").length;

/** `r2[subset]` is the measure with the terms whose bits are set in `subset`. The sum is over subsets, not orderings. */
export function shapleyValues(r2: readonly number[]): number[] {
  const terms = Math.log2(r2.length);
  const weights = r2.map((_, subset) => Math.exp(-logChoose(terms - 1, sizeOf(subset))) / terms);
  return Array.from({ length: terms }, (_, q) =>
    r2.reduce(
      (total, without, subset) =>
        subset & (1 << q) ? total : total + weights[subset] * (r2[subset | (1 << q)] - without),
      0,
    ),
  );
}
