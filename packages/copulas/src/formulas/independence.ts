// C = uv
import { Dual } from "@partialpool/numerics";
import { logLower } from "../special/dual.js";
import { type Formulas, reflectedQuadrants } from "./formulas.js";

export function independenceFormulas(): Formulas {
  return {
    ...reflectedQuadrants((x, y) => logLower(x).add(logLower(y))),
    logDensity: () => Dual.constant(0),
    logitH: (x) => x,
    logitHInverse: (w) => w,
    tau: () => 0,
  };
}
