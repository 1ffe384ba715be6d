import { InputError } from "@partialpool/tables";
import type { Fit } from "./contract.js";

export interface Named {
  readonly name: string;
  readonly fit: Fit;
}

/** Refuses two fits whose likelihoods are not of the same outcomes. */
export function checkSameRows(first: Named, other: Named): void {
  const [a, b] = [first.fit.sample, other.fit.sample];
  const counts = [first.fit.rowsUsed, other.fit.rowsUsed];
  if (
    counts[0] !== counts[1] ||
    (a.rows === b.rows && a.checksums.positions !== b.checksums.positions)
  ) {
    throw new InputError(
      `${first.name} and ${other.name} use different rows (${counts.join(" and ")} of them), so their likelihoods cannot be compared. Fit both to the rows that are complete in the columns of both.`,
    );
  }
  if (a.checksums.outcome !== b.checksums.outcome) {
    throw new InputError(
      `${first.name} and ${other.name} differ in their outcomes (${first.fit.model.outcome.label} and ${other.fit.model.outcome.label}), or in their order, weights, censoring or truncation, so their likelihoods cannot be compared. Fit both to one table, with the same left side.`,
    );
  }
}
