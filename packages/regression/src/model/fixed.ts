import type { Family } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";
import { listLabels } from "@partialpool/tables/internal";
import type { Specification } from "./model.js";
import { quantitiesOf } from "./quantities.js";

/** The values that the user holds, by index: entries of θ, and coefficients on the scale of their predictor. */
export interface Fixed {
  readonly theta: ReadonlyMap<number, number>;
  readonly coefficients: ReadonlyMap<number, number>;
}

/** Names are matched without their white space. */
export const squeezed = (name: string): string => name.replace(/\s/g, "");

export function isHeld({ fixed }: Specification, name: string): boolean {
  return fixed.some(([other]) => squeezed(other) === squeezed(name));
}

export function fixedOf(model: Specification, family: Family): Fixed {
  const theta = new Map<number, number>();
  const coefficients = new Map<number, number>();
  const holdable =
    model.fixed.length > 0
      ? quantitiesOf(model, family).filter(
          ({ role, scale }) => role === "constant" || scale?.size === 1,
        )
      : [];

  for (const [name, value] of model.fixed) {
    const quantity = holdable.find((candidate) => squeezed(candidate.name) === squeezed(name));
    if (!quantity) {
      throw new InputError(
        `"${name}" cannot be held fixed. Standard deviations of uncorrelated effects and constant parameters can: ${
          listLabels(
            holdable.map((other) => other.name),
            20,
          ) || "this model has none"
        }.`,
      );
    }
    const { scale, coefficient } = quantity;
    const linked =
      family.parameters.find((parameter) => parameter.name === quantity.name)?.link.apply(value) ??
      value;
    if (
      !Number.isFinite(linked) ||
      (scale && !(value > 0 || (value === 0 && scale.penalty.kind !== "precision")))
    ) {
      throw new InputError(`${name} cannot be held at ${value}, which is outside its range.`);
    }
    if (scale) theta.set(scale.first, value);
    else coefficients.set(coefficient as number, linked);
  }
  return { theta, coefficients };
}
