// Lang et al. (2014).
import type { Check } from "../check.js";
import { validateKriging } from "./07/kriging.js";
import { validateGaussian, validateProbit } from "./07/three-levels.js";

export async function validate(shared: string): Promise<Check[]> {
  return [
    ...(await validateKriging(shared)),
    ...(await validateGaussian(shared)),
    ...(await validateProbit(shared)),
  ];
}
