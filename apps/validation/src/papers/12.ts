// Wiesenfarth (2012): chapter 2 here, and 3 and 4 in the folder. The tolerances are those that each reference file states.
import { curveBand, curveSmoothing, curveTests } from "@partialpool/inference";
import { em, type Fit, fit } from "@partialpool/regression";
import type { Table } from "@partialpool/tables";
import type { Check } from "../check.js";
import { compare, readData } from "../reference.js";
import { validateInstruments } from "./12/instruments.js";
import { validateSelection } from "./12/selection.js";

const TERM = "s(times)";
const GLOBAL = 'accel ~ s(times, bs = "os", k = 24)';

/** The trace of V A over the mean's coefficients, for information A. */
function meanFreedom({ model, posterior }: Fit): number {
  const indices = model.blocks
    .filter(({ predictor }) => predictor === 0)
    .flatMap(({ term, first }) => term.coefficients.map((_, j) => first + j));
  const information = posterior.information?.(indices).data ?? [];
  return posterior
    .covariance(indices)
    .data.reduce((sum, value, k) => sum + value * information[k], 0);
}

async function validateBands(shared: string, data: Table): Promise<Check[]> {
  const model = await fit({ data, formula: GLOBAL });
  const at = [10, 20, 30, 40];
  const curve = curveBand(model, TERM, { at });
  const slope = curveBand(model, TERM, { at, derivative: 1 });
  const { noEffect, polynomial } = curveTests(model, TERM, { at: data.numbers("times") });
  const actual = new Map([
    ["sigma", model.parameter("sigma").estimate],
    ["edf_total", meanFreedom(model)],
    ["intercept", model.parameter("(Intercept)").estimate],
    ["times.lambda", curveSmoothing(model, TERM)?.points[0].lambda ?? Number.NaN],
    ["times.kappa", curve.tubeLength],
    ["times.crit95", curve.criticalValue],
    ["times.kappa_deriv", slope.tubeLength],
    ["times.crit95_deriv", slope.criticalValue],
    ["times.T_no_effect", noEffect.statistic],
    ["times.kappa_linearity", polynomial?.tubeLength ?? Number.NaN],
    ["times.crit95_linearity", polynomial?.criticalValue ?? Number.NaN],
    ["times.T_linearity", polynomial?.statistic ?? Number.NaN],
  ]);
  at.forEach((time, k) => {
    actual.set(`times.f_at_${time}`, curve.points[k].estimate);
    actual.set(`times.se_at_${time}`, curve.points[k].se);
    actual.set(`times.deriv_at_${time}`, slope.points[k].estimate);
  });
  return compare(shared, "12-mcycle-bands", actual, (key, expected) => {
    if (key.includes("crit95")) return 0.005;
    return (/lambda|kappa/.test(key) ? 0.01 : 1e-3) * Math.abs(expected[key]);
  });
}

async function validateExtensions(shared: string, data: Table): Promise<Check[]> {
  const times = [10, 20.2, 30.2, 40];
  const adaptive = await fit({
    data,
    formula: 'accel ~ s(times, bs = "os", k = 24, adaptive = TRUE)',
  });
  // The thesis allows for each residual's leverage, as em does; reml takes the mode, as mgcv does.
  const hetero = await fit({
    data,
    formula: [GLOBAL, 'sigma ~ s(times, bs = "os", k = 9)'],
    engine: em(),
  });
  const [local] = adaptive.predictor({ times }).atEstimate();
  const [mean, logSd] = hetero.predictor({ times }).atEstimate();
  const actual = new Map([["adaptive.sigma", adaptive.parameter("sigma").estimate]]);
  times.forEach((time, k) => {
    actual.set(`adaptive.fit_${time}`, local[k]);
    actual.set(`hetero.fit_${time}`, mean[k]);
    actual.set(`hetero.sd_${time}`, Math.exp(logSd[k]));
  });
  return compare(shared, "12-mcycle-adaptive", actual, (key, expected) => {
    if (key.startsWith("hetero.sd")) return 0.05 * expected[key];
    if (key === "adaptive.sigma") return 0.05;
    return key.startsWith("adaptive") ? 1 : 0.3;
  });
}

export async function validate(shared: string): Promise<Check[]> {
  const data = readData(shared, "mcycle");
  return [
    ...(await validateBands(shared, data)),
    ...(await validateExtensions(shared, data)),
    ...(await validateSelection(shared)),
    ...(await validateInstruments(shared)),
  ];
}
