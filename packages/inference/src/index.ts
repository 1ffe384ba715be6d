export { type BandOptions, type CurveBand, curveBand } from "./curves/band.js";
export { type CurveOptions, curveNames } from "./curves/curve.js";
export { type CurveSmoothing, curveSmoothing } from "./curves/smoothing.js";
export { type CurveTest, type CurveTests, curveTests } from "./curves/specification.js";
