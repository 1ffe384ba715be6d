import {
  type CredibleCurve,
  type CurveBand,
  type CurveTests,
  credibleCurve,
  curveBand,
  curveNames,
  curveSmoothing,
  curveTests,
} from "@partialpool/inference";
import { displayText, InputError, writeCsv } from "@partialpool/tables";
import { figureFormat } from "@partialpool/tables/internal";
import { checkOutputs } from "../files.js";
import { print } from "../output.js";
import { writeOutput } from "../outputs.js";
import type { CurvesFlags } from "../program/curves.js";
import { openFit } from "../saved.js";

const figure = figureFormat(1, 3);

function testsText(tests: readonly CurveTests[]): string {
  const rows = tests.flatMap(({ term, noEffect, polynomial }) =>
    [noEffect, ...(polynomial ? [polynomial] : [])].map(
      ({ statistic, criticalValue, pValue }, k) => [
        term,
        k === 0 ? "no effect" : `polynomial of degree ${polynomial?.degree}`,
        figure(statistic),
        figure(criticalValue),
        pValue < 1e-4 ? pValue.toExponential(1) : pValue.toFixed(4),
      ],
    ),
  );
  return displayText(
    { header: ["term", "hypothesis", "statistic", "critical value", "p"], rows },
    2,
  );
}

/** The runs of points at which the whole band has one sign. */
function stretchesText({ points }: CurveBand | CredibleCurve, sign: 1 | -1): string {
  const format = figureFormat(points[points.length - 1].x - points[0].x, 3);
  const clear = points.map(({ lower, upper }) => sign * lower > 0 && sign * upper > 0);
  const starts = points.filter((_, i) => clear[i] && !clear[i - 1]);
  const ends = points.filter((_, i) => clear[i] && !clear[i + 1]);
  return starts.map(({ x }, k) => `${format(x)} to ${format(ends[k].x)}`).join(", ") || "nowhere";
}

function bandsText(bands: readonly (CurveBand | CredibleCurve)[]): string {
  const rows = bands.map((band) => [
    band.term,
    String(band.derivative),
    stretchesText(band, 1),
    stretchesText(band, -1),
  ]);
  return displayText(
    { header: ["term", "derivative", "band above zero", "band below zero"], rows },
    4,
  );
}

export function runCurves(path: string, flags: CurvesFlags): void {
  checkOutputs([flags.out], [path]);
  const fit = openFit(path);
  const { term: terms = curveNames(fit), derivative: orders = [0], points: at, level, law } = flags;
  if (terms.length === 0)
    throw new InputError(`${path} has no smooth of one covariate. Fit one, as in y ~ s(x).`);
  if (!fit.posterior.samplingCovariance) {
    const bands = terms.flatMap((term) =>
      orders.map((derivative) => credibleCurve(fit, term, { derivative, at, level })),
    );
    const rows = bands.flatMap(({ term, derivative, points }) =>
      points.map((point) => ({ term, derivative, ...point })),
    );
    if (flags.out) writeOutput(flags.out, [writeCsv(rows)]);
    const json = { warnings: fit.warnings, level, bands };
    print(flags, json, () => [bandsText(bands)], []);
    return;
  }
  const curves = terms.map((term) => ({
    bands: orders.map((derivative) => curveBand(fit, term, { derivative, at, level, law })),
    smoothing: curveSmoothing(fit, term, { at }),
  }));
  const bands = curves.flatMap((curve) => curve.bands);
  const tests = terms.map((term) => curveTests(fit, term, { level, law }));
  if (flags.out) {
    const rows = curves.flatMap((curve) =>
      curve.bands.flatMap(({ term, derivative, points }) =>
        points.map((point, i) => ({
          term,
          derivative,
          ...point,
          lambda: curve.smoothing?.points[i].lambda,
        })),
      ),
    );
    writeOutput(flags.out, [writeCsv(rows)]);
  }
  const smoothing = curves.flatMap((curve) => curve.smoothing ?? []);
  const json = { warnings: fit.warnings, level, law, tests, bands, smoothing };
  print(flags, json, () => [testsText(tests), bandsText(bands)], []);
}
