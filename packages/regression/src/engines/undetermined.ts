import { InputError } from "@partialpool/tables";
import type { Model } from "../model/model.js";

/** For a model whose penalised likelihood has no mode that double precision can find. */
export function undetermined({ formulas }: Model): InputError {
  return new InputError(
    `The coefficients of "${formulas[0]}" cannot be determined from these rows. The predictors may fit the outcome exactly, be nearly collinear or have extreme values, or a parameter may have no rows that bear on it. Simplify the formulas.`,
  );
}
