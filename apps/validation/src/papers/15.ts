// Klein et al. (2021).
import type { Check } from "../check.js";
import { validateElicitation, validateExact } from "./15/exact.js";
import { validatePlain, validateSelection } from "./15/patents.js";

export async function validate(shared: string): Promise<Check[]> {
  return [
    ...(await validateElicitation(shared)),
    ...(await validateExact(shared)),
    ...(await validatePlain(shared)),
    ...(await validateSelection(shared)),
  ];
}
