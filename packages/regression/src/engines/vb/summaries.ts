// From the variational factors to a fit's summaries and its normal law.
import { InverseGamma, InverseWishart, Random } from "@partialpool/distributions";
import { cholesky, type Matrix } from "@partialpool/linalg";
import { digamma, logGammaRatio, normalQuantile, trigamma } from "@partialpool/numerics";
import { summarise } from "@partialpool/samplers";
import type { EngineInput, Estimates, ParameterSummary } from "../../engine.js";
import { quantitiesOf } from "../../model/quantities.js";
import { forEachFactorEntry, scalesOf, thetaSize } from "../../model/scales.js";
import type { DrawOptions } from "../normal-approximation.js";
import type { NormalFactor, VariationalModel } from "./sweep.js";
import { inverseOf, scaledMatrix, type Variance } from "./variance.js";

type Figures = Omit<ParameterSummary, "name">;

/** Each standard deviation's square is inverse gamma under q. */
function sdFigures({ prior, count, size }: Variance, precision: Matrix): Figures[] {
  const { data } = inverseOf(precision);
  return Array.from({ length: size }, (_, a) => {
    const typical = data[a * (size + 1)];
    const unknown = Number.NaN;
    if (!prior)
      return { estimate: Math.sqrt(typical), sd: unknown, lower: unknown, upper: unknown };
    const freedom = prior.freedom + count;
    const [shape, scale] = [(freedom - size + 1) / 2, (freedom * typical) / 2];
    const law = new InverseGamma({ shape, scale });
    const estimate = Math.sqrt(scale) * Math.exp(-logGammaRatio(shape - 0.5, 0.5));
    return {
      estimate,
      sd: Math.sqrt(law.mean - estimate ** 2),
      lower: Math.sqrt(law.quantile(0.025)),
      upper: Math.sqrt(law.quantile(0.975)),
    };
  });
}

/** In the order of the model's quantities. They have no closed form, so they come from draws. */
function correlationFigures(
  { prior, count, size }: Variance,
  precision: Matrix,
  { draws, seed }: Required<DrawOptions>,
): Figures[] {
  if (size === 1 || !prior) return [];
  const nu = prior.freedom + count;
  const law = new InverseWishart({ nu, scale: scaledMatrix(nu, inverseOf(precision)) });
  const random = new Random(seed, "variational correlations");
  const sample = Array.from({ length: draws }, () => law.draw(random).data);
  const figures: Figures[] = [];
  for (let a = 1; a < size; a++) {
    for (let b = 0; b < a; b++) {
      const { mean, sd, lower, upper } = summarise(
        Float64Array.from(
          sample,
          (data) => data[a + b * size] / Math.sqrt(data[a * (size + 1)] * data[b * (size + 1)]),
        ),
      );
      figures.push({ estimate: mean, sd, lower, upper });
    }
  }
  return figures;
}

/** The mean and variance of log σ. */
function logNoise({ prior, count }: Variance, { data: [precision] }: Matrix): [number, number] {
  // A held σ still needs a finite precision in the normal law.
  if (!prior) return [-Math.log(precision) / 2, Number.EPSILON ** 2];
  const shape = (prior.freedom + count) / 2;
  return [(Math.log(shape / precision) - digamma(shape)) / 2, trigamma(shape) / 4];
}

export function summariseVariational(
  { model, family }: EngineInput,
  { cells, terms, noise }: VariationalModel,
  normal: NormalFactor,
  precisions: readonly Matrix[],
  drawOptions: Required<DrawOptions>,
): Pick<Estimates, "summaries" | "posterior"> {
  const { pattern } = cells;
  const scales = scalesOf(model);
  const centre = new Float64Array(model.size + thetaSize(scales));
  centre.set(normal.mean);
  const directions: Float64Array[] = [];
  const ofScales = scales.flatMap((scale, t) => {
    const sds = sdFigures(terms[t], precisions[t]);
    const covariance = inverseOf(precisions[t]);
    const root = cholesky(covariance)?.lower.data ?? covariance.data;
    // Each row of the factor keeps its direction, and its length has the mean and spread of its sd.
    const moves = sds.map(() => new Float64Array(centre.length));
    forEachFactorEntry(scale, (a, b, index) => {
      const unit = root[a + b * scale.size] / Math.sqrt(covariance.data[a * (scale.size + 1)]);
      centre[model.size + index] = unit * sds[a].estimate;
      moves[a][model.size + index] = unit * sds[a].sd;
    });
    directions.push(...moves.filter((_, a) => Number.isFinite(sds[a].sd)));
    return [...sds, ...correlationFigures(terms[t], precisions[t], drawOptions)];
  });

  const precision = normal.precision.slice();
  if (noise) {
    const [mean, variance] = logNoise(noise, precisions[terms.length]);
    centre[noise.coefficient] = mean;
    precision[pattern.lower.columnStart[noise.coefficient]] = 1 / variance;
  }
  const z = normalQuantile(0.975);
  const summaries = quantitiesOf(model, family).map(({ name, role, coefficient: j }) => {
    if (j === undefined) return { name, ...(ofScales.shift() as Figures) };
    if (noise && role === "constant")
      return { name, ...sdFigures(noise, precisions[terms.length])[0] };
    const [estimate, sd] = [centre[j], Math.sqrt(normal.covariance[pattern.position(j, j)])];
    return { name, estimate, sd, lower: estimate - z * sd, upper: estimate + z * sd };
  });
  const diagonal = new Int32Array(model.size).map((_, j) => j);
  return {
    summaries,
    posterior: {
      kind: "normal",
      ...drawOptions,
      centre,
      directions,
      root: { rows: diagonal, columns: diagonal, values: new Float64Array(model.size).fill(1) },
      pattern: pattern.lower,
      precision,
      information: pattern.toLower(cells.information(normal.weights)),
    },
  };
}
