// What is estimated of each subgroup.
import type { Distribution, Family } from "@partialpool/distributions";
import { type Expression, formatExpression } from "@partialpool/formula";
import { columnsOf } from "@partialpool/formula/internal";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";

/**
 * "shares" gives each category's share. `below` is the share at or below a value, and `above` the rest.
 * `quantile` and "sd" are those of the subgroup's people, not averages over its cells. `of` is any
 * figure of a cell's law, averaged over the people. For a joint fit, `response` is the mean of one
 * of its responses, and `event` the share of people of whom it holds, as in `lbw == 1 & weeks <= 37`.
 */
export type Quantity =
  | "mean"
  | "shares"
  | "sd"
  | { readonly below: number }
  | { readonly above: number }
  | { readonly quantile: number }
  | { readonly name: string; readonly of: (law: Distribution) => number }
  | JointQuantity;

export type JointQuantity = { readonly response: string } | { readonly event: string };

export const isJoint = (quantity: Quantity): quantity is JointQuantity =>
  typeof quantity === "object" && ("event" in quantity || "response" in quantity);

export const hasCategories = ({ options }: Family): boolean => "categories" in options;

/** Of a family that has been sized to its outcome. */
export const categoryCount = ({ options }: Family): number => Number(options.categories);

/** The key under which a subgroup names its category: the outcome's column. */
export function categoryColumn(outcome: Expression): string {
  const columns = columnsOf(outcome);
  return columns.length === 1 ? columns[0] : formatExpression(outcome);
}

/** As in "share at or below 500". */
export function describeQuantity(quantity: Quantity, { trials }: Family): string {
  if (typeof quantity === "string")
    return { mean: trials ? "share" : "mean", shares: "shares", sd: "standard deviation" }[
      quantity
    ];
  if ("event" in quantity) return `share with ${quantity.event}`;
  if ("response" in quantity) return `mean of ${quantity.response}`;
  if ("below" in quantity) return `share at or below ${quantity.below}`;
  if ("above" in quantity) return `share above ${quantity.above}`;
  return "quantile" in quantity ? `${quantity.quantile} quantile` : quantity.name;
}

function isQuantity(quantity: Exclude<Quantity, JointQuantity>): boolean {
  if (typeof quantity !== "object") return ["mean", "shares", "sd"].includes(quantity);
  if ("below" in quantity) return Number.isFinite(quantity.below);
  if ("above" in quantity) return Number.isFinite(quantity.above);
  if ("quantile" in quantity) return quantity.quantile > 0 && quantity.quantile < 1;
  return typeof quantity.of === "function";
}

/** The quantity asked for, if it suits the outcome, or else the one that does. `labels` are those of a text outcome. */
export function resolveQuantity(
  asked: Quantity | undefined,
  family: Family,
  outcome: string,
  labels: readonly string[] = [],
): Quantity {
  const quantity = asked ?? (hasCategories(family) ? "shares" : "mean");
  if (isJoint(quantity)) return quantity;
  if (!isQuantity(quantity)) {
    throw new InputError(
      `Cannot estimate ${JSON.stringify(quantity)}. Ask for mean, shares, sd, below or above with a number, or quantile with a probability between 0 and 1.`,
    );
  }
  if (quantity === "shares") {
    if (hasCategories(family)) return quantity;
    throw new InputError(
      `The ${family.id} family has no categories to give shares of. Use the categorical or cumulative family, or ask for the mean.`,
    );
  }
  if (labels.length > 2 || family.id === "categorical") {
    throw new InputError(
      `The outcome ${outcome} has categories${labels.length > 0 ? ` (${listLabels(labels)})` : ""}, not numbers, so it has no ${describeQuantity(quantity, family)}. Estimate their shares, with the categorical or cumulative family.`,
    );
  }
  if (family.trials && quantity !== "mean")
    throw new InputError(
      `The ${family.id} family has only its share to estimate: ask for the mean.`,
    );
  return quantity;
}
