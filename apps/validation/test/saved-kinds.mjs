// How each kind of saved fit is opened, and what is asked of it.
import { loadFunctionalFit } from "@partialpool/functional-models";
import {
  loadBinaryFit,
  loadDiscriminantFit,
  loadLongitudinalFit,
  loadOrdinalFit,
} from "@partialpool/joint-models";
import { loadVarianceFit } from "@partialpool/multilevel";
import { loadFit } from "@partialpool/regression/load";
import { loadTransformationFit } from "@partialpool/transformation-models";

export const LOADERS = {
  regression: loadFit,
  transformation: loadTransformationFit,
  functional: loadFunctionalFit,
  "binary-copula": loadBinaryFit,
  "repeated-ordinal": loadOrdinalFit,
  "longitudinal-copula": loadLongitudinalFit,
  variance: loadVarianceFit,
  discriminant: loadDiscriminantFit,
};

export const ROWS = [
  { x: 0.2, z: 0.7, t: 1, f: "a", g: "g1", y: 0.5 },
  { x: 0.8, z: 0.4, t: 3, f: "c", g: "g4", y: 1.5 },
];

/** As JSON keeps it. */
export const answersOf = (fit) =>
  JSON.parse(JSON.stringify({ summary: fit.summary(), predictions: fit.predict(ROWS) }));
