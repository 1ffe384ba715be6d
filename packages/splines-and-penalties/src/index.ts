export {
  type BernsteinOptions,
  type BSplineOptions,
  bernstein,
  bSpline,
  type OSullivanOptions,
  oSullivan,
  type PSplineOptions,
  pSpline,
} from "./bases/b-spline.js";
export {
  type CyclicCubicOptions,
  cyclicCubic,
  type NaturalCubicOptions,
  naturalCubic,
} from "./bases/cubic.js";
export { type CyclicPSplineOptions, cyclicPSpline } from "./bases/cyclic.js";
export { type KrigingOptions, kriging, matern } from "./bases/kriging.js";
export { markovField } from "./bases/markov-field.js";
export { tensorProduct } from "./bases/tensor.js";
export { type ThinPlateOptions, thinPlate } from "./bases/thin-plate.js";
export type {
  Basis,
  BSplineBasis,
  CubicBasis,
  CyclicBasis,
  Extrapolation,
  KrigingBasis,
  MappedBasis,
  MarkovFieldBasis,
  MaternSmoothness,
  NeighbourGraph,
  Penalty,
  Range,
  TensorBasis,
  ThinPlateBasis,
} from "./basis.js";
export type { CompactDesign } from "./compact.js";
export { type EvaluateOptions, evaluate, evaluateCompact } from "./evaluate.js";
export { byValues } from "./forms/by-values.js";
export { columnSums, constrain, sumToZero, type WeightOptions } from "./forms/constraints.js";
export {
  type DemmlerReinsch,
  type DemmlerReinschOptions,
  demmlerReinsch,
} from "./forms/demmler-reinsch.js";
export { mixedModelForm } from "./forms/mixed-model.js";
export { type MonotoneOptions, monotone } from "./forms/monotone.js";
export { type GeoJsonOptions, graphFromGeoJson } from "./graphs/geojson.js";
export { connectedComponents, graphFromEdges } from "./graphs/graph.js";
export type { Covariate, Points } from "./input.js";
export {
  type Kernel,
  kernelDiagonal,
  kernelMatrix,
  kernelSites,
  medianDistance,
  takePoints,
} from "./kernels.js";
export { rowsOutside } from "./outside.js";
export { penalties } from "./penalties.js";
export { spaceFillingKnots } from "./sites.js";
export { type SplineAt, splineAt } from "./spline-at.js";
